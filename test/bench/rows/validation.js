// Validation on several cores. The rows by the clock need a quiet machine.
import { compute } from '../../../core/app/compute.ts';
import { median } from '../../../core/numeric/statistics.ts';
import { Pool } from '../../../core/workers/pool.ts';
import { problemOf, resultOf } from '../../support/analysis.js';
import { sharedData } from '../../support/data.js';
import { RUNS } from '../measure.js';
import { simulate } from '../schedule.js';
import { markdown } from '../tables.js';

const computeOn = (pool, problem) => compute(pool, problem, { signal: new AbortController().signal, progress() {} });

const AIM_SECONDS = 30;

async function permutations() {
  const problem = problemOf('plda', await sharedData('srbct.csv.gz'), {
    outcome: 'class',
    validation: { permutations: 200 },
  });
  await using pool = new Pool(2);
  const { seconds, result } = await computeOn(pool, problem);
  return {
    seconds,
    peerSeconds: AIM_SECONDS,
    quality: `balanced accuracy ${result.metrics.balancedAccuracy.toFixed(3)}; p ${result.metrics.pValue.toFixed(3)}`,
    peerQuality: '',
  };
}

/** The two pools take turns. Their workers stay from run to run, as they do in the window. */
async function twoThreads() {
  const hsmm = await sharedData('hsmm.csv.gz');
  hsmm.matrix.values.set(hsmm.matrix.values.map(Math.log1p));
  const problem = problemOf('l1-logistic', hsmm, { outcome: 'media' });
  await using one = new Pool(1);
  await using two = new Pool(2);
  const runs = [];
  for (let run = 0; run < RUNS; run++) runs.push([await computeOn(one, problem), await computeOn(two, problem)]);
  const [peerSeconds, seconds] = [0, 1].map((k) => median(runs.map((pair) => pair[k].seconds)));
  const [peerQuality, quality] = runs[0].map(({ result }) => `fingerprint ${result.fingerprint.slice(0, 12)}`);
  return { seconds, peerSeconds, quality, peerQuality };
}

const CORES = [8, 16, 32];
const ESTIMATED = [
  ['l1-logistic', 'golub', { outcome: 'class' }],
  ['plda', 'srbct', { outcome: 'class' }],
  ['plda', 'srbct', { outcome: 'class', validation: { permutations: 99 } }, ', 99 permutations'],
  ['sos', 'srbct', { outcome: 'class' }],
  ['spc', 'golub'],
  ['sparse-kmeans', 'srbct'],
  ['glasso', 'golub', { steps: [{ id: 'most-variable', params: { count: 200 } }] }, ', 200 genes'],
];

/** Tasks are timed once, but the main thread's work is timed in every simulation. */
async function typical(...job) {
  const runs = [];
  for (let run = 0; run < RUNS; run++) runs.push(await simulate(...job));
  return runs.sort((a, b) => a.seconds - b.seconds)[RUNS >> 1];
}

async function estimates() {
  const rows = [];
  for (const [id, name, options = {}, remark = ''] of ESTIMATED) {
    const data = await sharedData(`${name}.csv.gz`);
    // Otherwise the first tasks would be charged for compiling the code.
    await resultOf(id, data, { ...options, validation: {} });
    const [problem, known] = [problemOf(id, data, options), new Map()];
    const [one, many] = [await typical(problem, 1, known), []];
    for (const cores of CORES) many.push(await typical(problem, cores, known));
    const { tasks, serial } = many[CORES.indexOf(16)];
    const gains = many.map(({ seconds }) => (one.seconds / seconds).toFixed(1));
    const share = `${((100 * serial) / one.seconds).toFixed(1)}%`;
    rows.push([`${id}, ${name}${remark}`, one.seconds.toFixed(2), tasks, share, ...gains]);
  }
  const columns = [
    'Default run',
    'Seconds on one core',
    'Tasks on 16',
    'Serial share',
    ...CORES.map((n) => `${n} cores`),
  ];
  console.log('ESTIMATED speed-ups, from measured task times on a simulated schedule. They leave out the start of');
  console.log(`workers and contention for memory.\n\n${markdown(columns, rows).join('\n')}\n`);
}

export const JOBS = [
  {
    row: 'nested',
    title: 'l1-logistic, hsmm, 5 x 5 folds; wall clock, two threads',
    peer: 'one thread',
    target: 1.8,
    run: twoThreads,
  },
  { row: 'cores', title: 'estimates for 8, 16 and 32 cores', run: estimates },
  {
    row: 'permutations',
    title: 'plda, SRBCT, 5 x 5 folds, 200 permutations; wall clock, two threads',
    peer: 'the aim',
    target: 1,
    run: permutations,
  },
];
