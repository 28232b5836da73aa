// The coordinate Newton solver beside LIBLINEAR, and beside itself on one thread.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { formatCount, formatPercent } from '../../../core/api/words.ts';
import { range } from '../../../core/numeric/sequences.ts';
import { median, mean } from '../../../core/numeric/statistics.ts';
import { Pool } from '../../../core/workers/pool.ts';
import { problemOf, resultOf } from '../../support/analysis.js';
import { sharedData } from '../../support/data.js';
import { sharedFile } from '../../support/shared.js';
import { sparseProblem } from '../../support/sparse-problem.js';
import { RUNS, timed } from '../measure.js';

const COSTS = [0.01, 0.03, 0.1, 0.3, 1, 3, 10];
const FILES = {
  Reuters: ['reuters_acq_train.libsvm.gz', 'reuters_acq_test.libsvm'],
  a9a: ['a9a_train.libsvm.gz', 'a9a_test.libsvm.gz'],
};

function textOf(file) {
  const bytes = readFileSync(sharedFile('data', file));
  return String(file.endsWith('.gz') ? gunzipSync(bytes) : bytes);
}

/** On the lines of a LIBSVM file, for weights by index. */
function accuracy(text, intercept, weightOf) {
  const right = (line) => {
    const [label, ...cells] = line.trim().split(/\s+/);
    const pairs = cells.map((cell) => cell.split(':'));
    const score = pairs.reduce((sum, [index, value]) => sum + value * (weightOf(index) ?? 0), intercept);
    return Number(score > 0 === label > 0);
  };
  return mean(text.trim().split('\n').map(right));
}

/** The shell's `times` ends with the CPU time of its children. */
const LIBLINEAR = `
  best=$(for c in ${COSTS.join(' ')}; do
    echo "$(liblinear-train -q -s $0 -c $c -v 5 train | tr -dc 0-9.) $c"; done | sort -s -k1,1nr | head -1 | cut -d' ' -f2)
  liblinear-train -q -s $0 -c $best train model && echo $best && times`;

function liblinear(solver, [train, test]) {
  const cwd = mkdtempSync(path.join(tmpdir(), 'liblinear-'));
  try {
    writeFileSync(path.join(cwd, 'train'), textOf(train));
    const runs = Array.from({ length: RUNS }, () =>
      spawnSync('bash', ['-c', LIBLINEAR, solver], { cwd, encoding: 'utf8' }),
    );
    if (runs[0].status !== 0) return console.error('A peer did not run (Debian: liblinear-tools).');
    const secondsOf = ({ stdout }) =>
      [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2).reduce((sum, [, m, s]) => sum + 60 * m + Number(s), 0);
    const [head, body] = readFileSync(path.join(cwd, 'model'), 'utf8').split('\nw\n');
    const weights = body
      .trim()
      .split('\n')
      .map((weight) => (/^label -1/m.test(head) ? -weight : Number(weight)));
    const right = accuracy(textOf(test), 0, (index) => weights[index - 1]);
    return {
      peerSeconds: median(runs.map(secondsOf)),
      peerQuality: `cost ${parseFloat(runs[0].stdout)}; test ${formatPercent(right, 2)}; ${weights.filter(Boolean).length} nonzero`,
    };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** The same problem, so with no intercept. As in the reference timings, only LIBLINEAR's time includes reading. */
const besideLiblinear = (row, id, name, recorded) => ({
  row,
  title: `${id}, ${name}`,
  peer: 'LIBLINEAR',
  recorded,
  target: 2,
  async run() {
    const [train, test] = FILES[name];
    const options = { params: { intercept: false }, grid: { cost: COSTS }, folds: 5, validate: false };
    const data = await sharedData(train);
    const { seconds, value } = await timed(() => resultOf(id, data, options));
    const weights = new Map(value.tables.coefficients.rows);
    const right = accuracy(textOf(test), weights.get('(intercept)'), (index) => weights.get(index));
    return {
      seconds,
      quality: `cost ${value.params.cost}; test ${formatPercent(right, 2)}; ${value.metrics.selected} nonzero`,
      peerQuality: '',
      ...liblinear(id === 'l1-svm' ? '5' : '6', FILES[name]),
    };
  },
});

/** By the clock, so it needs two idle cores. The fit includes preparing the rows and building the tables. */
async function twoThreads() {
  const data = sparseProblem(50_000, 50_000, 200);
  const problem = problemOf('l1-logistic', data, { outcome: 'class', params: { cost: 0.25 } });
  const pools = [new Pool(1), new Pool(2)];
  const runs = [[], []];
  for (let run = 0; run < RUNS; run++) {
    for (const [k, pool] of pools.entries()) {
      const [execute, started] = [pool.executor(problem, new AbortController().signal), performance.now()];
      await execute('plan', { rows: range(problem.samples.length), seed: [1] });
      const planned = performance.now();
      const { findings } = await execute('final', { candidates: [problem.params], ranking: [0] });
      const [fit, whole] = [planned, started].map((from) => (performance.now() - from) / 1000);
      runs[k].push({ fit, whole, ...findings.metrics });
    }
  }
  await Promise.all(pools.map((pool) => pool.close()));
  const [one, two] = runs.map((each) => ({
    seconds: median(each.map(({ fit }) => fit)),
    quality:
      `objective ${each[0].objective}; ${formatCount(each[0].selected)} nonzero; ` +
      `${median(each.map(({ whole }) => whole)).toFixed(2)} s with planning`,
  }));
  return { ...two, peerSeconds: one.seconds, peerQuality: one.quality };
}

export const JOBS = [
  besideLiblinear(15, 'l1-logistic', 'Reuters', 0.9),
  besideLiblinear(16, 'l1-svm', 'Reuters', 1),
  besideLiblinear(17, 'l1-logistic', 'a9a', 2.4),
  besideLiblinear(18, 'l1-svm', 'a9a', 9.7),
  {
    row: 'threads',
    title: 'l1-logistic, 10 million entries, two threads, by the clock',
    peer: 'one thread',
    target: 1.5,
    run: twoThreads,
  },
];
