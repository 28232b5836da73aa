<!-- Takes files dropped anywhere in the window, and a table pasted outside any field. -->
<script lang="ts">
  import { host } from '../host/index.ts';
  import { openOffered, startImport } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import Icon from '../ui/Icon.svelte';

  let over = $state(false);

  function hover(event: DragEvent) {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    over = true;
  }

  function drop(event: DragEvent) {
    over = false;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    if (!app.busy) openOffered(host.dropped(event.dataTransfer));
  }

  /** Only where there is no work to lose. */
  function paste({ target, clipboardData }: ClipboardEvent) {
    const typing = target instanceof Element && target.closest('input, textarea, dialog');
    if (typing || app.busy || (app.view.kind !== 'start' && app.view.kind !== 'import')) return;
    const text = clipboardData?.getData('text/plain') ?? '';
    if (text.trim().includes('\n')) startImport(host.pasted(text));
  }
</script>

<svelte:window
  ondragover={hover}
  ondragleave={(event) => (over &&= event.relatedTarget !== null)}
  ondrop={drop}
  onpaste={paste}
/>

{#if over}
  <div><Icon name="open" size={36} />Drop data files, a folder or a project</div>
{/if}

<style>
  div {
    position: fixed;
    z-index: 5;
    inset: var(--s3);
    display: grid;
    place-content: center;
    justify-items: center;
    gap: var(--s3);
    border: 2px dashed;
    border-radius: var(--radius-l);
    background: color-mix(in srgb, var(--accent-soft) 94%, transparent);
    color: var(--accent);
    font-size: var(--text-xl);
    pointer-events: none;
  }
</style>
