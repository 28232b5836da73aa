// Whole jobs, numbered as in the reference timings, with the peers' folds and grid sizes.
import path from 'node:path';
import { formatPercent } from '../../../core/api/words.ts';
import { predictedClasses } from '../../../core/methods/classify/decisions.ts';
import { Random } from '../../../core/numeric/random.ts';
import { evenSteps, logSteps, range } from '../../../core/numeric/sequences.ts';
import { makeFolds } from '../../../core/validate/folds.ts';
import { column, fitOn, problemOf, resultOf, rowsWhere } from '../../support/analysis.js';
import { annotation, sharedData } from '../../support/data.js';
import { sharedFile } from '../../support/shared.js';
import { peer, RUNS, timed } from '../measure.js';

async function sparsePca() {
  const golub = await sharedData('golub.csv.gz');
  const options = { params: { components: 3 }, grid: { bound: evenSteps(2, 20, 10) }, folds: 5 };
  const { seconds, value } = await timed(() => resultOf('spc', golub, options));
  const variance = column(value.tables.factors, 'cumulative variance by projection').at(-1);
  return {
    seconds,
    quality: `bound ${value.params.bound}; ${column(value.tables.variance, 'nonzeros').join('/')} nonzero; variance ${formatPercent(variance, 2)}`,
    peerQuality: 'bound 20; 858/1088/877 nonzero; variance 25.32%',
  };
}

async function penalisedLda() {
  const srbct = await sharedData('srbct.csv.gz');
  const [train, test] = ['train', 'test'].map((part) =>
    rowsWhere(annotation(srbct, 'split'), (value) => value === part),
  );
  const exclude = test.map((row) => ({ sample: srbct.sampleNames[row], reason: 'test set' }));
  const options = {
    outcome: 'class',
    exclude,
    params: { components: 3, priors: true },
    grid: { lambda: evenSteps(0.005, 0.05, 10) },
  };
  const { seconds, value } = await timed(() => resultOf('plda', srbct, { ...options, folds: 6, validate: false }));
  const { applied, problem } = fitOn('plda', srbct, { outcome: 'class', params: value.params, train, test });
  const errors = rowsWhere(predictedClasses(applied.decision), (k, i) => k !== problem.outcome.values[test[i]]).length;
  return {
    seconds,
    quality: `test errors ${errors} of 20; ${value.metrics.selected} genes`,
    peerQuality: 'test errors 1 of 20; 921 genes',
  };
}

const logisticPath = (file, outcome, log) => async () => {
  const data = await sharedData(file);
  if (log) data.matrix.values.set(data.matrix.values.map(Math.log1p));
  const n = data.matrix.rows;
  const folds = new Array(n);
  makeFolds(problemOf('l1-logistic', data, { outcome }), range(n), 10, new Random(1, 'tuning', 'folds')).forEach(
    ({ test }, k) => test.forEach((row) => (folds[row] = k + 1)),
  );
  const job = { file: sharedFile('data', file), outcome, log, folds, runs: RUNS };
  const glmnet = peer('Rscript', [path.join(import.meta.dirname, '../glmnet.R')], job, 'r-cran-glmnet r-cran-jsonlite');
  // Without the peer, its default grid: 100 values down to a hundredth of the first.
  const { tuning } = glmnet ? {} : (await resultOf('l1-logistic', data, { outcome, validate: false })).tables;
  const cost =
    glmnet?.lambda.map((lambda) => 1 / (n * lambda)) ?? logSteps(tuning.rows[0][0], 100 * tuning.rows[0][0], 100);
  const { seconds, value } = await timed(() =>
    resultOf('l1-logistic', data, { outcome, grid: { cost }, folds: 10, validate: false }),
  );
  const quality = (deviance, selected) => `CV deviance ${deviance.toFixed(4)}; ${selected} genes`;
  return {
    seconds,
    quality: quality(Math.min(...column(value.tables.tuning, 'deviance')), value.metrics.selected),
    peerSeconds: glmnet?.seconds,
    peerQuality: glmnet ? quality(glmnet.deviance, glmnet.selected) : '',
  };
};

/** `recorded` is the peer's CPU seconds in the reference timings; `target` the ratio to reach. */
export const JOBS = [
  { row: 1, title: 'spc, golub', peer: 'PMA', recorded: 1.5, target: 10, run: sparsePca },
  { row: 6, title: 'plda, SRBCT', peer: 'penalizedLDA', recorded: 1.5, target: 10, run: penalisedLda },
  {
    row: 13,
    title: 'l1-logistic, golub',
    peer: 'glmnet',
    recorded: 0.7,
    target: 2,
    run: logisticPath('golub.csv.gz', 'class', false),
  },
  {
    row: 14,
    title: 'l1-logistic, hsmm',
    peer: 'glmnet',
    recorded: 4,
    target: 2,
    run: logisticPath('hsmm.csv.gz', 'media', true),
  },
];
