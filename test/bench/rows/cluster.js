import { evenSteps } from '../../../core/numeric/sequences.ts';
import { fitOn, resultOf } from '../../support/analysis.js';
import { sharedData } from '../../support/data.js';
import { timed } from '../measure.js';

async function sparseKmeans() {
  const srbct = await sharedData('srbct.csv.gz');
  const options = { params: { clusters: 4 }, grid: { bound: evenSteps(3, 30, 10) } };
  const { seconds, value } = await timed(() => resultOf('sparse-kmeans', srbct, options));
  const { objective } = fitOn('sparse-kmeans', srbct, { params: { clusters: 4, bound: 30 } });
  return {
    seconds,
    quality: `bound ${value.params.bound}; objective at bound 30 ${objective.toFixed(2)}`,
    peerQuality: 'bound 30; objective at bound 30 703.85',
  };
}

export const JOBS = [
  { row: 11, title: 'sparse-kmeans, SRBCT', peer: 'sparcl', recorded: 102, target: 10, run: sparseKmeans },
];
