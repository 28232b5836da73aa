// Ten times the variables, for every method without a limit on them. METHODS=ID,ID picks some.
//
// The job is what each fold of an analysis repeats, on one thread: prepare the rows and plan the grid; then prepare them
// again, run any restarts, and fit the middle candidate. All else has its default. The table has 100 samples of normal
// noise in two classes. One variable in 20 also follows the class, and another a normal score, each with a normal
// loading. So the narrow table is the first tenth of the wide one, and the signal has the same share of both.
import { InputError } from '../../../core/api/errors.ts';
import { storedDense } from '../../../core/data/stored-matrix.ts';
import { acceptsOf } from '../../../core/methods/registry.ts';
import { DenseMatrix } from '../../../core/numeric/dense.ts';
import { scope, vector, vectorOf } from '../../../core/numeric/heap.ts';
import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { fitOn, problemOf, runOf } from '../../support/analysis.js';
import { datasetOf } from '../../support/data.js';
import { chosenMethods, jobFor } from '../any-method.js';
import { timed } from '../measure.js';
import { markdown } from '../tables.js';

const SAMPLES = 100;
const SIZES = [5000, 50_000];
const TARGET = 12;
/** Of this many variables, one follows each factor. Their loadings have these standard deviations. */
const PERIOD = 20;
const STRENGTHS = [2, 1.5];
/** A job is repeated, up to five times, while that takes no longer than this. */
const REPEAT_SECONDS = 2;

export function plantedTable(p) {
  const random = new Random('scaling');
  const factors = [tabulate(SAMPLES, (i) => 2 * (i % 2) - 1), tabulate(SAMPLES, () => random.normal())];
  const matrix = storedDense(SAMPLES, p);
  for (let j = 0; j < p; j++) {
    const k = Math.min(j % PERIOD, factors.length);
    const [factor, loading] = k < factors.length ? [factors[k], STRENGTHS[k] * random.normal()] : [factors[0], 0];
    for (let i = 0; i < SAMPLES; i++) matrix.values[j * SAMPLES + i] = loading * factor[i] + random.normal();
  }
  const labelled = datasetOf(
    factors[0].map(() => [0]),
    { class: factors[0].map((side) => (side < 0 ? 'A' : 'B')) },
  );
  return { ...labelled, matrix, variableNames: tabulate(p, (j) => `v${j + 1}`) };
}

export async function planAndFit(id, { data, options }) {
  const problem = problemOf(id, data, options);
  const { grid = {}, defaults, chosen } = await runOf(problem).execute('plan', { rows: problem.training, seed: [1] });
  const middle = Object.entries(grid).map(([name, values]) => [name, values[values.length >> 1]]);
  return fitOn(id, data, { ...options, params: { ...defaults, ...chosen, ...Object.fromEntries(middle) } });
}

/** The first run compiles the code, so it counts only for a job too long to repeat. */
async function secondsOf(job) {
  const first = await timed(job, 1);
  const runs = Math.min(5, Math.floor(REPEAT_SECONDS / first.seconds));
  return runs > 0 ? timed(job, runs) : first;
}

/** Strictly linear work, to show what the caches alone do to a ratio. */
function products({ matrix: { rows, cols, values } }) {
  scope(() => {
    const [x, u, v] = [new DenseMatrix(rows, cols, vectorOf(values)), vector(rows).fill(1), vector(cols)];
    for (let pass = 0; pass < 100; pass++) x.multiplyTransposed(u, v);
  });
}

async function scaling() {
  const tables = SIZES.map(plantedTable);
  const refusals = [];
  const measure = async (name, jobOn) => {
    const runs = [];
    try {
      for (const table of tables.toReversed()) runs.unshift(await secondsOf(jobOn(table)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(`${name} is not timed. ${error.message}`);
      return [];
    }
    const ratio = runs[1].seconds / runs[0].seconds;
    const shown = ratio <= TARGET ? ratio.toFixed(1) : `**${ratio.toFixed(1)}**`;
    const rounds = runs.map(({ value }) => value?.iterations).join(', ');
    const row = [name, ...runs.map(({ seconds }) => seconds.toFixed(3)), shown, runs[0].value ? rounds : ''];
    console.error(`  ${row.join('  ')}`);
    return [{ ratio, row }];
  };
  const measured = [];
  for (const method of chosenMethods().filter((each) => acceptsOf(each).maxVariables === null)) {
    const jobOn = (table) => planAndFit.bind(null, method.id, jobFor(method, table));
    measured.push(...(await measure(`\`${method.id}\``, jobOn)));
  }
  const yardstick = await measure("100 products X'u, for comparison", (table) => () => products(table));
  const rows = [...measured.toSorted((a, b) => b.ratio - a.ratio), ...yardstick].map(({ row }) => row);
  console.log(`Planning the grid and one fit, ${SAMPLES} samples, CPU seconds. Bold ratios are above ${TARGET}.\n`);
  console.log(markdown(['Method', ...SIZES.map((p) => `${p} variables`), 'Ratio', 'Iterations'], rows).join('\n'));
  console.log(`\n${measured.filter(({ ratio }) => ratio <= TARGET).length} of ${measured.length} meet the target.`);
  console.log(`${refusals.join('\n')}\n`);
}

export const JOBS = [{ row: 'scaling', title: 'ten times the variables', slow: true, run: scaling }];
