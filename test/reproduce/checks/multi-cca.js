import { tabulate } from '../../../core/numeric/sequences.ts';
import { mean, sum } from '../../support/algebra.js';
import { fitOn } from '../../support/analysis.js';
import { linkedTables } from '../../support/linked.js';
import { holds } from '../check.js';

export const source =
  "Figure 4.4 of Witten's thesis (2010): three tables of 100, 200 and 300 variables, a fifth of them linked. The " +
  'strength of the signal (weights of 1) is our choice. 30 repeats.';

const signal = [20, 40, 60];

export default () => {
  const runs = tabulate(30, (seed) => {
    const tables = linkedTables({ n: 50, p: [100, 200, 300], signal, seed });
    const bound = signal.map((count) => 0.95 * Math.sqrt(count));
    const { axes } = fitOn('multi-cca', tables, { params: { components: 1, bound } }).model;
    const found = sum(axes.map(({ variables }, k) => variables.filter((j) => j < signal[k]).length));
    return [found, sum(axes.map(({ variables }) => variables.length)) - found];
  });
  const [found, wrong] = [0, 1].map((k) => mean(runs.map((run) => run[k])));
  const reached = `${found.toFixed(1)} of 120 found, and ${wrong.toFixed(1)} others`;
  return [holds('Linked variables', 'mostly recovered', reached, found > 114 && wrong < 6)];
};
