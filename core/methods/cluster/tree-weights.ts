// The weights whose dissimilarity varies most over the pairs of samples (Witten, 2010, Algorithms 5.3 and 5.4).
// They are the leading sparse component of the table of every pair against every variable.
import type { DenseMatrix } from '../../numeric/dense.ts';
import { indices, indicesOf, scope, uninitialised, vector, vectorOf } from '../../numeric/heap.ts';
import { type Difference, pairNorms, sumOverPairs } from '../../numeric/pairs.ts';
import { range } from '../../numeric/sequences.ts';
import { axpy, copy, distanceL1, norm, normalise, orthogonalise, sum } from '../../numeric/vector.ts';
import type { Axis } from '../axes.ts';
import { Unsolvable } from '../contract.ts';
import { dissimilarityOf, weightAxis } from './model.ts';
import { bestWeights, equalWeights } from './partition.ts';

/** What is left of a dissimilarity is rounding, under this share of it. */
const NOTHING_LEFT = 1e-9;

/** Of unit Frobenius norm, and orthogonal to the earlier ones. The objective counts each pair once. */
function unitDissimilarity(x: DenseMatrix, weights: Axis, difference: Difference, earlier: DenseMatrix[]) {
  const unit = dissimilarityOf(x, weights, difference);
  const whole = norm(unit.values);
  orthogonalise(
    unit.values,
    earlier.map(({ values }) => values),
  );
  const left = normalise(unit.values);
  if (left <= NOTHING_LEFT * whole) {
    throw new Unsolvable(
      'The earlier clusterings account for all that the variables show, so no complementary one is left. Ask for fewer.',
    );
  }
  return { unit, objective: left / Math.SQRT2 };
}

/** The dissimilarity of each set of weights, with those before it projected out. */
export function unitDissimilarities(x: DenseMatrix, axes: Axis[], difference: Difference): DenseMatrix[] {
  const units: DenseMatrix[] = [];
  for (const axis of axes) units.push(unitDissimilarity(x, axis, difference, units).unit);
  return units;
}

export interface Limits {
  bound: number;
  tolerance: number;
  maxIterations: number;
}

/** Does the first round, which no bound affects, and returns the function that does the rest. */
export function weightFinder(x: DenseMatrix, difference: Difference, earlier: DenseMatrix[]) {
  const [norms, first] = [pairNorms(x, difference), uninitialised(x.cols)];
  const start = unitDissimilarity(x, weightAxis(equalWeights(x.cols)), difference, earlier).unit;
  sumOverPairs(x, indicesOf(range(x.cols)), start, difference, first);

  return ({ bound, tolerance, maxIterations }: Limits) => {
    const [separation, last, ceilings] = [vectorOf(first), vectorOf(start.values), vectorOf(first)];
    const [weights, next, stale] = [vector(x.cols), vector(x.cols), indices(x.cols)];
    bestWeights(separation, bound, weights);

    /**
     * A variable's separation rises by no more than its norm times the change in the dissimilarity. One whose ceiling
     * stays under the threshold gets no weight, so it need not be summed again.
     */
    const update = ({ variables }: Axis, unit: DenseMatrix): void => {
      axpy(-1, unit.values, last);
      axpy(norm(last) / Math.SQRT2, norms, ceilings);
      copy(unit.values, last);
      const summed = new Uint8Array(x.cols);
      separation.fill(0);
      // A large newcomer can lower the threshold, so the ceilings are checked against each new one.
      for (let columns = indicesOf(variables); columns.length > 0;) {
        sumOverPairs(x, columns, unit, difference, separation);
        for (const j of columns) [ceilings[j], summed[j]] = [separation[j], 1];
        const threshold = bestWeights(separation, bound, next);
        let count = 0;
        for (let j = 0; j < x.cols; j++) if (!summed[j] && ceilings[j] >= threshold) stale[count++] = j;
        columns = stale.subarray(0, count);
      }
    };

    for (let iterations = 1, converged = false; ; iterations++) {
      const axis = weightAxis(weights);
      const finished = converged || iterations >= maxIterations;
      const objective = scope(() => {
        const found = unitDissimilarity(x, axis, difference, earlier);
        if (!finished) update(axis, found.unit);
        return found.objective;
      });
      if (finished) return { axis, objective, iterations, converged };
      converged = distanceL1(weights, next) < tolerance * sum(weights);
      copy(next, weights);
    }
  };
}
