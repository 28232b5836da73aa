<script lang="ts">
  import { EXPORT_FORMATS, type ExportFormat } from '../../core/api/analysis.ts';
  import type { CallResults } from '../../core/api/calls.ts';
  import { counted } from '../../core/api/words.ts';
  import { call, host } from '../host/index.ts';
  import { messageOf } from '../state/actions.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';

  const LABELS: Record<ExportFormat, [string, string]> = {
    csv: ['Tables (CSV)', 'Every table at full precision, for Excel or R.'],
    html: ['Report (HTML)', 'One page with the findings, the figures and what was done.'],
    svg: ['Figures (SVG)', 'Vector drawings with text that you can edit.'],
    png: ['Figures (PNG)', 'Pictures for slides and documents.'],
    json: ['Result and model (JSON)', 'For your own programs.'],
  };

  const { analysis }: { analysis: number } = $props();
  const { output } = host;
  let formats = $state<ExportFormat[]>(['csv', 'html']);
  let working = $state(false);
  let problem = $state<string>();
  let written = $state.raw<CallResults['exportAnalysis']>();

  async function save() {
    [working, problem] = [true, undefined];
    try {
      const folder = output.kind === 'dialogs' ? await output.choose('folder') : undefined;
      if (folder !== null) written = await call('exportAnalysis', { analysis, formats, folder: folder?.id });
    } catch (error) {
      problem = messageOf(error);
    }
    working = false;
  }
</script>

<Dialog
  title={written ? 'Exported' : 'Export'}
  action={written ? undefined : working ? 'Exporting…' : 'Export'}
  disabled={working || formats.length === 0}
  onsubmit={save}
>
  {#if written}
    {@const { files, folder, path } = written}
    <p>{counted(files.length, 'file')} saved in <span class="path">{path}</span></p>
    {#if output.kind === 'dialogs'}
      <button type="button" onclick={() => output.reveal(folder)}><Icon name="folder" />Show the folder</button>
    {:else}
      <ul>
        {#each files as file (file.id)}
          <li><a class="row" href={output.address(file)} download><Icon name="save" />{file.name}</a></li>
        {/each}
      </ul>
    {/if}
  {:else}
    {#each EXPORT_FORMATS as format (format)}
      <label class="row">
        <input type="checkbox" value={format} bind:group={formats} />
        <span>{LABELS[format][0]}<br /><span class="quiet">{LABELS[format][1]}</span></span>
      </label>
    {/each}
    {#if problem}<Notice tone="danger" title="Nothing was exported" messages={[problem]} />{/if}
  {/if}
</Dialog>

<style>
  label {
    gap: var(--s3);
  }
  .path {
    color: var(--muted);
    overflow-wrap: anywhere;
  }
  ul {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--s1) var(--s4);
    padding: 0;
    list-style: none;
  }
</style>
