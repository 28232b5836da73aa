<script lang="ts">
  import type { Snippet } from 'svelte';
  import { app } from '../state/app.svelte.ts';

  interface Props {
    title: string;
    /** The label of the button that submits. Without one, the dialog can only be closed. */
    action?: string;
    disabled?: boolean;
    wide?: boolean;
    onsubmit: () => void;
    children: Snippet;
  }
  const { title, action, disabled, wide, onsubmit, children }: Props = $props();
  let element: HTMLDialogElement;

  $effect(() => element.showModal());

  function submit(event: SubmitEvent) {
    event.preventDefault();
    onsubmit();
  }
</script>

<dialog class="card" class:wide aria-label={title} bind:this={element} onclose={() => (app.dialog = null)}>
  <form class="stack" onsubmit={submit}>
    <h2>{title}</h2>
    {@render children()}
    <footer class="row">
      <button type="button" onclick={() => element.close()}>{action ? 'Cancel' : 'Close'}</button>
      {#if action}<button class="primary" {disabled}>{action}</button>{/if}
    </footer>
  </form>
</dialog>

<style>
  dialog {
    width: 520px;
    margin: auto;
    padding: var(--s5);
    color: inherit;
    box-shadow: var(--shadow);
  }
  .wide {
    width: 820px;
  }
  dialog::backdrop {
    background: var(--scrim);
  }
  footer {
    justify-content: end;
    margin-top: var(--s2);
  }
</style>
