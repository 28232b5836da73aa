// A regression's predictions against what was observed.
import { formatNumber } from '../api/words.ts';
import { colouringOf } from './colouring.ts';
import { type Choices, control, type Drawing, type Figure, type FigureSource, offered, sampleIn } from './figure.ts';
import { DASHED, dots, guide, type Point, radiusFor } from './marks.ts';
import { axis, BASE, legend, shortened } from './style.ts';
import type { Theme } from './theme.ts';

interface Prediction {
  sample: string;
  predicted: number;
  observed: number;
}

const BASES: Record<string, string> = {
  'held out': 'Each sample is predicted by a model that never saw it.',
  training: 'The model was fitted to these same samples, so new ones would be predicted less well.',
};

/** The outcome and any further responses, if they are numbers, each with the ending of its two headings. */
export function responsesOf({ tables: { predictions, samples } }: FigureSource): { value: string; label: string }[] {
  if (typeof predictions?.rows[0]?.[1] !== 'number') return [];
  const others = predictions.columns.filter((heading) => heading.startsWith('observed '));
  return [
    { value: '', label: samples?.columns[1] ?? 'outcome' },
    ...others.map((heading) => ({ value: heading.slice('observed'.length), label: heading.slice('observed '.length) })),
  ];
}

function predictionsOf({ tables: { predictions } }: FigureSource, ending: string): Prediction[] {
  const places = ['predicted', 'observed'].map((heading) => predictions.columns.indexOf(heading + ending));
  return predictions.rows.flatMap((row) => {
    const [predicted, observed] = places.map((place) => row[place]);
    return typeof predicted === 'number' && typeof observed === 'number'
      ? { sample: String(row[0]), predicted, observed }
      : [];
  });
}

const extent = (values: number[]): number[] => [
  values.reduce((a, b) => Math.min(a, b)),
  values.reduce((a, b) => Math.max(a, b)),
];

interface Layout {
  title: string;
  caption: string;
  /** Their titles, given the response's name. */
  axes(name: string): [string, string];
  place(prediction: Prediction): Point;
  /** Where perfect predictions would lie. */
  perfect(points: Point[]): Point[];
}

function draw(layout: Layout, source: FigureSource, theme: Theme, choices: Choices): Drawing {
  const response = control('response', 'Response', responsesOf(source), choices);
  const name = response.options.find(({ value }) => value === response.value)?.label ?? '';
  const { columns, rows } = source.tables.predictions;
  const basis = String(rows[0][columns.indexOf('basis')]);
  const data = predictionsOf(source, response.value).map((each) => ({ ...each, ...layout.place(each) }));
  const [x, y] = layout.axes(name).map((title) => ({ ...axis(theme, title), grace: '2%' }));
  const by = colouringOf(
    source,
    data.map(({ sample }) => sample),
    theme,
    choices,
    'none',
  );
  const datasets = [
    ...by.groups.map(({ label, colour, members }, g) => ({
      ...dots(colour, g, radiusFor(data.length)),
      label: shortened(label, 28),
      data: members.map((i) => data[i]),
    })),
    guide(layout.perfect(data), theme.muted, DASHED),
  ];
  return {
    title: `${layout.title} (${basis === 'new' ? 'new samples' : basis})`,
    caption: `${layout.caption} ${BASES[basis] ?? ''}`.trim(),
    height: 380,
    controls: offered(response, by.colour),
    subjectOf: sampleIn(datasets),
    zoom: 'xy',
    config: {
      type: 'scatter',
      data: { datasets },
      options: {
        ...BASE,
        scales: { x, y },
        plugins: {
          legend: legend(theme, by.name !== ''),
          tooltip: {
            displayColors: false,
            filter: ({ datasetIndex }) => datasetIndex < by.groups.length,
            callbacks: {
              label({ raw }) {
                const { sample, predicted, observed } = raw as Prediction;
                return `${sample}: predicted ${formatNumber(predicted)}, observed ${formatNumber(observed)}`;
              },
            },
          },
        },
      },
    },
  };
}

const MOST_VIEWS = 4;

const figureOf = (id: string, layout: Layout): Figure => ({
  id,
  views: (source) =>
    responsesOf(source)
      .slice(0, MOST_VIEWS)
      .filter(({ value }) => predictionsOf(source, value).length > 0)
      .map(({ value }, k) => ({ name: k === 0 ? id : `${id}-${k + 1}`, choices: { response: value } })),
  draw: (source, theme, choices) => draw(layout, source, theme, choices),
});

export const predictedFigure = figureOf('predicted', {
  title: 'Predicted against observed',
  caption: 'Perfect predictions would lie on the dashed line.',
  axes: (name) => [`Observed ${name}`, `Predicted ${name}`],
  place: ({ predicted, observed }) => ({ x: observed, y: predicted }),
  perfect: (points) => extent(points.flatMap(({ x, y }) => [x, y])).map((value) => ({ x: value, y: value })),
});

export const residualsFigure = figureOf('residuals', {
  title: 'Residuals',
  caption: 'Look for an even band about zero: a curve or a funnel suggests transforming the outcome.',
  axes: (name) => [`Predicted ${name}`, 'Observed − predicted'],
  place: ({ predicted, observed }) => ({ x: predicted, y: observed - predicted }),
  perfect: (points) => extent(points.map(({ x }) => x)).map((x) => ({ x, y: 0 })),
});
