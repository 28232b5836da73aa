<script lang="ts">
  import { untrack } from 'svelte';
  import type { CallResults } from '../../core/api/calls.ts';
  import type { ExportFormat } from '../../core/api/export-calls.ts';
  import { counted } from '../../core/api/words.ts';
  import { call, host } from '../host/index.ts';
  import { messageOf } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';
  import { exportOptions, settings } from './export-settings.svelte.ts';
  import ExportFields from './ExportFields.svelte';

  const LABELS: Record<ExportFormat, [string, string]> = {
    html: ['Report (HTML)', 'Findings, figures and a methods paragraph.'],
    pdf: ['Report (PDF)', 'The same, to print or send.'],
    csv: ['Tables (CSV)', 'A file for each, at full precision.'],
    xlsx: ['Tables (Excel)', 'All in one workbook.'],
    svg: ['Figures (SVG)', 'Vectors, with text that you can edit.'],
    png: ['Figures (PNG)', 'Pictures for slides and documents.'],
    'figure-data': ['Numbers behind the figures', 'A CSV file for each figure.'],
    json: ['Result and model (JSON)', 'For your own programs.'],
  };

  /** The one that is ticked at first. */
  const { analysis }: { analysis: number } = $props();
  const { output } = host;
  const finished = $derived(app.project?.analyses.filter(({ status }) => status === 'done') ?? []);
  let ticked = $state([untrack(() => analysis)]);
  const chosen = $derived(finished.map(({ id }) => id).filter((id) => ticked.includes(id)));
  let working = $state(false);
  let problem = $state<string>();
  let written = $state.raw<CallResults['exportAnalysis']>();

  async function save() {
    [working, problem] = [true, undefined];
    try {
      const [first, ...others] = chosen;
      const request = { analysis: first, others, formats: [...settings.formats], options: exportOptions() };
      const folder = output.kind === 'dialogs' ? await output.choose('folder') : undefined;
      if (folder !== null) written = await call('exportAnalysis', { ...request, folder: folder?.id });
    } catch (error) {
      problem = messageOf(error);
    }
    working = false;
  }

  const tickAll = () => (ticked = chosen.length < finished.length ? finished.map(({ id }) => id) : [analysis]);
  const reveal = (id: number) => (row: HTMLElement) => {
    if (id === analysis) requestAnimationFrame(() => row.scrollIntoView({ block: 'nearest' }));
  };
</script>

<Dialog
  title={written ? 'Exported' : 'Export'}
  action={written ? undefined : working ? 'Exporting…' : 'Export'}
  disabled={working || settings.formats.length === 0 || chosen.length === 0}
  wide
  onsubmit={save}
>
  {#if written}
    {@const { files, folder, path, notices } = written}
    <p>{counted(files.length, 'file')} saved in <span class="path">{path}</span></p>
    {#if notices.length > 0}<Notice tone="caution" title="Check these files" messages={notices} />{/if}
    {#if output.kind === 'dialogs'}
      <div>
        <button type="button" onclick={() => output.reveal(folder)}><Icon name="folder" />Show the folder</button>
      </div>
    {:else}
      <ul class="files">
        {#each files as file (file.id)}
          <li><a class="row" href={output.address(file)} download><Icon name="save" />{file.name}</a></li>
        {/each}
      </ul>
    {/if}
  {:else}
    {#if finished.length > 1}
      <div class="analyses" role="group" aria-label="Analyses">
        <div class="row">
          <h3>Analyses</h3>
          <span class="quiet grow">
            {chosen.length} of {finished.length}. Several share one report and one workbook.
          </span>
          <button type="button" class="plain" onclick={tickAll}>
            {chosen.length < finished.length ? 'Tick all' : 'Only this one'}
          </button>
        </div>
        <div class="list">
          {#each finished as { id, name } (id)}
            <label class="row" title={name} {@attach reveal(id)}>
              <input type="checkbox" value={id} bind:group={ticked} />
              <span class="quiet">{id}</span><span class="clip">{name}</span>
            </label>
          {/each}
        </div>
      </div>
    {/if}
    <div class="formats" role="group" aria-label="Formats">
      {#each Object.entries(LABELS) as [format, [label, help]] (format)}
        <label class="row">
          <input type="checkbox" value={format} bind:group={settings.formats} />
          <span>{label}<br /><span class="quiet">{help}</span></span>
        </label>
      {/each}
    </div>
    <ExportFields formats={settings.formats} />
    {#if problem}<Notice tone="danger" title="Nothing was exported" messages={[problem]} />{/if}
  {/if}
</Dialog>

<style>
  label {
    gap: var(--s3);
  }
  .formats,
  .list {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--s2) var(--s4);
  }
  .analyses,
  .formats {
    padding-bottom: var(--s3);
    border-bottom: 1px solid var(--line);
  }
  .list {
    max-height: 98px;
    margin: 0 calc(-1 * var(--s1));
    padding: var(--s1);
    row-gap: var(--s1);
    overflow-y: auto;
  }
  .plain {
    min-height: 28px;
    color: var(--accent);
  }
  .path {
    color: var(--muted);
    overflow-wrap: anywhere;
  }
  .files {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--s1) var(--s4);
    max-height: 50vh;
    padding: var(--s1);
    overflow-y: auto;
    list-style: none;
  }
</style>
