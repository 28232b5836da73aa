// A drawing on a canvas: where its marks are, what they say, and which are picked. The pointer never makes Chart.js
// draw again, which is what keeps 30,000 samples usable.
import type { BarElement, ChartConfiguration, Plugin, PointElement, TooltipItem, TooltipModel } from 'chart.js';
import { Chart } from '../../core/figures/chart.ts';
import type { Drawing, Subject } from '../../core/figures/figure.ts';
import type { Point } from '../../core/figures/marks.ts';
import type { Theme } from '../../core/figures/theme.ts';
import { highlight, type Mark, type Shape } from './highlight.ts';

type Item = TooltipItem<'scatter' | 'bar'>;
type Is = (subject: Subject) => boolean;
export type Ranges = Partial<Record<'x' | 'y', [number, number]>>;

/** How far, in pixels, the pointer may be from a point. */
const REACH = 12;
const between = (value: number, a: number, b: number): boolean => value >= Math.min(a, b) && value <= Math.max(a, b);

export class Plot {
  readonly shape: Shape;
  private readonly chart: Chart;
  private readonly drawing: Drawing;
  private readonly theme: Theme;
  private found: Mark[] | null = null;
  /** The figure with nothing picked. It is copied only once something is. */
  private clean: OffscreenCanvas | null = null;
  private picked: { sample: Is; variable: Is } | null = null;

  /** `moved` hears that the marks are somewhere else now. */
  constructor(canvas: HTMLCanvasElement, drawing: Drawing, theme: Theme, ranges: Ranges, moved: () => void) {
    [this.drawing, this.theme] = [drawing, theme];
    const { type, data, options = {}, plugins = [] } = drawing.config as ChartConfiguration;
    this.shape = drawing.grid ? 'cell' : type !== 'bar' ? 'point' : options.indexAxis === 'y' ? 'row' : 'column';
    const scales = { ...options.scales };
    for (const [key, [min, max]] of Object.entries(ranges))
      scales[key] = { ...scales[key], min, max, ticks: { ...scales[key]?.ticks, includeBounds: false } } as never;
    const linking: Plugin = {
      id: 'linking',
      afterRender: (chart) => {
        [this.found, this.clean] = [null, null];
        // The first drawing is made inside the constructor.
        if (chart !== this.chart) return;
        this.paint();
        moved();
      },
    };
    // Only the legend listens.
    const quiet = { events: ['click'], hover: { mode: null }, plugins: { ...options.plugins, tooltip: false } };
    const config = { type, data, plugins: [...plugins, linking], options: { ...options, scales, ...quiet } };
    this.chart = new Chart(canvas, config as unknown as ChartConfiguration);
  }

  destroy(): void {
    this.chart.destroy();
  }

  get painted(): boolean {
    return this.picked !== null;
  }

  get area() {
    return this.chart.chartArea;
  }

  private get tooltip() {
    return (this.drawing.config as ChartConfiguration<'scatter' | 'bar'>).options?.plugins?.tooltip;
  }

  private itemOf(datasetIndex: number, dataIndex: number): Item {
    const { chart } = this;
    const { controller, data } = chart.getDatasetMeta(datasetIndex);
    const dataset = chart.data.datasets[datasetIndex];
    return {
      ...{ chart, dataset, datasetIndex, dataIndex, raw: dataset.data[dataIndex], element: data[dataIndex] },
      ...{ parsed: controller['getParsed'](dataIndex), label: String(chart.data.labels?.[dataIndex] ?? '') },
    } as Item;
  }

