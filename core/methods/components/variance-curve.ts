import { InputError } from '../../api/errors.ts';
import { isNumberSpec, type Params } from '../../api/params.ts';
import type { Table } from '../../api/result.ts';
import { scope } from '../../numeric/heap.ts';
import type { Matrix } from '../../numeric/matrix.ts';
import { evenSteps, logSteps } from '../../numeric/sequences.ts';
import { mean, total } from '../../numeric/statistics.ts';
import { type Axis, countSelected } from '../axes.ts';
import type { FinalFit } from '../family.ts';
import { adjustedVariance, countLoadings } from './variance.ts';

const POINTS = 6;
/** A table with more stored values gets no curve, which would take several times as long as its model. */
const MAX_ENTRIES = 10_000_000;

/** Round counts up to `most`, leaving out those that the model itself nearly stands for. */
function countsUpTo(most: number, own: number): number[] {
  const counts = most <= 25 ? evenSteps(1, most, POINTS) : logSteps(2, most, POINTS);
  const rounded = counts.map((count) =>
    count <= 25 || count > most - 0.5 ? Math.round(count) : Number(count.toPrecision(1)),
  );
  return [...new Set(rounded.map((count) => Math.min(count, most)))].filter(
    (count) => Math.abs(count - own) > 0.1 * own,
  );
}

function axesAt({ method, refit }: FinalFit, count: number): Axis[] | null {
  const changes: Params = { nonzeros: count };
  for (const name of ['bound', 'lambda']) {
    if (name in method.params && method.params[name].default === null) changes[name] = null;
  }
  try {
    const fit = scope(() => refit({ ...changes, ...(method.curve?.changes as Params) }));
    return fit.converged && countSelected(fit.model) > 0 ? fit.model.axes : null;
  } catch (error) {
    // A count that the method refuses costs the curve a point, not the user the result.
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** The adjusted variance of the same method at other counts, and of the model itself. `x` is centred. */
export function varianceCurve(final: FinalFit, x: Matrix, principal: number): Table | null {
  const { method, model, input, params } = final;
  const spec = method.params.nonzeros;
  if (!spec || !isNumberSpec(spec) || model.axes.length === 0 || x.entries(null) > MAX_ENTRIES) return null;
  const own = mean(model.axes.map(countLoadings));
  // Starts are run once, for the model's own count, so a method that has them must say that they serve others too.
  const usual = method.starts && !method.curve ? 0 : Math.max(100, Math.ceil(2 * own));
  const most = Math.min(x.cols, method.curve?.most?.(input, params) ?? usual);
  if (most < 1) return null;
  const refits = countsUpTo(most, own).map((count) => axesAt(final, count));
  const points = [model.axes, ...refits.filter((axes) => axes?.length === model.axes.length)]
    .filter((axes) => axes !== null)
    .map((axes) => ({ axes, count: mean(axes.map(countLoadings)) }))
    .filter(({ count }, k, all) => all.findIndex((other) => other.count === count) === k)
    .sort((a, b) => a.count - b.count);
  if (points.length < 2) return null;
  return {
    columns: ['nonzeros', 'selected', 'adjusted variance', 'PCA variance', 'this model'],
    rows: points.map(({ axes, count }) => [
      count,
      countSelected({ axes }),
      total(adjustedVariance(x, axes)),
      principal,
      axes === model.axes,
    ]),
  };
}
