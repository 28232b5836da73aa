import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { mean } from '../../support/algebra.js';
import { fitOn } from '../../support/analysis.js';
import { annotation, datasetOf } from '../../support/data.js';
import { linkedTables, pearson } from '../../support/linked.js';
import { holds, near, notRun } from '../check.js';
import { canonicalRows } from '../simulate.js';

export const source =
  "Chapter 4 of Witten's thesis (2010), which has figures but no table of simulations; the strength of the signal is " +
  'our choice. The known correlation is from the model of Jung, Ahn and Jeon (2018). 30 repeats.';

const fit = (tables, params, options) => fitOn('scca', tables, { params: { components: 1, ...params }, ...options });

function recovery(seed, options) {
  const tables = linkedTables({ n: 50, p: [500, 1000], signal: [50, 100], weight: 0.3, seed });
  const { model, applied } = fit(tables, { bound: [5, 7] }, options);
  const y = annotation(tables[0], 'y').map(Number);
  return [model.axes[1].variables.filter((j) => j < 100).length, Math.abs(pearson(applied.scores[1], y))];
}

export default () => {
  const [plain, supervised] = [{}, { outcome: 'y' }].map((options) => {
    const runs = tabulate(30, (seed) => recovery(seed, options));
    return [0, 1].map((k) => mean(runs.map((run) => run[k])));
  });
  const gain = (what, k, digits) =>
    holds(
      `Figures 4.6 and 4.7: ${what}`,
      'higher with supervision',
      `${supervised[k].toFixed(digits)} against ${plain[k].toFixed(digits)}`,
      supervised[k] > plain[k],
    );
  const known = tabulate(30, (seed) => {
    const tables = canonicalRows(80, new Random('scca', seed)).map((rows) => datasetOf(rows));
    return pearson(...fit(tables, { bound: [Math.sqrt(20), Math.sqrt(15)] }).applied.scores);
  });
  return [
    gain('true variables found', 0, 1),
    gain('correlation of the score with the outcome', 1, 2),
    near('Fitted against true canonical correlation', 0.8362, mean(known), 0.03),
    notRun('Table 4.1, lymphoma', 'p = 0 on 21 of 22 chromosomes', 'the data are not at hand'),
  ];
};
