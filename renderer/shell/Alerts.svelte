<!-- What went wrong, and what the user is waiting for. -->
<script lang="ts">
  import { host } from '../host/index.ts';
  import { app } from '../state/app.svelte.ts';
  import { commands } from '../state/commands.ts';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';

  const unsaved = $derived(app.project?.unsaved);
  const RESTART = 'Start Loadstone again, and open the new address that it prints.';

  /** The native window asks for itself, and would stay open without a word if the page objected. */
  function holdTab(event: BeforeUnloadEvent) {
    if (unsaved && app.connected && host.output.kind === 'downloads') event.preventDefault();
  }
</script>

<svelte:window onbeforeunload={holdTab} />

{#if app.problem || !app.connected || unsaved}
  <div class="problems stack">
    {#if !app.connected}
      <Notice
        tone="danger"
        title="Loadstone has stopped"
        messages={[`${unsaved ? '' : 'All finished work is saved. '}${RESTART}`]}
      />
    {:else if unsaved}
      <Notice tone="danger" title="Your latest work is not saved" messages={[unsaved]}>
        <button class="primary" onclick={commands.saveAs}>Save as…</button>
      </Notice>
    {/if}
    {#if app.problem}
      <Notice tone="danger" title={app.problem.title} messages={[app.problem.message]}>
        <button class="plain" aria-label="Dismiss" onclick={() => (app.problem = null)}><Icon name="close" /></button>
      </Notice>
    {/if}
  </div>
{/if}
<div role="status">
  {#if app.busy}<p class="busy late card row"><Icon name="spinner" /><span class="clip">{app.busy}…</span></p>{/if}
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
  }
</style>
