// Wall-clock time on the pool, so run it on a quiet machine.
import { compute } from '../../../core/app/compute.ts';
import { Pool } from '../../../core/workers/pool.ts';
import { problemOf } from '../../support/analysis.js';
import { sharedData } from '../../support/data.js';

const AIM_SECONDS = 30;

async function permutations() {
  const problem = problemOf('plda', await sharedData('srbct.csv.gz'), {
    outcome: 'class',
    validation: { permutations: 200 },
  });
  await using pool = new Pool(2);
  const { seconds, result } = await compute(pool, problem, { signal: new AbortController().signal, progress() {} });
  return {
    seconds,
    peerSeconds: AIM_SECONDS,
    quality: `balanced accuracy ${result.metrics.balancedAccuracy.toFixed(3)}; p ${result.metrics.pValue.toFixed(3)}`,
    peerQuality: '',
  };
}

export const JOBS = [
  {
    row: 'permutations',
    title: 'plda, SRBCT, 5 x 5 folds, 200 permutations; wall clock, two threads',
    peer: 'the aim',
    target: 1,
    run: permutations,
  },
];
