<script lang="ts">
  import { app, type Toast } from '../state/app.svelte.ts';
  import Icon from '../ui/Icon.svelte';

  const MILLISECONDS = 10_000;
  let box = $state<HTMLElement>();

  $effect(() => {
    if (!app.toast) return;
    const timer = setInterval(() => box?.matches(':hover, :focus-within') || (app.toast = null), MILLISECONDS);
    return () => clearInterval(timer);
  });

  function act({ action }: Toast) {
    app.toast = null;
    action?.run();
  }
</script>

<div role="status">
  {#if app.toast}
    {@const toast = app.toast}
    <div class="toast card row" bind:this={box}>
      <span class="grow">{toast.text}</span>
      {#if toast.action}<button class="plain action" onclick={() => act(toast)}>{toast.action.label}</button>{/if}
      <button class="plain" aria-label="Hide this message" onclick={() => (app.toast = null)}>
        <Icon name="close" />
      </button>
    </div>
  {/if}
</div>

<style>
  /* In the middle of the top bar, the one place where no screen has a button. */
  .toast {
    position: fixed;
    z-index: 4;
    top: var(--s1);
    left: 50%;
    width: max-content;
    max-width: min(640px, 100% - 620px);
    min-width: 260px;
    translate: -50%;
    padding: var(--s1) var(--s1) var(--s1) var(--s4);
    border-color: var(--line-strong);
    box-shadow: var(--shadow);
  }
  .action {
    color: var(--accent);
    font-weight: 600;
  }
</style>
