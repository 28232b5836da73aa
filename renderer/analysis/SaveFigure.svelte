<!--
  A button that saves one figure as PNG or SVG, or its numbers as CSV:

    <SaveFigure analysis={analysis.id} figure={figure.id} {choices} title={drawing.title} />

  analysis  The id of a finished analysis. The file is drawn from its saved result, on white, so leave the button out
            while the card shows anything else, such as a point on the sparsity slider.
  figure    The id of the Figure.
  choices   Those that `draw` was given for the screen. They are read when the user saves.
  title     Names the figure in the dialog, and the button for a screen reader.
-->
<script lang="ts">
  import { FIGURE_FORMATS, type FigureFormat } from '../../core/api/export-calls.ts';
  import type { CallResults } from '../../core/api/calls.ts';
  import type { Choices } from '../../core/figures/figure.ts';
  import { call, host } from '../host/index.ts';
  import { messageOf } from '../state/actions.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';
  import { exportOptions, settings } from './export-settings.svelte.ts';
  import ExportFields from './ExportFields.svelte';

  const LABELS: Record<FigureFormat, string> = { png: 'Picture (PNG)', svg: 'Vector (SVG)', csv: 'Numbers (CSV)' };

  interface Props {
    analysis: number;
    figure: string;
    choices: Choices;
    title: string;
  }
  const { analysis, figure, choices, title }: Props = $props();
  const { output } = host;
  let open = $state(false);
  let working = $state(false);
  let problem = $state<string>();
  let saved = $state.raw<CallResults['saveFigure']>();

  function download(name: string, base64: string) {
    const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    // The browser may first ask where to put it.
    setTimeout(() => URL.revokeObjectURL(href), 600_000);
  }

  async function save() {
    [working, problem] = [true, undefined];
    try {
      const folder = output.kind === 'dialogs' ? await output.choose('folder') : undefined;
      if (folder !== null) {
        const request = { analysis, figure, choices: { ...choices }, format: settings.figureFormat };
        saved = await call('saveFigure', { ...request, folder: folder?.id, options: exportOptions() });
        if ('base64' in saved) download(saved.name, saved.base64);
      }
    } catch (error) {
      problem = messageOf(error);
    }
    working = false;
  }

  const show = () => ([open, problem, saved] = [true, undefined, undefined]);
</script>

<button class="plain" aria-label="Save figure: {title}" title="Save this figure" onclick={show}>
  <Icon name="save" />
</button>

{#if open}
  <div class="holder" onclosecapture={() => (open = false)}>
    <Dialog
      title={saved ? 'Figure saved' : 'Save figure'}
      action={saved ? undefined : working ? 'Saving…' : 'Save'}
      disabled={working}
      onsubmit={save}
    >
      {#if saved}
        <p class="path">{'path' in saved ? saved.path : `${saved.name} was sent to your browser's downloads.`}</p>
        {#if saved.notices.length > 0}<Notice tone="caution" title="Check the file" messages={saved.notices} />{/if}
        {#if 'file' in saved && output.kind === 'dialogs'}
          {@const { file } = saved}
          <button type="button" onclick={() => output.reveal(file)}><Icon name="folder" />Show the file</button>
        {/if}
      {:else}
        <p>{title}</p>
        <fieldset class="row" aria-label="Format">
          {#each FIGURE_FORMATS as format (format)}
            <label class="row">
              <input type="radio" name="format" value={format} bind:group={settings.figureFormat} />{LABELS[format]}
            </label>
          {/each}
        </fieldset>
        <ExportFields formats={[settings.figureFormat]} />
        {#if problem}<Notice tone="danger" title="Nothing was saved" messages={[problem]} />{/if}
      {/if}
    </Dialog>
  </div>
{/if}

<style>
  .plain {
    min-height: 28px;
    color: var(--muted);
  }
  .holder {
    display: contents;
    color: var(--text);
  }
  fieldset {
    gap: var(--s5);
  }
  .path {
    overflow-wrap: anywhere;
  }
</style>
