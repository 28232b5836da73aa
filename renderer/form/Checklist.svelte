<!-- Chooses any number of things. -->
<script lang="ts">
  import Field from '../ui/Field.svelte';

  interface Props {
    label: string;
    help: string;
    options: { value: string; label: string }[];
    chosen: string[];
  }
  let { label, help, options, chosen = $bindable() }: Props = $props();
</script>

<Field {label} {help}>
  {#snippet children(tie)}
    <div role="group" id={tie.id} aria-label={label} aria-describedby={tie['aria-describedby']}>
      {#each options as option (option.value)}
        <label class="row"><input type="checkbox" value={option.value} bind:group={chosen} />{option.label}</label>
      {/each}
    </div>
  {/snippet}
</Field>

<style>
  div {
    display: grid;
    gap: var(--s1);
  }
</style>
