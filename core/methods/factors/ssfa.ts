import { z } from 'zod';
import { InputError } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { counted, formatCount } from '../../api/words.ts';
import { doublesSchema } from '../../data/plain.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { vector, vectorOf } from '../../numeric/heap.ts';
import { columnSquares } from '../../numeric/matrix.ts';
import { Random } from '../../numeric/random.ts';
import { rowSpace } from '../../numeric/row-space.ts';
import { range, tabulate } from '../../numeric/sequences.ts';
import { sparseAxis } from '../axes.ts';
import { defineMethod, type Fit } from '../contract.ts';
import { tableOf } from '../family.ts';
import type { Input } from '../input.ts';
import { components, maxIterations, tolerance } from '../shared-params.ts';
import { factorSchema, factorScores, loadingsIn, presentation, toCovariance } from './model.ts';
import { correlationsOf, isSameSolution, polish, randomRun, varimaxRun } from './sparsest-search.ts';
import { type Run, SparsestFactors } from './sparsest.ts';

const params = {
  components: {
    ...components,
    label: 'Factors',
    help: 'How many groups to sort the variables into. The result shows the misfit with fewer and with more.',
  },
  search: {
    type: 'choice',
    label: 'Search',
    help:
      'The fit has many local optima. The thorough search adds a start from rotated principal components, then ' +
      'moves single variables while that helps, and usually fits better than the random starts of the paper.',
    default: 'polished',
    choices: [
      { value: 'polished', label: 'Thorough' },
      { value: 'plain', label: 'Random starts only' },
    ],
    advanced: true,
  },
  starts: {
    type: 'integer',
    label: 'Random starts',
    help:
      'Up to three times as many are added, until the best solution has been found twice. On a large table the ' +
      'thorough search adds none.',
    default: 50,
    min: 1,
    max: 10_000,
    advanced: true,
  },
  tolerance: tolerance(
    1e-5,
    'A run is finished when a round lowers the unexplained share of variance by less than this.',
  ),
  maxIterations: maxIterations(1000),
} as const satisfies ParamSpecs;
type SsfaParams = ParamsOf<typeof params>;

const ssfaSchema = factorSchema.extend({
  /** For every variable. */
  uniqueVariances: doublesSchema,
  correlations: z.array(z.array(z.number())),
  runs: z.int(),
  foundTwice: z.boolean(),
  /** With 1, 2, ... factors, or null where a factor emptied. */
  misfits: z.array(z.number().nullable()),
});
type SsfaModel = z.infer<typeof ssfaSchema>;

/** The multiplications of one round: products with the table, and the eigenvalues of its short side. */
const workOf = (rank: number, variables: number): number => rank * rank * (variables + 10 * rank);
const MAX_WORK = 4e8;
/** The moves of one polishing sweep, times the work of a round, stay under this. */
const SWEEP_WORK = 2e8;
const FEWEST_MOVES = 10;

function refuseLarge({ blocks: [{ x }] }: Input): void {
  const fits = (variables: number): boolean => workOf(Math.min(x.rows, variables), variables) <= MAX_WORK;
  if (fits(x.cols)) return;
  const most = range(x.cols).findLastIndex(fits);
  throw new InputError(
    `With this many samples ssfa takes at most ${formatCount(most)} variables, and the table has ` +
      `${formatCount(x.cols)}. Keep the most variable (--prep most-variable:${most}), or use semi-sparse-pca.`,
  );
}

/** Constant variables belong to no factor, and are left out. */
function problemOf({ blocks: [block] }: Input, settings: SsfaParams) {
  const { root, values } = rowSpace(block.x, toCovariance(block));
  const variances = columnSquares(root);
  const varying = range(root.cols).filter((j) => variances[j] > 0);
  const solver = new SparsestFactors(DenseMatrix.fromColumns(Array.from(varying, (j) => root.column(j))), settings);
  return { solver, values, variances, varying, count: Math.min(settings.components, root.rows) };
}
type Problem = ReturnType<typeof problemOf>;

function search({ solver, count }: Problem, settings: SsfaParams, starts: (Run | null)[], { seed }: Input) {
  const polished = settings.search === 'polished';
  const runs = [...starts, polished ? varimaxRun(solver, count) : null].filter((run) => run !== null);
  if (runs.length === 0) {
    throw new InputError(
      `Every start of ssfa lost a factor: the variables do not make ${count} groups. Ask for fewer factors (components).`,
    );
  }
  const bestRun = (): Run => runs.reduce((best, run) => (run.misfit < best.misfit ? run : best));
  const twinsOf = (best: Run): number => runs.filter((run) => isSameSolution(solver, best, run)).length;
  const moves = Math.max(FEWEST_MOVES, Math.floor(SWEEP_WORK / workOf(solver.root.rows, solver.root.cols)));
  const added = polished && moves < solver.root.cols ? 0 : 3 * settings.starts;
  let foundTwice = twinsOf(bestRun()) > 1;
  for (let extra = 0; !foundTwice && extra < added; extra++) {
    const [before, run] = [bestRun(), randomRun(solver, count, new Random(...seed, 'extra', extra))];
    if (!run) continue;
    runs.push(run);
    foundTwice = run.misfit < before.misfit ? twinsOf(run) > 1 : isSameSolution(solver, before, run);
  }
  const best = polished ? polish(solver, bestRun(), moves) : bestRun();
  return { best, runs: runs.length, foundTwice: twinsOf(best) > 1 };
}

