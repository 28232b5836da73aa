// The unpenalised part of a linear model: the covariates' terms, as columns that a solver can take.
import { InputError } from '../api/errors.ts';
import { counted, listed, quoted } from '../api/words.ts';
import { Cholesky } from '../numeric/cholesky.ts';
import { DenseMatrix } from '../numeric/dense.ts';
import { scope } from '../numeric/heap.ts';
import { mean } from '../numeric/statistics.ts';
import { type Term, termName, termsOf, termValues } from './covariates.ts';
import type { Block } from './input.ts';

/** A term is aliased if those before it leave less than this share of its sum of squares unexplained. */
const ALIASED = 1e-10;

export interface Adjustment {
  /** Of unit mean square, and centred if there is an intercept. */
  columns: Float64Array[];
  /** From the columns' weights: the terms in their own units, and what they add to the intercept. */
  termsFor(weights: ArrayLike<number>): { terms: Term[]; shift: number };
  warnings: string[];
}

function standardised(term: Term, values: Float64Array, intercept: boolean) {
  const centre = !intercept ? 0 : values.every((value) => value === values[0]) ? values[0] : mean(values);
  const size = Math.sqrt(mean(values.map((value) => (value - centre) ** 2))) || 1;
  return { term, centre, size, column: values.map((value) => (value - centre) / size) };
}

export function adjustmentFor({ x: { rows }, covariates }: Block, intercept: boolean): Adjustment {
  const all = termsOf(covariates).map((term) => standardised(term, termValues(term, covariates), intercept));
  if (all.length > 0 && all.length + 2 > rows) {
    throw new InputError(
      `The covariates take ${counted(all.length, 'term')}, too many for ${counted(rows, 'sample')}. Leave some out.`,
    );
  }
  const kept = scope(() => {
    const design = DenseMatrix.fromColumns(
      all.map(({ column }) => column),
      rows,
    );
    const { r } = new Cholesky(design.crossProduct(), ALIASED * rows);
    return all.filter((_, k) => r.get(k, k) > 0);
  });
  const aliased = all.filter((each) => !kept.includes(each)).map(({ term }) => quoted(termName(term)));
  return {
    columns: kept.map(({ column }) => column),
    termsFor: (weights) => ({
      terms: kept.map(({ term, size }, k) => ({ ...term, weight: weights[k] / size })),
      shift: kept.reduce((shift, { centre, size }, k) => shift - (weights[k] / size) * centre, 0),
    }),
    warnings:
      aliased.length > 0
        ? [`Left out ${listed(aliased)}, which the other covariates determine: their effects cannot be told apart.`]
        : [],
  };
}
