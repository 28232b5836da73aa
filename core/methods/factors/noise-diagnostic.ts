// How far a semi-sparse PCA moves when noise is added to its table (Eldén and Trendafilov, 2019, section 4.2).
import { z } from 'zod';
import { DenseMatrix } from '../../numeric/dense.ts';
import { scope } from '../../numeric/heap.ts';
import type { Matrix } from '../../numeric/matrix.ts';
import type { Random } from '../../numeric/random.ts';
import { tabulate } from '../../numeric/sequences.ts';
import { mean, total } from '../../numeric/statistics.ts';
import { polarFactor } from '../../numeric/svd.ts';
import { distanceL1, norm, normalise, scale, sum } from '../../numeric/vector.ts';
import { explainedBy, type LocalGroups } from './local-groups.ts';
import { matchGroups } from './model.ts';
import type { SemiSparse } from './semi-sparse.ts';

const LEVELS = [0.01, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2];
const REPEATS = 10;

export const NOISE_COLUMNS = [
  'noise',
  'keep their group',
  'trend loadings',
  'trend scores',
  'group loadings',
  'group scores',
  'relative residual',
  'ratio of moves',
];
export const noiseRowsSchema = z.array(z.array(z.number().nullable()).length(NOISE_COLUMNS.length));

export interface Solved {
  problem: SemiSparse;
  fit: LocalGroups;
}

/** The noise is in units of each column's length. Columns are then given back their mean and length. */
function withNoise(x: Matrix, level: number, random: Random): DenseMatrix {
  const noisy = DenseMatrix.from(x);
  for (const column of noisy.columns()) {
    const length = norm(column);
    const noise = tabulate(x.rows, () => level * length * random.normal());
    const centre = Math.abs(sum(column)) <= 1e-8 * length ? mean(noise) : 0;
    noise.forEach((value, i) => (column[i] += value - centre));
    normalise(column);
    scale(length, column);
  }
  return noisy;
}

function partsOf(x: Matrix, { problem, fit }: Solved) {
  const scores = new DenseMatrix(x.rows, problem.trends + fit.directions.length);
  DenseMatrix.fromColumns(problem.scoring(fit))
    .columns()
    .forEach((weights, k) => x.multiply(weights, scores.column(k)));
  scores.columns().forEach(normalise);
  return {
    fit,
    trendLoadings: DenseMatrix.fromColumns(problem.trendLoadings(), x.cols),
    trendScores: scores.leading(problem.trends),
    groupScores: scores.columns().slice(problem.trends),
    residual: problem.relativeResidual(explainedBy(fit)),
    moves: total(fit.history.map(({ moved }) => moved)),
  };
}
type Parts = ReturnType<typeof partsOf>;

/** The mean absolute difference after the best rotation. */
function alignedError(target: DenseMatrix, other: DenseMatrix): number {
  if (target.cols === 0 || other.cols !== target.cols) return NaN;
  return distanceL1(other.times(polarFactor(other.crossProduct(target))).values, target.values) / target.values.length;
}

/** In the order of `NOISE_COLUMNS`. A group without a partner is compared with zeros. */
function differences(target: Parts, other: Parts): number[] {
  const [own, theirs, count] = [target.fit, other.fit, target.groupScores.length];
  const partners = matchGroups(own, theirs, Math.max(count, other.groupScores.length));
  const stays = own.groups.map((group, j) => Number(partners[group] === theirs.groups[j]));
  const loadings = own.loadings.map((loading, j) =>
    Math.abs(Math.abs(loading) + (stays[j] ? -1 : 1) * Math.abs(theirs.loadings[j])),
  );
  const scores = target.groupScores.map((column, k) =>
    mean(
      column.map((value, i) =>
        Math.abs(Math.abs(value) - (partners[k] < 0 ? 0 : Math.abs(other.groupScores[partners[k]][i]))),
      ),
    ),
  );
  return [
    mean(stays.filter((_, j) => own.loadings[j] !== 0)),
    alignedError(target.trendLoadings, other.trendLoadings),
    alignedError(target.trendScores, other.trendScores),
    mean(loadings),
    mean(scores),
    Math.abs(target.residual - other.residual),
    other.moves / target.moves,
  ];
}

/** A row for each level of noise, of means over the repeats. Null marks what does not apply. */
export function noiseDiagnostic(
  x: Matrix,
  solved: Solved,
  solve: (noisy: Matrix) => Solved,
  random: Random,
): z.infer<typeof noiseRowsSchema> {
  const target = partsOf(x, solved);
  const repeat = (level: number): number[] =>
    scope(() => {
      const noisy = withNoise(x, level, random);
      return differences(target, partsOf(noisy, solve(noisy)));
    });
  return LEVELS.map((level) => {
    const repeats = tabulate(REPEATS, () => repeat(level));
    const means = repeats[0].map((_, k) => mean(repeats.map((each) => each[k])));
    return [level, ...means.map((value) => (Number.isFinite(value) ? value : null))];
  });
}
