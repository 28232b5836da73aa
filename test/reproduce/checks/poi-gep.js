import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { fitterOf } from '../../../core/validate/choice.ts';
import { methodById } from '../../../core/methods/registry.ts';
import { centred, cosine, crossProduct, identity, mean, transpose, unit } from '../../support/algebra.js';
import { dense, fitOn } from '../../support/analysis.js';
import { covarianceDataset } from '../../support/components.js';
import { near } from '../check.js';

export const source =
  "Jung, Ahn and Jeon (2018) only suggest a user's own pair, so the check is their simulation of canonical " +
  "correlation (80 samples, 200 and 150 variables), with the pair SS' and I for the cross-correlations S. The sine " +
  'of the angle to the truth, at the best penalty; 20 repeats.';

/** The first `linked` variables correlate by 0.7 with each other, and by 0.6 with those of the other table. */
function table(common, p, linked, random) {
  const rows = common.map((shared) => {
    const own = Math.sqrt(0.6) * shared + Math.sqrt(0.1) * random.normal();
    return tabulate(p, (j) => (j < linked ? own + Math.sqrt(0.3) * random.normal() : random.normal()));
  });
  return transpose(rows).map((column) => unit(centred(column)));
}

function bestSine(columns, others, linked) {
  const a = crossProduct(crossProduct(others, columns));
  const top = Math.max(...a.map((column, j) => column[j]));
  const truth = a.map((_, j) => Number(j < linked));
  const { inspected } = fitOn('poi-gep', [a, identity(a.length)].map(covarianceDataset), {
    params: { components: 1, lambda: top },
    inspect(input, _, params) {
      const fit = fitterOf(methodById('poi-gep'), input, params);
      return tabulate(16, (i) => fit({ ...params, lambda: top * 0.75 ** i }).model.axes).flat();
    },
  });
  return Math.min(...inspected.map((axis) => Math.sqrt(1 - cosine(dense(axis, a.length), truth) ** 2)));
}

export default () => {
  const runs = tabulate(20, (repeat) => {
    const random = new Random('poi-gep', repeat);
    const common = tabulate(80, () => random.normal());
    const [x, y] = [table(common, 200, 20, random), table(common, 150, 15, random)];
    return [bestSine(x, y, 20), bestSine(y, x, 15)];
  });
  return [0.135, 0.129].map((published, k) =>
    near(`Table ${k + 1} of the pair`, published, mean(runs.map((run) => run[k])), 0.05),
  );
};