  /** Those in sight that have something to say. */
  get marks(): Mark[] {
    if (this.found) return this.found;
    const { chart, tooltip, area } = this;
    const marks: Mark[] = [];
    for (const { index: dataset, data } of tooltip?.enabled === false ? [] : chart.getSortedVisibleDatasetMetas()) {
      const given = chart.data.datasets[dataset];
      if ('pointHitRadius' in given && given.pointHitRadius === 0) continue;
      (data as (PointElement | BarElement)[]).forEach((element, index) => {
        const { x, y } = element;
        const inSight = between(x, area.left - 1, area.right + 1) && between(y, area.top - 1, area.bottom + 1);
        if (given.data[index] === null || !inSight) return;
        const subject = this.drawing.subjectOf?.(dataset, index);
        // A sample needs no asking, and there may be very many.
        if (!subject?.sample && tooltip?.filter?.(this.itemOf(dataset, index), 0, [], chart.data as never) === false)
          return;
        marks.push({ dataset, index, x, y, element, subject: subject ?? {} });
      });
    }
    return (this.found = marks);
  }

  /** As the arrow keys visit them: down a list or row by row through a grid, and else from left to right. */
  ordered(): Mark[] {
    if (this.shape === 'cell') return this.marks;
    return this.marks.toSorted((a, b) => (this.shape === 'row' ? a.y - b.y : a.x - b.x || a.y - b.y));
  }

  /** A bar is reached from anywhere on its row, its label included. */
  markAt({ x, y }: Point): Mark | undefined {
    const { shape, area } = this;
    if (!between(y, area.top, area.bottom) || !between(x, shape === 'row' ? 0 : area.left, area.right)) return;
    const { intersect, axis } = this.drawing.config.options?.interaction ?? {};
    // The other direction still settles a tie.
    const [across, up] = [shape === 'row' ? 1e-4 : 1, shape === 'column' || axis === 'x' ? 1e-4 : 1];
    let [nearest, least]: [Mark | undefined, number] = [
      undefined,
      shape === 'point' && intersect !== false ? REACH ** 2 : Infinity,
    ];
    for (const mark of this.marks) {
      const distance = (across * (mark.x - x)) ** 2 + (up * (mark.y - y)) ** 2;
      if (distance < least) [nearest, least] = [mark, distance];
    }
    return nearest;
  }

  /** A column counts whatever the height of the box. */
  within(from: Point, to: Point): Mark[] {
    return this.marks.filter(
      ({ x, y }) => between(x, from.x, to.x) && (this.shape !== 'point' || between(y, from.y, to.y)),
    );
  }

  /** The lines of the figure's own tooltip. */
  describe({ dataset, index }: Mark): string[] {
    const [item, model] = [this.itemOf(dataset, index), {} as TooltipModel<'scatter' | 'bar'>];
    const { title, label } = this.tooltip?.callbacks ?? {};
    const lines = [title ? title.call(model, [item]) : item.label, label?.call(model, item)];
    return lines
      .flatMap((each) => each ?? [])
      .map((line) => line.trim())
      .filter(Boolean);
  }

  /** The values that a box spans, on the axes that zoom. */
  rangesOf(from: Point, to: Point): Ranges {
    const axes = this.drawing.zoom === 'xy' ? (['x', 'y'] as const) : (['x'] as const);
    const ends = (key: 'x' | 'y'): number[] =>
      [from, to].map((point) => Number(this.chart.scales[key].getValueForPixel(point[key]))).sort((a, b) => a - b);
    return Object.fromEntries(axes.map((key) => [key, ends(key)]));
  }

  show(sample: Is, variable: Is): void {
    this.picked = { sample, variable };
    this.paint();
  }

  private paint(): void {
    const { chart, picked } = this;
    const { canvas, ctx } = chart;
    if (!picked || !this.drawing.subjectOf || canvas.width * canvas.height === 0) return;
    const [samples, variable] = [picked.sample, picked.variable].map((is) =>
      this.marks.filter(({ subject }) => is(subject)),
    );
    if (this.clean) {
      ctx.save();
      ctx.resetTransform();
      ctx.clearRect(0, 0, canvas.width, canvas.height);
      ctx.drawImage(this.clean, 0, 0);
      ctx.restore();
    } else if (samples.length + variable.length > 0) {
      this.clean = new OffscreenCanvas(canvas.width, canvas.height);
      this.clean.getContext('2d')?.drawImage(canvas, 0, 0);
    }
    highlight(chart, this.shape, samples, variable, this.theme);
  }
}
