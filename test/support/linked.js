// Tables that share a latent score, and the plain arithmetic to check a fit of them.
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { apply, centred, dot, norm, scaled, transpose } from './algebra.js';
import { dense } from './analysis.js';
import { datasetOf, noise, rowsOf } from './data.js';

/** Table k is u w' + noise, where w is `weight` on its first `signal[k]` variables. The annotation `y` is u. */
export function linkedTables({
  n = 30,
  p = [20, 12],
  signal = [5, 4],
  weight = 1,
  seed = 1,
  labels = () => ({}),
} = {}) {
  const random = new Random('linked', seed);
  const u = tabulate(n, () => random.normal());
  const annotations = { y: u, ...labels(u, random) };
  return p.map((cols, k) =>
    datasetOf(
      noise(n, cols, random).map((row, i) => row.map((value, j) => value + (j < signal[k] ? weight * u[i] : 0))),
      annotations,
      { name: 'ABCD'[k] },
    ),
  );
}

export const standardColumns = (dataset) =>
  transpose(rowsOf(dataset)).map((column) =>
    scaled(centred(column), Math.sqrt(column.length - 1) / norm(centred(column))),
  );

export const pearson = (a, b) => dot(centred(a), centred(b)) / norm(centred(a)) / norm(centred(b));

/** Each table's full weights on one component. */
export const weightsOf = ({ model }, tables, component = 0) =>
  tables.map((table, k) => dense(model.axes[component * tables.length + k], table.matrix.cols));

export const scoresOf = (tables, weights) => tables.map((table, k) => apply(standardColumns(table), weights[k]));
