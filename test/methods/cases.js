import { acceptsOf } from '../../core/methods/registry.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { datasetOf, planted } from '../support/data.js';

/** A small problem with a clear signal, of the kind that a method accepts. `change` alters the rows of each table. */
export function caseFor(method, change = (rows) => rows) {
  const { tables, outcome, outcomeOptional, groups, wide } = acceptsOf(method);
  const data = tabulate(tables[0], (k) => {
    const { rows, labels } = planted({ n: 30, p: wide ? 48 : 16, seed: k + 1 });
    labels.study = rows.map((_, i) => (i % 4 < 2 ? 'first' : 'second'));
    const changed = change(rows);
    const kept = Object.entries(labels).map(([name, values]) => [name, values.slice(0, changed.length)]);
    return datasetOf(changed, Object.fromEntries(kept), { name: `table ${k + 1}` });
  });
  const needed = outcome.length > 0 && !outcomeOptional;
  const roles = groups === 'needed' ? { group: 'study' } : {};
  return { data, options: { roles, ...(needed && { outcome: outcome.includes('classes') ? 'class' : 'y' }) } };
}
