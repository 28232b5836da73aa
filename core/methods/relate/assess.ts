// How well the tables' scores agree in held-out samples.
import type { Cell } from '../../api/result.ts';
import { listed, quoted } from '../../api/words.ts';
import { tabulate } from '../../numeric/sequences.ts';
import { mean, standardDeviation, studentQuantile, total } from '../../numeric/statistics.ts';
import type { Family, HeldOutFold, Validation } from '../family.ts';
import { pairsOf } from './links.ts';

interface Estimate {
  value: number;
  interval: [number, number] | null;
}

/** Sums of xy, xx and yy. */
type Sums = number[];

/** A fold with fewer subjects would lose too much to its own mean. */
const MIN_TO_CENTRE = 3;
const MIN_SUBJECTS = 3;
const NEARLY_ONE = 1 - 1e-12;

const correlationOf = ([xy, xx, yy]: Sums): number =>
  xx > 0 && yy > 0 ? Math.max(-1, Math.min(1, xy / Math.sqrt(xx) / Math.sqrt(yy))) : 0;

const fisher = (r: number): number => Math.atanh(Math.max(-NEARLY_ONE, Math.min(NEARLY_ONE, r)));

/** In standard deviations of the training scores, whose mean is 0. An axis that the fold lacks scores 0. */
function standardScores({ applied, axes, rows }: HeldOutFold, axis: number, centred: boolean): Float64Array {
  const [scores, spread] = [applied.scores.at(axis), standardDeviation(axes?.at(axis)?.scores ?? [])];
  if (!scores || !(spread > 0) || (centred && scores.every((score) => score === scores[0])))
    return new Float64Array(rows.length);
  const centre = centred ? mean(scores) : 0;
  return scores.map((score) => (score - centre) / spread);
}

/** Each subject's sums for two axes. A product keeps its sign when a fold's component comes out the other way round. */
function subjectSums({ folds, subjects }: Validation, axes: [number, number], centred: boolean): Sums[] {
  const bySubject = new Map<number, Sums>();
  for (const fold of folds) {
    const [x, y] = axes.map((axis) => standardScores(fold, axis, centred));
    fold.rows.forEach((row, i) => {
      const [xy, xx, yy] = bySubject.get(subjects[row]) ?? [0, 0, 0];
      bySubject.set(subjects[row], [xy + x[i] * y[i], xx + x[i] ** 2, yy + y[i] ** 2]);
    });
  }
  return [...bySubject.values()];
}

/**
 * The mean correlation over these pairs of axes. Its interval is from the jackknife over subjects on Fisher's scale,
 * which unlike the textbook one allows for outlying samples, repeated measures and pairs that share a table.
 */
function estimate(validation: Validation, pairs: [number, number][]): Estimate {
  const { folds, subjects } = validation;
  const centred = folds.every(({ rows }) => new Set(rows.map((row) => subjects[row])).size >= MIN_TO_CENTRE);
  const parts = pairs.map((pair) => subjectSums(validation, pair, centred));
  const wholes = parts.map((sums) => [0, 1, 2].map((k) => total(sums.map((each) => each[k]))));
  const value = mean(wholes.map(correlationOf));
  const count = parts[0].length;
  const free = count - (centred ? folds.filter(({ repeat }) => repeat === 0).length : 0);
  if (free < MIN_SUBJECTS) return { value, interval: null };
  const without = tabulate(count, (i) =>
    fisher(mean(wholes.map((whole, p) => correlationOf(whole.map((sum, k) => sum - parts[p][i][k]))))),
  );
  const error = ((count - 1) * standardDeviation(without)) / Math.sqrt(free);
  const half = studentQuantile(0.975, free - 1) * error;
  return { value, interval: [Math.tanh(fisher(value) - half), Math.tanh(fisher(value) + half)] };
}

const limitsOf = ({ interval }: Estimate): string =>
  interval ? `95% interval ${interval[0].toFixed(2)} to ${interval[1].toFixed(2)}` : 'too few samples for an interval';

const isClear = ({ interval }: Estimate): boolean => interval !== null && interval[0] > 0;

export const assess: NonNullable<Family['assess']> = (validation) => {
  const { folds, subjects, tables = [] } = validation;
  const names = tables.map(({ dataset }) => dataset.name);
  const pairs = pairsOf(names.length);
  const foldScores = {
    correlation: folds.map((fold): Cell =>
      fold.rows.length < MIN_SUBJECTS ? null : estimate({ ...validation, folds: [fold] }, pairs).value,
    ),
  };
  if (new Set(folds.flatMap(({ rows }) => Array.from(rows, (row) => subjects[row]))).size < MIN_SUBJECTS)
    return { warnings: [`A correlation between the tables takes at least ${MIN_SUBJECTS} subjects.`], foldScores };

  const first = estimate(validation, pairs);
  const fullest = folds.reduce((a, b) => (b.applied.scores.length > a.applied.scores.length ? b : a));
  const links = [...new Set(fullest.axes?.map(({ name }) => name))].flatMap((component, c) =>
    pairs.map(([s, t]) => ({
      component,
      c,
      s,
      t,
      ...estimate(validation, [[c * names.length + s, c * names.length + t]]),
    })),
  );
  const weak = links
    .filter((link) => link.c === 0 && !isClear(link))
    .map(({ s, t }) => `${quoted(names[s])} with ${quoted(names[t])}`);
  const weakLater = new Set(
    links
      .filter(({ c }) => c > 0 && !links.some((link) => link.c === c && isClear(link)))
      .map(({ component }) => component),
  );
  const several = pairs.length > 1;
  return {
    summary: [
      `On held-out samples the tables' scores on the first component have a ${several ? 'mean ' : ''}correlation of ` +
        `${first.value.toFixed(2)} (${limitsOf(first)}), where guessing would score 0.`,
    ],
    headlines: [
      {
        label: 'Held-out correlation',
        value: first.value,
        format: 'number',
        detail: `First component${several ? `, mean of ${pairs.length} pairs` : ''}; ${limitsOf(first)}; guessing would score 0`,
      },
    ],
    warnings: !isClear(first)
      ? ['The held-out correlation is not clearly above 0. Do not rely on the selected variables.']
      : [
          ...(weak.length > 0 ? [`The held-out correlation is not clearly above 0 for ${listed(weak)}.`] : []),
          ...(weakLater.size > 0
            ? [`The held-out correlation is not clearly above 0 for ${listed([...weakLater])}, which may be noise.`]
            : []),
        ],
    procedure: [
      "The held-out correlation pools the folds' scores, each divided by its training standard deviation and centred " +
        `within its fold (on the training mean, if a fold has under ${MIN_TO_CENTRE} subjects). Its interval is from the ` +
        "jackknife over subjects on Fisher's z scale, with Student's t; it treats held-out scores as independent, so it is approximate.",
    ],
    metrics: {
      correlation: first.value,
      ...(first.interval && { correlationLower: first.interval[0], correlationUpper: first.interval[1] }),
    },
    tables: {
      heldOutLinks: {
        columns: ['component', 'table', 'with', 'correlation', 'lower', 'upper'],
        rows: links.map(({ component, s, t, value, interval }) => [
          component,
          names[s],
          names[t],
          value,
          ...(interval ?? [null, null]),
        ]),
      },
    },
    foldScores,
  };
};
