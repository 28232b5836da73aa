<script lang="ts">
  import { type Snippet, tick } from 'svelte';
  import { app } from '../state/app.svelte.ts';

  interface Props {
    title: string;
    /** The label of the button that submits. Without one, the dialog can only be closed. */
    action?: string;
    disabled?: boolean;
    wide?: boolean;
    onsubmit: () => void;
    /** A further button, at the far end from the others. */
    aside?: Snippet;
    children: Snippet;
  }
  const { title, action, disabled, wide, onsubmit, aside, children }: Props = $props();
  let element: HTMLDialogElement;

  $effect(() => {
    const opener = document.activeElement;
    element.showModal();
    // A dialog that is taken away, and not closed, does not hand the focus back by itself.
    return () =>
      void tick().then(() => {
        if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
      });
  });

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
      {#if aside}<div class="aside grow">{@render aside()}</div>{/if}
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
  /* Last for the keyboard, so that it never has the focus unasked. */
  .aside {
    order: -1;
  }
</style>
