// Subtypes that start equal stay equal, so they start from k-means within each class.
import { Cholesky } from '../../../numeric/cholesky.ts';
import { DenseMatrix } from '../../../numeric/dense.ts';
import { indicesOf, scope, uninitialised, type Vector, vector } from '../../../numeric/heap.ts';
import type { Matrix } from '../../../numeric/matrix.ts';
import type { Random } from '../../../numeric/random.ts';
import { range } from '../../../numeric/sequences.ts';
import { tally } from '../../../numeric/statistics.ts';
import { copy, dot, scale } from '../../../numeric/vector.ts';
import { summariseClasses } from '../class-summary.ts';
import type { Classes } from '../../input.ts';

const KMEANS_ROUNDS = 10;
const MAX_FULL_COVARIANCE = 300;
const COVARIANCE_RIDGE = 0.1;
/** At full size the softmax saturates, and small steps achieve nothing. */
const START_SHARE = 0.1;

function subtypeCentres(x: Matrix, { classes, values }: Classes, subtypes: number, random: Random) {
  const scorers = classes.length * subtypes;
  const centres = new DenseMatrix(x.cols, scorers);
  const [cluster, seeded] = [new Int32Array(x.rows).fill(-1), classes.map(() => 0)];
  for (const i of random.shuffle(range(x.rows)))
    if (seeded[values[i]] < subtypes) cluster[i] = values[i] * subtypes + seeded[values[i]]++;
  const [work, best] = [vector(x.rows), vector(x.rows)];
  for (let round = 0, before = cluster.slice().fill(-1); ; round++) {
    const sizes = tally(
      cluster.filter((m) => m >= 0),
      scorers,
    );
    for (let m = 0; m < scorers; m++) {
      if (sizes[m] === 0) continue;
      for (let i = 0; i < x.rows; i++) work[i] = Number(cluster[i] === m) / sizes[m];
      x.multiplyTransposed(work, centres.column(m));
    }
    if (round === KMEANS_ROUNDS || cluster.every((m, i) => m === before[i])) return { centres, sizes };
    before = cluster.slice();
    best.fill(-Infinity);
    centres.columns().forEach((centre, m) => {
      const [own, offset] = [Math.floor(m / subtypes), dot(centre, centre) / 2];
      x.multiply(centre, work);
      for (let i = 0; i < x.rows; i++) {
        if (values[i] !== own || work[i] - offset <= best[i]) continue;
        best[i] = work[i] - offset;
        cluster[i] = m;
      }
    });
  }
}

/** In place, divides by the pooled covariance within classes, or by its diagonal for many variables. */
function withinSolver(x: Matrix, outcome: Classes): (v: Vector) => void {
  const { sizes, means, within } = summariseClasses(x, outcome);
  if (x.cols > Math.min(MAX_FULL_COVARIANCE, x.rows / 2))
    return (v) => v.forEach((value, j) => (v[j] = value / (within[j] / x.rows + COVARIANCE_RIDGE)));
  const covariance = new DenseMatrix(x.cols, x.cols);
  x.weightedCrossProduct(indicesOf(range(x.cols)), uninitialised(x.rows).fill(1 / x.rows), covariance);
  means.columns().forEach((mean, c) => scale(Math.sqrt(sizes[c] / x.rows), mean));
  const between = means.rowProduct().values;
  between.forEach((value, e) => (covariance.values[e] -= value));
  for (let j = 0; j < x.cols; j++) covariance.set(j, j, covariance.get(j, j) + COVARIANCE_RIDGE);
  const factor = new Cholesky(covariance);
  return (v) => factor.solve(v);
}

/** Returns the function that gives a start: a small multiple of the linear discriminants of the clusters. */
export function latentStart(x: Matrix, outcome: Classes): (subtypes: number, random: Random) => DenseMatrix {
  const solve = withinSolver(x, outcome);
  return (subtypes, random) => {
    const t = new DenseMatrix(x.cols + 1, outcome.classes.length * subtypes);
    scope(() => {
      const { centres, sizes } = subtypeCentres(x, outcome, subtypes, random);
      t.columns().forEach((scorer, m) => {
        const weights = scorer.subarray(0, x.cols);
        copy(centres.column(m), weights);
        solve(weights);
        scorer[x.cols] = Math.log(Math.max(sizes[m], 1) / x.rows) - dot(weights, centres.column(m)) / 2;
      });
    });
    scale(START_SHARE, t.values);
    return t;
  };
}
