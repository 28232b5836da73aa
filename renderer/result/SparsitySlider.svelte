<!-- Moves along the path of a finished analysis. What it draws is never that analysis's saved result. -->
<script lang="ts">
  import { onDestroy, tick, untrack } from 'svelte';
  import type { Slider, SliderPoint } from '../../core/api/explore-calls.ts';
  import type { Result } from '../../core/api/result.ts';
  import { counted, formatNumber } from '../../core/api/words.ts';
  import { withoutFlags } from '../../core/figures/display.ts';
  import { previewFigures, previewSource } from '../../core/figures/preview.ts';
  import FigureCard from '../analysis/FigureCard.svelte';
  import { call } from '../host/index.ts';
  import { attempt, refresh } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import Icon from '../ui/Icon.svelte';
  import Notice from '../ui/Notice.svelte';
  import { Explorer } from './explorer.svelte.ts';
  import type { Selection } from './selection.svelte.ts';

  const PREVIEW = { height: 350 };
  /** Someone who leaves a result sooner than this is only leafing through. */
  const READING_MILLISECONDS = 1500;

  interface Props {
    analysis: number;
    result: Result;
    slider: Slider;
    selection: Selection;
    /** The analysis took little time, so its stops are fitted while the reader is still on the summary. */
    quick: boolean;
  }
  const { analysis, result, slider, selection, quick }: Props = $props();
  const explorer = untrack(() => new Explorer(analysis, slider));
  onDestroy(() => explorer.close());

  $effect(() => {
    if (!quick) return;
    const timer = setTimeout(() => explorer.fetch(), READING_MILLISECONDS);
    return () => clearTimeout(timer);
  });

  const open = $derived(explorer.open);
  let card = $state<HTMLElement>();
  const found = $derived(explorer.points.get(explorer.stop));
  const point = $derived(typeof found === 'string' ? undefined : found);
  /** The last model stays in sight, faded, until the next is ready. */
  let shown = $state.raw<SliderPoint>();
  $effect.pre(() => {
    if (point || !open) shown = point;
  });
  const source = $derived(shown && previewSource(shown, result));
  const figures = $derived(open && source && shown?.selected ? previewFigures(source) : []);

  const { value, score } = $derived(slider.stops[explorer.stop]);
  const atSaved = $derived(explorer.stop === slider.saved);
  const savedAt = $derived(slider.saved === null ? null : slider.saved / (slider.stops.length - 1));
  const size = $derived.by(() => {
    const { selected, edges = null } = (open ? point : undefined) ?? (atSaved || !open ? result.metrics : {});
    if (selected === undefined) return found === undefined ? 'Fitting…' : 'No model';
    return edges === null ? counted(selected, 'variable') : counted(edges, 'edge');
  });
  const setting = $derived(`${slider.label}: ${formatNumber(value, 3)}`);

  /** A drag follows only the pointer's place across, so the page can scroll under it. */
  async function moveTo(stop: number) {
    const opening = !open;
    explorer.moveTo(stop);
    if (!opening) return;
    await tick();
    card?.scrollIntoView({ block: 'nearest' });
    card?.querySelector('input')?.focus();
  }

  function close() {
    explorer.moveTo(slider.saved ?? explorer.stop, false);
    card?.querySelector('input')?.focus();
  }

  const cautions = (warnings: string[]) =>
    [
      ...warnings.slice(0, 2).map(withoutFlags),
      ...(warnings.length > 2 ? [`And ${warnings.length - 2} more.`] : []),
    ].join(' ');

  const keep = () =>
    attempt('This model could not be kept', 'Starting', async () => {
      const { id } = await call('keep', { analysis, stop: explorer.stop });
      await refresh();
      app.view = { kind: 'analysis', id };
    });
</script>

<section
  class="card stack"
  class:open
  aria-label="Sparsity slider"
  data-working={explorer.working}
  bind:this={card}
  onpointerenter={() => explorer.fetch()}
  onfocusin={() => explorer.fetch()}
