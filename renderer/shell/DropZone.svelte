<!-- Takes a file dropped anywhere in the window. -->
<script lang="ts">
  import { openFile } from '../state/actions.ts';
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
    const files = event.dataTransfer?.files ?? [];
    if (files.length === 0) return;
    event.preventDefault();
    if (files.length > 1) app.problem = { title: 'Nothing was opened', message: 'Drop one file at a time.' };
    else if (!app.busy) openFile(files[0]);
  }
</script>

<svelte:window ondragover={hover} ondragleave={(event) => (over &&= event.relatedTarget !== null)} ondrop={drop} />

{#if over}
  <div><Icon name="open" size={36} />Drop a data file or a project to open it</div>
{/if}

<style>
  div {
    position: fixed;
    z-index: 3;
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