function modelOf({ solver: { root }, values, variances, varying, count }: Problem, best: Run) {
  const spread = (kept: ArrayLike<number>, sign = 1): Float64Array<ArrayBuffer> => {
    const full = new Float64Array(variances.length);
    varying.forEach((j, k) => (full[j] = sign * kept[k] + 0));
    return full;
  };
  // The determinate part of the scores is X S^+ G, with G the covariances of variables and factors.
  const scoring = (group: number): Float64Array => {
    const [weights, turned] = [
      vectorOf(best.structure.subarray(group * root.cols, (group + 1) * root.cols)),
      vector(root.rows),
    ];
    root.multiply(weights, turned);
    values.forEach((value, k) => (turned[k] /= value ** 4));
    root.multiplyTransposed(turned, weights);
    return weights;
  };
  // Without full rank the estimated unique variances collapse, so what the factor leaves stands in for them.
  const unique = best.unique.map((own, k) =>
    root.rows < root.cols ? Math.max(0, variances[varying[k]] - best.loadings[k] ** 2) : own * own,
  );
  const [order, correlations] = [presentation(best, count), correlationsOf(best)];
  return {
    axes: order.map(({ group, sign }, k) => sparseAxis(`Factor ${k + 1}`, spread(loadingsIn(best, group), sign))),
    scoring: order.map(({ group, sign }) => spread(scoring(group), sign)),
    trends: 0,
    unexplained: best.misfit,
    uniqueVariances: spread(unique),
    correlations: order.map((a) =>
      order.map((b) => (a === b ? 1 : a.sign * b.sign * correlations[a.group][b.group] + 0)),
    ),
  };
}

function warningsOf(
  { solver: { root }, count }: Problem,
  settings: SsfaParams,
  runs: number,
  twice: boolean,
): string[] {
  const said: [boolean, string][] = [
    [
      count < settings.components,
      `The table has variation for only ${counted(count, 'factor')}, not ${settings.components}.`,
    ],
    [
      root.cols < 3 * count,
      'There are fewer than three variables for each factor, so the loadings are poorly determined.',
    ],
    [
      root.rows < root.cols,
      'There are too few samples for so many variables, or some variables repeat others. The groups can still be ' +
        'found, but noise cannot be told from misfit: each unique variance is shown as all that the factor leaves.',
    ],
    [
      !twice && settings.search === 'plain',
      `The best solution came up once only in ${counted(runs, 'run')}, so a better one may exist. Try the thorough search.`,
    ],
  ];
  return said.filter(([applies]) => applies).map(([, warning]) => warning);
}

function fitter(input: Input, settings: SsfaParams, starts: (Run | null)[]) {
  const problem = problemOf(input, settings);
  const { solver, count } = problem;
  return (): Fit<SsfaModel, SsfaParams> => {
    const { best, runs, foundTwice } = search(problem, settings, starts, input);
    const most = Math.min(Math.max(8, count + 3), solver.root.rows, Math.max(count, Math.floor(solver.root.cols / 2)));
    const misfits = tabulate(most, (k) => (k + 1 === count ? best : varimaxRun(solver, k + 1))?.misfit ?? null);
    return {
      model: { ...modelOf(problem, best), runs, foundTwice, misfits },
      objective: best.misfit,
      iterations: best.iterations,
      converged: best.converged,
      reached: { components: count },
      warnings: warningsOf(problem, settings, runs, foundTwice),
    };
  };
}

export const ssfa = defineMethod({
  id: 'ssfa',
  family: 'factors',
  title: 'Sparsest factor analysis',
  summary:
    'Puts each variable on exactly one of a few correlated factors, and lets it keep noise of its own. Best with ' +
    'more samples than variables.',
  citation: 'Adachi and Trendafilov (2018)',
  accepts: { covariance: true },
  scale: 'unit',
  centres: true,
  params,
  modelSchema: ssfaSchema,
  plan(input) {
    refuseLarge(input);
    return {};
  },
  tuning: null,
  path: 'cold',
  starts: {
    count: ({ starts }) => starts,
    runner(input, settings) {
      const { solver, count } = problemOf(input, settings);
      return (random) => randomRun(solver, count, random);
    },
  },
  fitter,
  apply: factorScores,
  tables({ axes, uniqueVariances, correlations, runs, foundTwice, misfits, unexplained }, { blocks: [block] }) {
    const names = axes.map((axis) => axis.name);
    return {
      factorCorrelations: tableOf(['factor', names], ...names.map((name, k) => [name, correlations[k]] as const)),
      uniqueVariances: tableOf(
        ['variable', tabulate(block.x.cols, (j) => block.variableName(j))],
        ['unique variance', uniqueVariances],
      ),
      factorCounts: tableOf(
        ['factors', misfits.map((_, k) => k + 1)],
        ['unexplained', misfits],
        ['chosen', misfits.map((_, k) => k + 1 === axes.length)],
      ),
      factorSearch: tableOf(['runs', [runs]], ['unexplained', [unexplained]], ['best found twice', [foundTwice]]),
    };
  },
});
