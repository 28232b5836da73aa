import { acceptsOf } from '../../core/methods/registry.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { centred, crossProduct, scaled, transpose } from '../support/algebra.js';
import { datasetOf, planted } from '../support/data.js';

/** The covariance matrix of the rows. All but the first list their variables backwards, to be matched by name. */
function covarianceCase(rows, k) {
  // Measuring from the first row leaves a constant column exactly zero.
  const columns = transpose(rows).map((column) => centred(column.map((value) => value - column[0])));
  const names = columns.map((_, j) => `v${j + 1}`);
  if (k > 0) [columns, names].forEach((list) => list.reverse());
  const matrix = crossProduct(columns).map((column) => scaled(column, 1 / rows.length));
  const extra = { name: `matrix ${k + 1}`, kind: 'covariance', sampleSize: rows.length, variableNames: names };
  return datasetOf(matrix, {}, extra);
}

/** A small problem with a clear signal, of the kind that a method accepts. `change` alters the rows of each table. */
export function caseFor(method, change = (rows) => rows) {
  const { tables, outcome, outcomeOptional, groups, wide, samples } = acceptsOf(method);
  const data = tabulate(tables[0], (k) => {
    const { rows, labels } = planted({ n: 30, p: wide ? 48 : 16, seed: k + 1 });
    labels.study = rows.map((_, i) => (i % 4 < 2 ? 'first' : 'second'));
    const changed = change(rows);
    if (!samples) return covarianceCase(changed, k);
    const kept = Object.entries(labels).map(([name, values]) => [name, values.slice(0, changed.length)]);
    return datasetOf(changed, Object.fromEntries(kept), { name: `table ${k + 1}` });
  });
  const needed = outcome.length > 0 && !outcomeOptional;
  const roles = groups === 'needed' ? { group: 'study' } : {};
  return { data, options: { roles, ...(needed && { outcome: outcome.includes('classes') ? 'class' : 'y' }) } };
}
