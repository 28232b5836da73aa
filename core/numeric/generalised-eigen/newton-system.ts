// The linear system of one Newton step in penalised-solve.ts. With g the columns of the root and J the derivative of
// the shrinkage at a variable, its matrix is I + the sum over the selected variables of (J / curvature) x (g g').
import { Cholesky } from '../cholesky.ts';
import { DenseMatrix } from '../dense.ts';
import { vector } from '../heap.ts';
import { scaledColumns } from '../some-columns.ts';
import { axpy, multiplyElements } from '../vector.ts';
import { ridgeSolver } from '../woodbury.ts';

/** The variables that survive the shrinkage, and their values before it, a row for each. */
export interface Survivors {
  variables: number[];
  values: DenseMatrix;
  curvatures: number[];
}

/** Under the entry penalty J is diagonal, so each column has a system of its own. Solves in place. */
export function solveByColumn(root: DenseMatrix, survivors: Survivors, lambda: number, b: DenseMatrix): void {
  const { variables, values, curvatures } = survivors;
  b.columns().forEach((column, k) => {
    const places = [...variables.keys()].filter((s) => Math.abs(values.get(s, k)) > lambda || lambda === 0);
    if (places.length === 0) return;
    const own = places.map((s) => variables[s]);
    ridgeSolver(scaledColumns(root, own, (s) => 1 / Math.sqrt(curvatures[places[s]])).transposed(), 1)(column);
  });
}

/** Under the row penalty J = (1 - cut) I + cut w w', for the unit row w and cut = lambda / its length. */
interface Rows extends Survivors {
  cuts: number[];
}

/** With few variables, the rank-one terms go through Woodbury's identity. */
function solveOverVariables(root: DenseMatrix, { variables, values, curvatures, cuts }: Rows, b: DenseMatrix): void {
  const size = variables.length;
  const evenPart = scaledColumns(root, variables, (s) => Math.sqrt((1 - cuts[s]) / curvatures[s]));
  const solve = ridgeSolver(evenPart.transposed(), 1);
  const columns = scaledColumns(root, variables, (s) => Math.sqrt(cuts[s] / curvatures[s]));
  const solved = DenseMatrix.from(columns);
  for (const column of [...solved.columns(), ...b.columns()]) solve(column);
  const [capacitance, cosines] = [columns.crossProduct(solved), values.rowProduct()];
  for (let at = 0; at < size * size; at++) capacitance.values[at] *= cosines.values[at];
  for (let s = 0; s < size; s++) capacitance.values[s * (size + 1)] += 1;
  const [products, weights] = [columns.crossProduct(b), vector(size)];
  for (let k = 0; k < b.cols; k++) for (let s = 0; s < size; s++) weights[s] += products.get(s, k) * values.get(s, k);
  new Cholesky(capacitance).solve(weights);
  for (let k = 0; k < b.cols; k++) for (let s = 0; s < size; s++) products.set(s, k, weights[s] * values.get(s, k));
  axpy(-1, solved.times(products).values, b.values);
}

/** With many, the matrix is written out block by block. */
function solveOverSamples(root: DenseMatrix, { variables, values, curvatures, cuts }: Rows, b: DenseMatrix): void {
  const m = root.rows;
  const system = DenseMatrix.identity(m * b.cols);
  const plain = scaledColumns(root, variables).transposed();
  const [weighted, weights] = [DenseMatrix.from(plain), vector(variables.length)];
  for (let l = 0; l < b.cols; l++) {
    for (let k = 0; k <= l; k++) {
      for (let s = 0; s < weights.length; s++) {
        weights[s] = ((k === l ? 1 - cuts[s] : 0) + cuts[s] * values.get(s, k) * values.get(s, l)) / curvatures[s];
      }
      for (let i = 0; i < m; i++) multiplyElements(plain.column(i), weights, weighted.column(i));
      const block = plain.crossProduct(weighted);
      for (let i = 0; i < m; i++) axpy(1, block.column(i), system.column(l * m + i).subarray(k * m));
    }
  }
  new Cholesky(system).solve(b.values);
}

/** Solves in place, and leaves the survivors' rows at unit length. */
export function solveCoupled(root: DenseMatrix, survivors: Survivors, lambda: number, b: DenseMatrix): void {
  const { variables, values } = survivors;
  const cuts = variables.map((_, s) => {
    let squares = 0;
    for (let k = 0; k < values.cols; k++) squares += values.get(s, k) ** 2;
    for (let k = 0; k < values.cols; k++) values.set(s, k, values.get(s, k) / Math.sqrt(squares));
    return Math.min(1, lambda / Math.sqrt(squares));
  });
  (variables.length <= b.values.length ? solveOverVariables : solveOverSamples)(root, { ...survivors, cuts }, b);
}
