<!-- One drawing, with tooltips, picking and zoom, by pointer and by keyboard. -->
<script lang="ts">
  import { alternativeText } from '../../core/figures/alternative.ts';
  import type { Drawing } from '../../core/figures/figure.ts';
  import type { Point } from '../../core/figures/marks.ts';
  import type { Mark } from './highlight.ts';
  import { palette } from './palette.ts';
  import { Plot, type Ranges } from './plot.ts';
  import type { Selection } from './selection.svelte.ts';

  interface Props {
    drawing: Drawing;
    selection?: Selection;
    /** A drag zooms in, rather than picks samples. */
    zooming?: boolean;
    /** Empty while all is in sight. */
    ranges?: Ranges;
  }
  let { drawing, selection, zooming = $bindable(false), ranges = $bindable({}) }: Props = $props();

  /** In pixels. A shorter drag is a click. */
  const LEAST_DRAG = 5;
  const ZOOM_STEP = 0.6;

  const id = $props.id();
  let plot = $state.raw<Plot>();
  let cursor = $state.raw<{ mark: Mark; lines: string[] }>();
  let drag = $state.raw<{ from: Point; to: Point }>();
  let spoken = $state('');
  let width = $state(0);
  /** Outlasts a zoom, which makes new marks. */
  let visited: Mark | undefined;

  const hasSamples = $derived(selection !== undefined && drawing.subjectOf?.(0, 0)?.sample !== undefined);
  const dragZooms = $derived(drawing.zoom !== undefined && (zooming || !hasSamples));
  const flat = $derived(dragZooms ? drawing.zoom === 'x' : plot?.shape !== 'point');
  const keys = $derived(
    [
      'Arrow keys move.',
      selection && drawing.subjectOf && 'Enter picks, Escape clears.',
      hasSamples && 'Shift + arrow picks several.',
      drawing.zoom && 'Plus and minus zoom, 0 resets.',
    ].filter(Boolean),
  );

  function draw(canvas: HTMLCanvasElement) {
    const drawn = new Plot(canvas, drawing, palette(), ranges, () => (cursor = undefined));
    [plot, cursor] = [drawn, undefined];
    return () => drawn.destroy();
  }

  $effect(() => {
    const picked = selection;
    // Reading both, so that either paints again. Until something is picked, the marks need not even be listed.
    if (!picked || (Number(picked.variable !== null) + picked.samples.size === 0 && !plot?.painted)) return;
    plot?.show(
      (subject) => picked.hasSample(subject),
      (subject) => picked.hasVariable(subject),
    );
  });

  function point(mark: Mark | undefined) {
    if (mark !== cursor?.mark) cursor = mark && plot && { mark, lines: plot.describe(mark) };
  }

  function placeOf({ clientX, clientY, currentTarget }: MouseEvent): Point {
    const { left, top } = (currentTarget as HTMLElement).getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  const isDrag = ({ from, to }: { from: Point; to: Point }) => Math.hypot(to.x - from.x, to.y - from.y) >= LEAST_DRAG;

  function press(event: PointerEvent & { currentTarget: HTMLElement }) {
    const from = placeOf(event);
    // The legend, above or beside the marks, takes its own clicks.
    if (event.button !== 0 || !plot || from.y < plot.area.top || from.x > plot.area.right) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag = { from, to: from };
  }

  function move(event: PointerEvent) {
    if (drag) drag = { from: drag.from, to: placeOf(event) };
    point(drag && isDrag(drag) ? undefined : plot?.markAt(placeOf(event)));
  }

  function release({ shiftKey, ctrlKey, metaKey }: PointerEvent) {
    if (!drag || !plot) return;
    const [{ from, to }, add] = [drag, shiftKey || ctrlKey || metaKey];
    if (!isDrag(drag)) {
      const mark = plot.markAt(from);
      if (mark && drawing.subjectOf) selection?.toggle(mark.subject, add);
      else if (hasSamples && !add) selection?.pickSamples([]);
    } else if (dragZooms) {
      if (Math.min(Math.abs(to.x - from.x), flat ? Infinity : Math.abs(to.y - from.y)) >= LEAST_DRAG)
        [ranges, zooming] = [plot.rangesOf(from, to), false];
    } else if (hasSamples)
      selection?.pickSamples(
        plot.within(from, to).map(({ subject }) => subject),
        add,
      );
    drag = undefined;
  }

  /** Under 1 zooms in. The place stays where it is. */
  function zoomBy(factor: number, place?: Point) {
    if (!plot || !drawing.zoom || (factor > 1 && !ranges.x)) return;
    const { left, top, right, bottom } = plot.area;
    const { x, y } = place ?? { x: (left + right) / 2, y: (top + bottom) / 2 };
    const corner = (across: number, down: number) => ({ x: x + factor * (across - x), y: y + factor * (down - y) });
    const next = plot.rangesOf(corner(left, top), corner(right, bottom));
    // Closer than this, doubles could not tell the ticks apart.
    if (Object.values(next).every(([low, high]) => high - low > 1e-9 * Math.abs(high))) ranges = next;
  }

  /** A pinch arrives as the wheel with Ctrl. The wheel alone scrolls the page. */
  function wheel(event: WheelEvent) {
    if (!event.ctrlKey || !drawing.zoom) return;
    event.preventDefault();
    zoomBy(Math.exp(Math.max(-0.5, Math.min(0.5, event.deltaY / 100))), placeOf(event));
  }

  const isVisited = ({ dataset, index }: Mark) => dataset === visited?.dataset && index === visited.index;

  function step({ key, shiftKey }: KeyboardEvent): boolean {
    const marks = plot?.ordered() ?? [];
    const row = plot?.shape === 'cell' ? marks.filter(({ y }) => y === marks[0].y).length : 1;
    const [at, page] = [marks.findIndex(isVisited), row * Math.ceil(marks.length / row / 10)];
    const moves = { ArrowRight: 1, ArrowLeft: -1, ArrowDown: row, ArrowUp: -row, PageDown: page, PageUp: -page };
    const by = ({ ...moves, Home: -Infinity, End: Infinity } as Partial<Record<string, number>>)[key];
    if (by === undefined || marks.length === 0) return false;
    const to = Math.max(0, Math.min(marks.length - 1, at < 0 && key !== 'End' ? 0 : at + by));
    const run = marks.slice(Math.max(0, Math.min(at, to)), Math.max(at, to) + 1);
    if (shiftKey && hasSamples)
      selection?.pickSamples(
        run.map(({ subject }) => subject),
        true,
      );
    point((visited = marks[to]));
    spoken = `${cursor?.lines.join('. ')}${selection?.hasSample(visited.subject) ? '. Selected' : ''}`;
    return true;
  }

  function type(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key } = event;
    const here = plot?.marks.find(isVisited);
    if (key === 'Enter' || key === ' ') {
      if (here && drawing.subjectOf) selection?.toggle(here.subject, true);
    } else if (key === '+' || key === '=') zoomBy(ZOOM_STEP, here);
    else if (key === '-') zoomBy(1 / ZOOM_STEP, here);
    else if (key === '0') ranges = {};
    else if (!step(event)) return;
    event.preventDefault();
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (it takes its own keys) -->
<div
  class="plot"
  class:brush={hasSamples || dragZooms}
  class:zooming
  class:over={cursor && selection && drawing.subjectOf}
  role="application"
  aria-roledescription="interactive plot"
  aria-label={drawing.title}
  aria-describedby="{id}-keys"
  tabindex="0"
  style:min-height="{drawing.height}px"
  bind:clientWidth={width}
  onpointerdown={press}
  onpointermove={move}
  onpointerup={release}
  onpointercancel={() => (drag = undefined)}
  onpointerleave={() => point(undefined)}
  onblur={() => point(undefined)}
  onwheel={wheel}
  onkeydown={type}
>
  <div class="frame" role="img" aria-label={alternativeText(drawing)}><canvas {@attach draw}></canvas></div>
  {#if drag && plot && isDrag(drag) && (hasSamples || dragZooms)}
    {@const { from, to } = drag}
    <div
      class="box"
      style:left="{Math.min(from.x, to.x)}px"
      style:width="{Math.abs(to.x - from.x)}px"
      style:top="{flat ? plot.area.top : Math.min(from.y, to.y)}px"
      style:height="{flat ? plot.area.height : Math.abs(to.y - from.y)}px"
    ></div>
  {/if}
  {#if cursor}
    {@const { mark, lines } = cursor}
    <div class="ring" style:left="{mark.x}px" style:top="{mark.y}px"></div>
    <div
      class="tip"
      aria-hidden="true"
      style:top="{mark.y}px"
      style:left={mark.x < width / 2 ? `${mark.x + 12}px` : undefined}
      style:right={mark.x < width / 2 ? undefined : `${width - mark.x + 12}px`}
    >
      {#each lines as line, index (index)}<p>{line}</p>{/each}
    </div>
  {/if}
  <p class="keys" id="{id}-keys">{keys.join(' ')}</p>
  <p class="spoken" aria-live="polite">{spoken}</p>
</div>

<style>
  .plot {
    position: relative;
    flex: 1;
    border-radius: var(--radius);
    touch-action: pan-y;
    user-select: none;
  }
  .brush {
    cursor: crosshair;
  }
  .over {
    cursor: pointer;
  }
  .zooming {
    cursor: zoom-in;
  }
  /* Out of the flow, so that the canvas follows the card's size and never sets it. */
  .frame {
    position: absolute;
    inset: 0;
  }
  .box,
  .ring,
  .tip,
  .keys,
  .spoken {
    position: absolute;
    pointer-events: none;
  }
  .box {
    border: 1px solid var(--accent);
    background: color-mix(in srgb, var(--accent) 12%, transparent);
  }
  .ring {
    width: 16px;
    height: 16px;
    border: 2px solid var(--accent);
    border-radius: 50%;
    translate: -50% -50%;
  }
  .tip,
  .keys {
    z-index: 2;
    padding: var(--s1) var(--s2);
    border-radius: var(--radius);
    font-size: var(--text-s);
  }
  .tip {
    width: max-content;
    max-width: calc(50% - 12px);
    background: var(--text);
    color: var(--surface);
    translate: 0 -50%;
  }
  .keys {
    inset: calc(100% + 4px) 0 auto;
    background: var(--accent-soft);
  }
  .plot:not(:focus-visible) .keys {
    display: none;
  }
  .spoken {
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
</style>
