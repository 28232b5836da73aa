import { InputError } from '../api/errors.ts';
import type { Scale } from '../api/recipe.ts';
import { formatNumber, quoted } from '../api/words.ts';
import type { DenseMatrix } from '../numeric/dense.ts';
import { symmetricEigen } from '../numeric/eigen.ts';
import { scale as rescale } from '../numeric/vector.ts';
import { expanded, type Frame, variableName } from './frame.ts';
import type { Preparation } from './pipeline.ts';

/** A negative eigenvalue beyond this share of the largest is no rounding error. */
const NEGATIVE = 1e-8;

/** The square of the largest value that a table of samples may hold. */
const LARGEST = 1e120;

function checkEntries(frame: Frame, { values, rows }: DenseMatrix): void {
  const at = values.findIndex((value) => !(Math.abs(value) <= LARGEST));
  if (at < 0) return;
  const { name, sampleNames } = frame.labels;
  const place = `row ${quoted(sampleNames[frame.rows[at % rows]])}, column ${quoted(variableName(frame, Math.floor(at / rows)))}`;
  throw new InputError(
    Number.isNaN(values[at])
      ? `${quoted(name)} has a missing cell in ${place}. Fill it in, or leave that variable out.`
      : `In ${quoted(name)}, the entry in ${place} is too large to compute with. Check it, or change the units.`,
  );
}

/**
 * Scales a covariance matrix S as its data would have been, and finds a square R with R'R = S.
 * A method that sees its data only through X'X gives the same loadings from R, so it needs no second route.
 */
export function prepareCovariance(
  frame: Frame,
  scale: Scale,
): { covariance: DenseMatrix; root: DenseMatrix; preparation: Preparation } {
  const { x: covariance } = expanded(frame, 'A covariance matrix');
  const size = covariance.cols;
  checkEntries(frame, covariance);
  const power = scale === 'unit' ? -1 / 2 : scale === 'pareto' ? -1 / 4 : 0;
  const variances = Float64Array.from(frame.variables, (_, j) => covariance.get(j, j));
  const factors = variances.map((variance) => (variance > 0 ? variance ** power : 1));
  for (let j = 0; j < size; j++) {
    for (let i = 0; i < size; i++) covariance.set(i, j, covariance.get(i, j) * (factors[i] * factors[j]));
  }
  const { values, vectors } = symmetricEigen(covariance);
  if (values[size - 1] < -NEGATIVE * Math.abs(values[0])) {
    throw new InputError(
      `${quoted(frame.labels.name)} is not positive semidefinite: its smallest eigenvalue is ` +
        `${formatNumber(values[size - 1])}, so no data could have these covariances. That happens when entries are ` +
        'rounded or mistyped, or computed from different subsets of samples. Recompute it from complete samples, ' +
        'or open the samples themselves.',
    );
  }
  vectors.columns().forEach((column, k) => rescale(Math.sqrt(Math.max(values[k], 0)), column));
  const root = vectors.transposed();
  const constant = Int32Array.from(variances.keys()).filter((j) => variances[j] === 0);
  for (const j of constant) root.column(j).fill(0);
  const scaling = { centres: new Float64Array(size), factors, constant };
  return { covariance, root, preparation: { states: [], variables: Int32Array.from(frame.variables), scaling } };
}
