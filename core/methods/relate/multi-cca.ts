import { InputError } from '../../api/errors.ts';
import type { ParamsOf } from '../../api/params.ts';
import { quoted } from '../../api/words.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { vector, vectorOf } from '../../numeric/heap.ts';
import { columnSquares } from '../../numeric/matrix.ts';
import { mean, tally } from '../../numeric/statistics.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { dot, normalise, scale } from '../../numeric/vector.ts';
import { modelSchema, projectAll } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import type { Block, Classes, Input, Outcome } from '../input.ts';
import { ccaFitter, type Side, type Starter } from './fitter.ts';
import { MIN_SAMPLES } from './links.ts';
import { ccaParams, ccaTuning, checkCca, planCca } from './params.ts';
import { betweenSquares } from './screen.ts';

const params = {
  ...ccaParams,
  outcomeWeight: {
    type: 'number',
    label: 'Pull of the outcome',
    help: 'An outcome joins as one more table. At 1 it counts as much as one standardised variable; raise it to pull harder.',
    default: null,
    unset: '1, with an outcome',
    min: 0,
    advanced: true,
  },
} as const;
type MultiParams = ParamsOf<typeof params>;

/** The least share of a variance that counts as lying within the classes, so that no variable is scaled without limit. */
const LEAST_WITHIN = 1e-4;

/** Each variable over its pooled standard deviation within the classes. */
function withinScaled({ x, segments }: Block, outcome: Classes): Side {
  const [between, factors] = [betweenSquares(x, outcome), columnSquares(x)];
  const df = Math.max(x.rows - outcome.classes.length, 1);
  factors.forEach((squares, j) => {
    factors[j] = squares > 0 ? Math.sqrt(df / Math.max(squares - between[j], LEAST_WITHIN * squares)) : 0;
  });
  const scaled = DenseMatrix.from(x);
  scaled.shiftAndScale(vector(x.cols), factors);
  return {
    x: scaled,
    segments,
    restore: (axis) => ({
      ...axis,
      weights: axis.weights.map((weight, k) => weight * factors[axis.variables[k]]),
      loadings: axis.weights,
    }),
  };
}

/**
 * A table whose best score has a root mean square of `weight`. Of two classes that score is the paper's L / n1 and
 * -L / n2, with L = weight sqrt(n1 n2); of more, it is the contrast that the other tables follow best.
 */
function outcomeTable(outcome: Outcome, weight: number): DenseMatrix {
  const n = outcome.values.length;
  const columns =
    outcome.kind === 'number'
      ? [outcome.values]
      : tally(outcome.values, outcome.classes.length).map((size, k) =>
          Float64Array.from(outcome.values, (value) => (value === k ? 1 / Math.sqrt(size) : 0)),
        );
  const table = DenseMatrix.fromColumns(columns);
  table.shiftAndScale(vectorOf(columns.map(mean)), vector(table.cols).fill(1));
  if (outcome.kind === 'number') normalise(table.values);
  scale(weight * Math.sqrt(n), table.values);
  return table;
}

/** For component c, each table's own principal axis c, signed to agree with the first table. */
const principalStart =
  (count: number): Starter =>
  ({ tables, earlier }) => {
    const own = tables.slice(0, count).map((x) => truncatedSvd(x, earlier.length + 1));
    if (own.some(({ values }) => values.length === 0)) return null;
    const last = own.map(({ u, v }) => ({ score: u.column(u.cols - 1), axis: v.column(v.cols - 1) }));
    for (const { score, axis } of last) if (dot(score, last[0].score) < 0) scale(-1, axis);
    const ofOutcome = tables.slice(count).map((y) => {
      const weights = vector(y.cols);
      y.multiplyTransposed(last[0].score, weights);
      normalise(weights);
      return weights;
    });
    return [...last.map(({ axis }) => axis), ...ofOutcome];
  };

function fitter({ blocks, outcome }: Input, given: MultiParams) {
  const start = principalStart(blocks.length);
  if (!outcome) return ccaFitter(blocks, start);
  const outcomeWeight = given.outcomeWeight ?? 1;
  const sides = outcome.kind === 'classes' ? blocks.map((block) => withinScaled(block, outcome)) : blocks;
  const fit = ccaFitter(sides, start, outcomeTable(outcome, outcomeWeight));
  const notes = [
    `${quoted(outcome.name)} joined as one more table, so the training scores follow it even by chance.` +
      (outcome.kind === 'classes'
        ? ' Each variable was rescaled to a standard deviation of 1 within its classes.'
        : ''),
  ];
  return (candidate: MultiParams) => ({ ...fit(candidate), notes, reached: { outcomeWeight } });
}

export const multiCca = defineMethod({
  id: 'multi-cca',
  family: 'relate',
  title: 'Sparse canonical correlation of several tables',
  summary: 'Finds one pattern that runs through three or more tables. An outcome can join as one more table.',
  citation: 'Witten and Tibshirani (2009)',
  accepts: {
    tables: [2, 10],
    outcome: ['classes', 'number'],
    outcomeOptional: true,
    ordered: true,
    minSamples: MIN_SAMPLES,
  },
  scale: 'unit',
  centres: true,
  params,
  modelSchema,
  check: checkCca,
  plan(input, given) {
    if (!input.outcome && given.outcomeWeight !== null)
      throw new InputError('outcomeWeight needs an outcome. Choose one (--outcome), or leave it out.');
    return planCca(input, given);
  },
  tuning: ccaTuning<MultiParams>(),
  path: 'cold',
  fitter,
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
});
