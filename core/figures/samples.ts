import type { ChartDataset } from 'chart.js';
import type { Table } from '../api/result.ts';
import { formatNumber } from '../api/words.ts';
import { tableNames } from './by-table.ts';
import { colouringOf } from './colouring.ts';
import { isPrediction } from './display.ts';
import { type Choices, columnOptions, control, type Figure, type FigureSource, offered, sampleIn } from './figure.ts';
import { dots, ellipse, guide, jitter, type Point, radiusFor } from './marks.ts';
import { responsesOf } from './predicted.ts';
import { axis, BASE, capitalised, legend, rowAxis, shortened } from './style.ts';
import { faded, type Theme } from './theme.ts';

const BASES = {
  heldOutAxes: {
    label: 'Held out',
    title: 'Samples (held out)',
    caption: "Each sample is placed by a model that never saw it, whose axes were aligned with the final model's.",
  },
  heldOutScores: {
    label: 'Held-out decision',
    title: 'Samples (held out)',
    caption: 'Each sample is placed by a model that never saw it, so this is the separation to expect in new samples.',
  },
  scores: {
    label: 'Training',
    title: 'Samples (training)',
    caption: 'The model was fitted to these same samples, so groups look further apart than new samples would.',
  },
};
type Basis = keyof typeof BASES;
const UNSUPERVISED = { title: 'Samples', caption: 'Samples that lie close together have similar scores.' };
const PREDICTED = { title: 'New samples', caption: 'The scores that the saved model gives to the new samples.' };
const LINKED: Partial<Record<Basis, typeof UNSUPERVISED>> = {
  heldOutAxes: {
    title: 'Score against score (held out)',
    caption: 'Each sample is placed by a model that never saw it, so this is the agreement to expect in new samples.',
  },
  scores: {
    title: 'Score against score (training)',
    caption: 'The weights were chosen to line these same samples up, which they can do even for pure noise.',
  },
};
const VIEW_NAMES = {
  heldOutAxes: 'samples-held-out-axes',
  heldOutScores: 'samples-held-out',
  scores: 'samples-training',
};
const OUTCOME = '1';

/** A regression's predictions have figures of their own, which leaves its components. */
function axesOf(source: FigureSource, { columns }: Table) {
  const responses = isPrediction(source) ? [] : responsesOf(source).map(({ label }) => label);
  return columnOptions(columns).filter(({ label }) => !responses.includes(label));
}

const basesOf = (source: FigureSource): Basis[] =>
  (Object.keys(BASES) as Basis[]).filter(
    // Samples sit close to the network that was fitted to them, which would separate any conditions, even in noise.
    (name) =>
      !(name === 'scores' && 'sharing' in source.tables) &&
      source.tables[name]?.rows.length > 0 &&
      axesOf(source, source.tables[name]).length > 0,
  );

export const isSupervised = ({ tables }: FigureSource): boolean =>
  !isPrediction({ tables }) && ('predictions' in tables || 'heldOutScores' in tables);

/** The colouring of the samples that are the rows of this table. */
export const colouring = (source: FigureSource, { rows }: Table, theme: Theme, choices: Choices) =>
  colouringOf(
    source,
    rows.map(([name]) => name),
    theme,
    choices,
    isSupervised(source) ? 'outcome' : 'informative',
  );

export const samplesFigure: Figure = {
  id: 'samples',

  views: (source) =>
    basesOf(source).flatMap((basis) => {
      const name = isSupervised(source) || 'links' in source.tables ? VIEW_NAMES[basis] : 'samples';
      // The first table stands against the second, and in further views against each of the others.
      const further = basis === basesOf(source)[0] ? [...tableNames(source).keys()].slice(2) : [];
      return [
        { name, choices: { basis } },
        ...further.map((k) => ({ name: `${name}-table-${k + 1}`, choices: { basis, y: String(k + 1) } })),
      ];
    }),

  draw(source, theme, choices) {
    const bases = basesOf(source).map((value) => ({ value, label: BASES[value].label }));
    const basis = control('basis', 'Scores', bases, choices);
    const scores = source.tables[basis.value];
    const columns = axesOf(source, scores);
    const strip = columns.length === 1;
    const x = control('x', 'Across', columns, choices);
    const y = control('y', 'Up', columns, choices, columns[strip ? 0 : 1].value);
    const { colour, groups, name } = colouring(source, scores, theme, choices);

    const axisTitle = (column: string): string => {
      const label = scores.columns[Number(column)];
      if (basis.value === 'heldOutScores') return `Held-out decision value: ${label}`;
      if (basis.value === 'heldOutAxes' && 'links' in source.tables) return label;
      if (basis.value === 'heldOutAxes') return `${label} (held out)`;
      return isSupervised(source) ? `Training score: ${label}` : capitalised(label);
    };
    const radius = radiusFor(scores.rows.length);
    const datasets = groups.map((group, g): ChartDataset<'scatter'> => {
      const data = group.members.flatMap((member, k) => {
        const row = scores.rows[member];
        const [across, up] = [row[Number(x.value)], strip ? g + jitter(k) : row[Number(y.value)]];
        return typeof across === 'number' && typeof up === 'number' ? { x: across, y: up, sample: String(row[0]) } : [];
      });
      return { ...dots(group.colour, g, radius), label: shortened(group.label, 28), data };
    });
    const byClass = isSupervised(source) && responsesOf(source).length === 0 && colour.value === OUTCOME;
    const outlines = (byClass && !strip ? groups : []).flatMap((group, g) => {
      const outline = ellipse(datasets[g].data as Point[]);
      const look = { borderWidth: 1, fill: 'shape', backgroundColor: faded(group.colour, 0.08) };
      return outline.length > 0 ? guide(outline, faded(group.colour, 0.7), look) : [];
    });

    const { title, caption } = isSupervised(source)
      ? BASES[basis.value as Basis]
      : isPrediction(source)
        ? PREDICTED
        : ('links' in source.tables && LINKED[basis.value as Basis]) || UNSUPERVISED;
    return {
      title,
      caption: [
        caption,
        ...(name && !strip ? [`Colour and shape show ${name}.`] : []),
        ...(outlines.length > 0 ? ['An ellipse would hold 95% of a class that is normally distributed.'] : []),
      ].join(' '),
      height: strip ? Math.max(320, 80 + 36 * groups.length) : 380,
      controls: offered(basis, x, y, colour),
      subjectOf: sampleIn(datasets),
      zoom: strip ? 'x' : 'xy',
      config: {
        type: 'scatter',
        data: { datasets: [...datasets, ...outlines] },
        options: {
          ...BASE,
          scales: {
            x: { ...axis(theme, axisTitle(x.value), true), grace: '3%' },
            y: strip
              ? rowAxis(
                  theme,
                  name,
                  groups.map(({ label }) => label),
                )
              : { ...axis(theme, axisTitle(y.value), true), grace: '3%' },
          },
          plugins: {
            legend: legend(theme, !strip && name !== ''),
            tooltip: {
              usePointStyle: true,
              filter: ({ datasetIndex }) => datasetIndex < groups.length,
              callbacks: {
                label({ raw, datasetIndex }) {
                  const point = raw as { x: number; y: number; sample: string };
                  const place = (strip ? [point.x] : [point.x, point.y]).map((value) => formatNumber(value));
                  return ` ${point.sample}${name && ` (${groups[datasetIndex].label})`}: ${place.join(', ')}`;
                },
              },
            },
          },
        },
      },
    };
  },
};