>
  <div class="bar">
    <div>
      <h2>Sparsity</h2>
      <p class="quiet">{open ? 'A preview, not saved' : 'Try another model'}</p>
    </div>
    <div class="track">
      <input
        type="range"
        aria-label="Sparsity"
        aria-valuetext="{size}. {setting}{atSaved ? '. The saved model' : ''}"
        min="0"
        max={slider.stops.length - 1}
        value={explorer.stop}
        oninput={({ currentTarget }) => moveTo(currentTarget.valueAsNumber)}
      />
      <div class="ends quiet" aria-hidden="true">
        <span>{savedAt === null || savedAt > 0.18 ? 'Fewer' : ''}</span>
        <span>{savedAt === null || savedAt < 0.82 ? 'More' : ''}</span>
        {#if savedAt !== null}<span class="saved" style:--at={savedAt}>Saved</span>{/if}
      </div>
    </div>
    <div class="readout">
      <output aria-live="off">{size}</output>
      <p class="quiet clip" title={setting}>
        {open || atSaved ? `${slider.parameter} = ${formatNumber(value, 3)}` : 'In the saved model'}
      </p>
    </div>
    {#if open}
      <button class="primary" disabled={atSaved || !point?.selected} onclick={keep}>Keep this model</button>
      <button class="plain" aria-label="Close the preview" onclick={close}><Icon name="close" /></button>
    {:else}
      <button class="show" onclick={() => moveTo(explorer.stop)}>Show preview</button>
    {/if}
  </div>
  {#if open}
    <p class="basis">
      <strong>Nothing here is held out:</strong> these samples fitted the model, so it looks better than it would on new ones.
    </p>
    <div class="figures" class:stale={!point} aria-busy={found === undefined}>
      {#if typeof found === 'string'}
        <Notice tone="caution" title="There is no model at this setting" messages={[found]}>
          <button onclick={() => explorer.retry()}>Try again</button>
        </Notice>
      {:else if !source}
        <p class="empty row"><Icon name="spinner" />Fitting this model…</p>
      {:else}
        {#each figures as figure (figure.id)}
          <FigureCard {figure} {source} {selection} preview={PREVIEW} />
        {:else}
          <p class="empty row">Nothing is selected at this setting. Move the slider towards More.</p>
        {/each}
      {/if}
    </div>
    <p class="finding">
      {point?.selected ? point.finding : ''}
      {#if score !== null && result.tuning}
        In tuning this setting scored {formatNumber(score, 3)} ({result.tuning.measure}; {result.tuning.better} is better).
      {/if}
      <span>{point?.selected ? cautions(point.warnings) : ''}</span>
    </p>
  {/if}
</section>

<style>
  section {
    gap: var(--s2);
    padding-block: var(--s3);
    scroll-margin: var(--s2);
  }
  .open {
    border: 1px dashed var(--accent);
  }
  .bar {
    display: grid;
    /* The track keeps its length when the preview opens under the pointer. */
    grid-template-columns: 136px minmax(0, 1fr) 190px 146px 34px;
    align-items: center;
    gap: var(--s3);
  }
  .show {
    grid-column: span 2;
  }
  input[type='range'] {
    display: block;
    width: 100%;
    min-height: 24px;
    padding: 0;
    border: 0;
    cursor: pointer;
  }
  .ends {
    position: relative;
    display: flex;
    justify-content: space-between;
    min-height: 20px;
    margin-top: 2px;
  }
  .saved {
    position: absolute;
    left: calc(8px + var(--at) * (100% - 16px));
    color: var(--text);
    translate: -50%;
  }
  .saved::before {
    content: '';
    position: absolute;
    top: -5px;
    left: calc(50% - 1px);
    height: 6px;
    border-left: 2px solid var(--text);
  }
  .readout {
    padding-left: var(--s4);
  }
  output {
    font-size: var(--text-l);
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
  .basis {
    padding: var(--s1) var(--s3);
    border-radius: var(--radius);
    background: var(--accent-soft);
    font-size: var(--text-s);
  }
  .figures {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: var(--s5);
    min-height: 470px;
  }
  .figures > :global(.notice) {
    align-self: start;
  }
  .stale :global(canvas) {
    opacity: 0.35;
    transition: opacity 0s 150ms;
  }
  .finding {
    min-height: 28px;
    padding-top: var(--s2);
    border-top: 1px solid var(--line);
    font-size: var(--text-s);
  }
  .finding span {
    color: var(--caution);
  }
  .empty {
    justify-content: center;
    color: var(--muted);
  }
</style>
