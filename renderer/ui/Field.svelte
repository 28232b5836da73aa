<!-- One setting: its label, its control, and its help or what is wrong with it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    help: string;
    problem?: string;
    /** Gets the attributes that tie the control to the label and the help. */
    children: Snippet<[{ id: string; 'aria-describedby': string; 'aria-invalid': boolean }]>;
  }
  const { label, help, problem, children }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id}>{label}</label>
  <div class="row">{@render children({ id, 'aria-describedby': `${id}-help`, 'aria-invalid': !!problem })}</div>
  <p id="{id}-help" class="quiet">
    {#if problem}<strong>{problem}</strong>{/if}
    {help}
  </p>
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: 160px minmax(0, 280px) minmax(30%, 1fr);
    align-items: center;
    gap: var(--s4);
  }
  .row {
    min-height: var(--control);
  }
  .row > :global(:is(select, input:not([type='checkbox']))) {
    flex: 1;
    width: 0;
  }
  strong {
    color: var(--danger);
  }
  @media (width < 1100px) {
    .field {
      grid-template-columns: 160px minmax(0, 1fr);
      row-gap: var(--s1);
    }
    p {
      grid-column: 2;
    }
  }
</style>
