<script lang="ts">
  import type { Choices, Figure, FigureSource } from '../../core/figures/figure.ts';
  import Controls from '../result/Controls.svelte';
  import { palette } from '../result/palette.ts';
  import type { Ranges } from '../result/plot.ts';
  import PlotView from '../result/PlotView.svelte';
  import type { Selection } from '../result/selection.svelte.ts';
  import SaveFigure from './SaveFigure.svelte';

  interface Props {
    figure: Figure;
    source: FigureSource;
    selection?: Selection;
    /** The saved analysis that the source is the result of. Only then can the figure be saved. */
    analysis?: number;
    /** For a model that is only being tried. It keeps one height, so that nothing jumps from one to the next. */
    preview?: { height: number };
  }
  const { figure, source, selection, analysis, preview }: Props = $props();
  const choices = $state<Choices>({});
  const drawing = $derived({ ...figure.draw(source, palette(), choices), ...preview });
  const title = $derived(preview ? `Preview: ${drawing.title}` : drawing.title);
  let zooming = $state(false);
  let ranges = $state.raw<Ranges>({});

  function choose(name: string, value: string) {
    choices[name] = value;
    if (name !== 'colour') ranges = {};
  }
</script>

<figure class:card={!preview} aria-label={title} style:flex-basis={figure.wide ? '100%' : undefined}>
  <div class="head row">
    <h3 class="grow">
      {#if preview}<span>Preview</span>{/if}{drawing.title}
    </h3>
    {#if ranges.x}<button class="plain" onclick={() => (ranges = {})}>Reset zoom</button>{/if}
    {#if drawing.zoom}
      <button
        class="plain"
        aria-label="Zoom"
        title="Zoom: drag a box, or pinch"
        aria-pressed={zooming}
        onclick={() => (zooming = !zooming)}
      >
        <svg viewBox="0 0 24 24" width="16" height="16" aria-hidden="true">
          <path d="M10.5 3.5a7 7 0 1 0 0 14a7 7 0 0 0 0-14M15.5 15.5L21 21M7.5 10.5h6M10.5 7.5v6" />
        </svg>
      </button>
    {/if}
    {#if analysis !== undefined}<SaveFigure {analysis} figure={figure.id} {choices} {title} />{/if}
  </div>
  {#if drawing.controls.length > 0}
    <div class="controls row"><Controls controls={drawing.controls} onchoose={choose} /></div>
  {/if}
  <PlotView {drawing} {selection} bind:zooming bind:ranges />
  <figcaption class="quiet">{drawing.caption}</figcaption>
</figure>

<style>
  figure {
    display: flex;
    flex-direction: column;
    gap: var(--s2);
    min-width: 0;
  }
  .head {
    gap: var(--s1);
    min-height: 28px;
  }
  h3 span {
    margin-right: var(--s2);
    color: var(--accent);
  }
  .controls {
    flex-wrap: wrap;
    gap: var(--s1) var(--s3);
  }
  button {
    min-height: 28px;
    color: var(--muted);
    font-size: var(--text-s);
  }
  button.plain[aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
  svg {
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
  }
</style>
