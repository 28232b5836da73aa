<script lang="ts">
  import ExportDialog from '../analysis/ExportDialog.svelte';
  import ReuseDialog from '../analysis/ReuseDialog.svelte';
  import SaveClustersDialog from '../analysis/SaveClustersDialog.svelte';
  import PasteDialog from '../import/PasteDialog.svelte';
  import NewProjectDialog from '../start/NewProjectDialog.svelte';
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  function leave() {
    if (app.dialog?.kind === 'leave') app.dialog.proceed();
    app.dialog = null;
  }
</script>

{#if app.dialog?.kind === 'newProject'}
  <NewProjectDialog />
{:else if app.dialog?.kind === 'reuse' && app.analysis}
  <ReuseDialog analysis={app.analysis} purpose={app.dialog.purpose} />
{:else if app.dialog?.kind === 'saveClusters' && app.analysis}
  <SaveClustersDialog analysis={app.analysis.id} />
{:else if app.dialog?.kind === 'paste'}
  <PasteDialog />
{:else if app.dialog?.kind === 'export' && app.analysis}
  <ExportDialog analysis={app.analysis.id} />
{:else if app.dialog?.kind === 'leave'}
  <Dialog title="An analysis is still running" action="Stop it and leave" onsubmit={leave}>
    <p>Leaving this project stops it. Its settings are kept, so you can run it again.</p>
  </Dialog>
{/if}
