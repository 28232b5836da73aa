// Variance is by projection, as in the reference timings. The peers draw no curve, so ours is left out of the time.
import path from 'node:path';
import { formatPercent } from '../../../core/api/words.ts';
import { projectedVariance } from '../../../core/methods/components/variance.ts';
import { methodById } from '../../../core/methods/registry.ts';
import { scope } from '../../../core/numeric/heap.ts';
import { evenSteps } from '../../../core/numeric/sequences.ts';
import { fitterOf } from '../../../core/validate/choice.ts';
import { finalInput } from '../../../core/validate/final.ts';
import { problemOf } from '../../support/analysis.js';
import { rowsOf, sharedData } from '../../support/data.js';
import { peer, timed } from '../measure.js';

/** Prepares golub, and fits the method at each of the `changes`. */
async function onGolub(id, params, changes = [{}]) {
  const [method, golub] = [methodById(id), await sharedData('golub.csv.gz')];
  return timed(() =>
    scope(() => {
      const problem = problemOf(id, golub, { params });
      const { input } = finalInput(method, problem);
      const fit = fitterOf(method, input, problem.params);
      return changes.map((change) => {
        const { model, converged } = fit({ ...problem.params, ...change });
        const counts = model.axes.map((axis) => axis.variables.length);
        return { counts, converged, variance: projectedVariance(input.blocks[0].x, model.axes).at(-1) };
      });
    }),
  );
}

const quality = ({ counts, variance, converged = true }) =>
  `${counts.join('/')} nonzero; variance ${formatPercent(variance, 3)}${converged ? '' : '; NOT CONVERGED'}`;

async function thresholds() {
  // arrayspc thresholds X'X a at its parameter, and we the covariance at half of lambda.
  const changes = evenSteps(100, 550, 10).map((threshold) => ({ lambda: (2 * threshold) / 38 }));
  const { seconds, value } = await onGolub('spca-enet', { components: 1 }, changes);
  const shown = value.filter(({ counts: [count] }) => count > 10 && count < 250).reverse();
  return {
    seconds,
    quality: `${shown.map(({ counts }) => counts).join('/')} nonzero: ${shown.map(({ variance }) => (100 * variance).toFixed(3)).join('/')}%`,
    peerQuality: '11/19/32/61/123/233 nonzero: 1.120/1.635/2.234/3.128/4.637/6.575%',
  };
}

async function fiftyEach() {
  const { seconds, value } = await onGolub('spca-enet', { components: 3, nonzeros: 50, ridge: 1 / 38 });
  return { seconds, quality: quality(value[0]), peerQuality: '50/50/50 nonzero; variance 4.327%' };
}

async function besideScikitLearn() {
  const job = { rows: rowsOf(await sharedData('golub.csv.gz')), runs: 3 };
  const ran = peer('/usr/bin/python3', [path.join(import.meta.dirname, '../sparse-pca.py')], job, 'python3-sklearn');
  const theirs = ran ?? { counts: [119, 58, 64], variance: 0.09747 };
  const { seconds, value } = await onGolub('spca-elimination', { components: 3, nonzeros: theirs.counts });
  return { seconds, quality: quality(value[0]), peerSeconds: ran?.seconds, peerQuality: quality(theirs) };
}

export const JOBS = [
  {
    row: 2,
    title: 'spca-enet at 10 thresholds, golub',
    peer: 'elasticnet',
    recorded: 0.4,
    target: 10,
    run: thresholds,
  },
  { row: 3, title: 'spca-enet with 50 variables, golub', peer: 'elasticnet', recorded: 47, target: 10, run: fiftyEach },
  { row: 4, title: 'spca-elimination, golub', peer: 'scikit-learn', recorded: 1.9, target: 5, run: besideScikitLearn },
];
