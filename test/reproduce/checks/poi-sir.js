import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { centred, dot, mean, transpose } from '../../support/algebra.js';
import { fitOn } from '../../support/analysis.js';
import { datasetOf } from '../../support/data.js';
import { atLeast } from '../check.js';

export const source =
  'Jung, Ahn and Jeon (2018), Table S8: the outcome is the half of a yin-yang symbol in which the first two variables ' +
  'fall. The share of 20 repeats that select exactly those two, at half the largest penalty.';

function taiChi(random) {
  const [radius, angle] = [2 * Math.sqrt(random.uniform()), 2 * Math.PI * random.uniform()];
  const [a, b] = [radius * Math.cos(angle), radius * Math.sin(angle)];
  const [upper, lower] = [Math.hypot(a, b - 1), Math.hypot(a, b + 1)];
  return [a, b, Number(upper < 1 ? upper > 0.25 : lower < 1 ? lower < 0.25 : a > 0)];
}

function exactShare(n, p, solver) {
  const exact = (repeat) => {
    const random = new Random('poi-sir', n, p, repeat);
    const points = tabulate(n, () => taiChi(random));
    const rows = points.map(([a, b]) => [a, b, ...tabulate(p - 2, () => random.normal())]);
    const y = points.map((point) => point[2]);
    // With two slices A = ff', whose largest entry, and that of its unit eigenvector, set the largest penalty.
    const deviations = centred(y);
    const f = transpose(rows).map((column) => dot(column, deviations) / Math.sqrt(n * dot(deviations, deviations)));
    const top = Math.max(...f.map(Math.abs));
    const lambda = (solver === 'fast' ? top / Math.hypot(...f) : top * top) / 2;
    const { model } = fitOn('poi-sir', datasetOf(rows, { y }), {
      outcome: 'y',
      scale: 'center',
      params: { lambda, solver },
    });
    return Number(model.axes[0].variables.join() === '0,1');
  };
  return mean(tabulate(20, exact));
}

const FEW =
  'with 100 samples the weaker variable is near the level of noise; an independent implementation of the iteration reached 0.8, 0.75 and 0.55';

export default () => [
  ...[10, 100, 500].map((p) => atLeast(`1,000 samples, ${p} variables`, 1, exactShare(1000, p, 'iterative'), 0.1)),
  ...[10, 100, 500].map((p) => atLeast(`100 samples, ${p} variables`, 1, exactShare(100, p, 'iterative'), 0.1, FEW)),
  ...[100, 500].map((p) => atLeast(`100 samples, ${p} variables, fast form`, 1, exactShare(100, p, 'fast'), 0.1, FEW)),
];
