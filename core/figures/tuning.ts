import type { ChartDataset } from 'chart.js';
import { required } from '../api/errors.ts';
import type { Table, TuningDescription } from '../api/result.ts';
import { counted, formatNumber } from '../api/words.ts';
import type { Figure } from './figure.ts';
import { axis, BASE, capitalised, legend, logAxis } from './style.ts';
import { faded, seriesColour, seriesMarker } from './theme.ts';

interface Candidate {
  x: number;
  y: number;
  error: number;
  selected: number | null;
  chosen: boolean;
  /** The values of the other parameters, which name its line. */
  line: string;
}

function candidatesOf({ columns, rows }: Table, { parameters, measure }: TuningDescription): Candidate[] {
  return rows
    .flatMap((row) => {
      const cell = (column: string) => row[columns.indexOf(column)];
      const [x, y, error, selected] = [parameters[0], measure, 'standard error', 'selected'].map(cell);
      if (typeof x !== 'number' || typeof y !== 'number') return [];
      const others = parameters.slice(1).map((name) => `${name} ${formatNumber(Number(cell(name)))}`);
      return {
        x,
        y,
        error: typeof error === 'number' ? error : 0,
        selected: typeof selected === 'number' ? selected : null,
        chosen: cell('chosen') === true,
        line: others.join(', '),
      };
    })
    .sort((a, b) => a.x - b.x);
}

function band(line: Candidate[], colour: string): ChartDataset<'scatter'>[] {
  const edge = (sign: number) => ({
    data: line.map(({ x, y, error }) => ({ x, y: y + sign * error })),
    showLine: true,
    borderWidth: 0,
    pointRadius: 0,
    pointHoverRadius: 0,
    pointHitRadius: 0,
    order: 2,
  });
  return [{ ...edge(1), fill: '+1', backgroundColor: faded(colour, 0.16) }, edge(-1)];
}

function captionOf({ by, resamples, better, rule }: TuningDescription, banded: boolean, chosen: boolean): string {
  const over = by === 'criterion' ? '' : `, over ${counted(resamples, by === 'permutations' ? 'permutation' : 'fold')}`;
  const choice =
    rule === 'best' ? 'The best was chosen.' : 'The simplest within one standard error of the best was chosen.';
  return [
    `The score of each candidate${over}; ${better} is better.`,
    ...(banded ? ['The band is one standard error each way.'] : []),
    ...(chosen ? [choice] : []),
  ].join(' ');
}

export const tuningFigure: Figure = {
  id: 'tuning',

  views: ({ tables, tuning }) =>
    tuning && tables.tuning && candidatesOf(tables.tuning, tuning).length > 0 ? [{ name: 'tuning', choices: {} }] : [],

  draw(source, theme) {
    const tuning = required(source.tuning, 'a tuning figure is drawn only when something was tuned');
    const candidates = candidatesOf(source.tables.tuning, tuning);
    const chosen = candidates.find((candidate) => candidate.chosen);
    const lines = [...Map.groupBy(candidates, ({ line }) => line)];
    // Many bands would hide each other, so then only the chosen line keeps its own.
    const isBanded = (label: string, line: Candidate[]) =>
      line.some(({ error }) => error > 0) && (lines.length <= 3 || label === chosen?.line);

    const datasets = lines.flatMap(([label, line], index): ChartDataset<'scatter'>[] => {
      const colour = seriesColour(theme, index);
      const look = { borderColor: colour, backgroundColor: colour, ...seriesMarker(index), borderWidth: 2 };
      const curve = { ...look, label, data: line, showLine: true, pointRadius: line.length > 40 ? 0.5 : 2, order: 1 };
      return [curve, ...(isBanded(label, line) ? band(line, colour) : [])];
    });
    if (chosen) {
      const label = `Chosen: ${tuning.parameters[0]} ${formatNumber(chosen.x)}${chosen.line && `, ${chosen.line}`}`;
      const ring = { pointRadius: 7, pointHoverRadius: 7, borderWidth: 2, backgroundColor: faded(theme.text, 0) };
      datasets.push({ ...ring, label, data: [chosen], borderColor: theme.text, order: 0 });
    }

    const logarithmic = tuning.logScale && candidates[0].x > 0;
    const banded = lines.some(([label, line]) => isBanded(label, line));
    // The band of an error near zero must not stretch the axis to values that no candidate has.
    const dipsBelowZero = candidates.every(({ y }) => y >= 0) && candidates.some(({ y, error }) => y < error);
    return {
      title: 'Tuning curve',
      caption: captionOf(tuning, banded, chosen !== undefined),
      height: 320,
      controls: [],
      zoom: 'xy',
      config: {
        type: 'scatter',
        data: { datasets },
        options: {
          ...BASE,
          interaction: { mode: 'nearest', axis: 'x', intersect: false },
          scales: {
            x: logarithmic ? logAxis(theme, `${tuning.parameters[0]} (log scale)`) : axis(theme, tuning.parameters[0]),
            y: { ...axis(theme, capitalised(tuning.measure)), min: dipsBelowZero ? 0 : undefined },
          },
          plugins: {
            legend: legend(theme),
            tooltip: {
              displayColors: false,
              filter: ({ raw, dataset }) => 'line' in (raw as object) && dataset.showLine === true,
              callbacks: {
                label({ raw }) {
                  const { x, y, error, selected, line } = raw as Candidate;
                  return [
                    `${tuning.parameters[0]} ${formatNumber(x)}${line && `, ${line}`}`,
                    `${tuning.measure} ${formatNumber(y)}${error > 0 ? ` ± ${formatNumber(error, 2)}` : ''}`,
                    ...(selected === null ? [] : [`about ${counted(Math.round(selected), 'variable')}`]),
                  ];
                },
              },
            },
          },
        },
      },
    };
  },
};
