<script lang="ts">
  import ExportDialog from '../analysis/ExportDialog.svelte';
  import RenameDialog from '../analysis/RenameDialog.svelte';
  import ReuseDialog from '../analysis/ReuseDialog.svelte';
  import SaveClustersDialog from '../analysis/SaveClustersDialog.svelte';
  import PasteDialog from '../import/PasteDialog.svelte';
  import { createProject } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import { saveAs } from '../state/care.ts';
  import { commands } from '../state/commands.ts';
  import Dialog from '../ui/Dialog.svelte';
  import ProjectNameDialog from './ProjectNameDialog.svelte';
  import ShortcutsDialog from './ShortcutsDialog.svelte';

  function leave() {
    if (app.dialog?.kind === 'leave') app.dialog.proceed();
    app.dialog = null;
  }
</script>

{#if app.dialog?.kind === 'newProject'}
  <ProjectNameDialog
    title="New project"
    action="Create"
    help="A project is one file that holds your data and every analysis. It is saved as you work."
    onname={createProject}
  />
{:else if app.dialog?.kind === 'saveAs'}
  <ProjectNameDialog
    title="Save the project as"
    action="Save"
    help="The whole project is written to a new file in your projects folder, and your work goes on there."
    onname={saveAs}
  />
{:else if app.dialog?.kind === 'rename' && app.analysis}
  <RenameDialog analysis={app.analysis} start={app.dialog.start} />
{:else if app.dialog?.kind === 'shortcuts'}
  <ShortcutsDialog />
{:else if app.dialog?.kind === 'reuse' && app.analysis}
  <ReuseDialog analysis={app.analysis} purpose={app.dialog.purpose} />
{:else if app.dialog?.kind === 'saveClusters' && app.analysis}
  <SaveClustersDialog analysis={app.analysis.id} />
{:else if app.dialog?.kind === 'paste'}
  <PasteDialog />
{:else if app.dialog?.kind === 'export' && app.analysis}
  <ExportDialog analysis={app.analysis.id} />
{:else if app.dialog?.kind === 'leave'}
  {@const { title, detail, leave: label, offersSaveAs } = app.dialog.question}
  <Dialog {title} action={offersSaveAs ? 'Save as…' : label} onsubmit={offersSaveAs ? commands.saveAs : leave}>
    <p>{detail}</p>
    {#snippet aside()}
      {#if offersSaveAs}<button type="button" class="danger" onclick={leave}>{label}</button>{/if}
    {/snippet}
  </Dialog>
{/if}
