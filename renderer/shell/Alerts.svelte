<!-- What went wrong, and what the user is waiting for. -->
<script lang="ts">
  import { app } from '../state/app.svelte.ts';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';

  const STOPPED = 'All finished work is saved. Start Loadstone again, and open the new address that it prints.';
</script>

{#if app.problem || !app.connected}
  <div class="problems stack">
    {#if !app.connected}<Notice tone="danger" title="Loadstone has stopped" messages={[STOPPED]} />{/if}
    {#if app.problem}
      <Notice tone="danger" title={app.problem.title} messages={[app.problem.message]}>
        <button class="plain" aria-label="Dismiss" onclick={() => (app.problem = null)}><Icon name="close" /></button>
      </Notice>
    {/if}
  </div>
{/if}
<div role="status">
  {#if app.busy}<p class="busy card row"><Icon name="spinner" /><span class="clip">{app.busy}…</span></p>{/if}
</div>

<style>
  .problems {
    padding: var(--s2);
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  .busy {
    position: fixed;
    z-index: 2;
    top: 40%;
    left: 50%;
    max-width: 60%;
    translate: -50%;
    box-shadow: var(--shadow);
    /* Work that is over at once shows nothing. */
    animation: appear 0.15s 0.2s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
