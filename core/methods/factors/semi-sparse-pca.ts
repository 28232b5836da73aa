import { z } from 'zod';
import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { counted, formatCount } from '../../api/words.ts';
import { vector } from '../../numeric/heap.ts';
import type { Matrix } from '../../numeric/matrix.ts';
import { Random } from '../../numeric/random.ts';
import { tabulate } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { dot } from '../../numeric/vector.ts';
import { sparseAxis } from '../axes.ts';
import { totalSquares } from '../components/variance.ts';
import { defineMethod, type Fit } from '../contract.ts';
import { tableOf } from '../family.ts';
import type { Block, Input } from '../input.ts';
import { components, maxIterations, tolerance } from '../shared-params.ts';
import { explainedBy, type LocalGroups } from './local-groups.ts';
import { factorSchema, factorScores, loadingsIn, toCovariance } from './model.ts';
import { NOISE_COLUMNS, noiseDiagnostic, noiseRowsSchema, type Solved } from './noise-diagnostic.ts';
import { SemiSparse } from './semi-sparse.ts';

const params = {
  components: {
    ...components,
    label: 'Overall trends',
    help: 'How many principal components to take out before grouping. With 0, the groups are sparse components that do not overlap.',
    min: 0,
  },
  clusters: {
    type: 'integer',
    label: 'Most groups',
    help: 'Groups that end up empty are dropped. Ten or twenty fit nearly as well as hundreds, and are easier to read.',
    default: null,
    unset: 'As many as the samples allow, up to 250 or a quarter of the variables',
    min: 1,
    advanced: false,
  },
  starts: {
    type: 'integer',
    label: 'Random starts',
    help: 'Tried beside the start from the next principal components. The best fit is kept.',
    default: null,
    unset: '50 with up to 20 groups, otherwise none',
    min: 0,
    max: 10_000,
    advanced: true,
  },
  grow: {
    type: 'integer',
    label: 'Groups to add',
    help: 'Adds this many groups to the finished fit, one at a time, and shows what each gains.',
    default: 0,
    min: 0,
    max: 1000,
    advanced: true,
  },
  noise: {
    type: 'boolean',
    label: 'Test against noise',
    help: 'Refits 70 times with noise added to the table, and shows how much changes. It needs the samples.',
    default: false,
    advanced: true,
  },
  tolerance: tolerance(
    0.05,
    'The fit is finished when a round changes no loading by more than this share of the largest.',
  ),
  maxIterations: maxIterations(500),
} as const satisfies ParamSpecs;
type SemiParams = ParamsOf<typeof params>;

const semiSchema = factorSchema.extend({
  /** The share of each principal component, and of each axis. */
  scree: z.array(z.number()),
  shares: z.array(z.number()),
  afterTrends: z.number(),
  covarianceMisfit: z.number(),
  history: z.array(
    z.object({ stage: z.int(), groups: z.int(), residuals: z.array(z.number()), moved: z.array(z.int()) }),
  ),
  noise: noiseRowsSchema,
});
type SemiModel = z.infer<typeof semiSchema>;

/** All the singular vectors are needed, at a cost of the cube of this. */
const MAX_SHORT_SIDE = 1500;
const SCREE = 20;

const problemOf = (block: Block, settings: SemiParams, x: Matrix = block.x): SemiSparse =>
  new SemiSparse(x, toCovariance(block), {
    ...settings,
    clusters: required(settings.clusters, 'the plan sets the groups'),
  });

function axesOf({ problem, fit }: Solved) {
  const { trends, values } = problem;
  const loadings = [...problem.trendLoadings(), ...fit.directions.map((_, group) => loadingsIn(fit, group))];
  const squares = loadings.map((column) => total(column.map((loading) => loading * loading)));
  // Without trends it is a sparse PCA, whose loadings are shown at unit length.
  const lengths = squares.map((each) => (trends === 0 ? Math.sqrt(each) : 1));
  const name = (k: number): string => (k < trends ? `Trend ${k + 1}` : `Group ${k - trends + 1}`);
  const whole = total(values.map((value) => value * value));
  return {
    axes: loadings.map((column, k) =>
      sparseAxis(
        name(k),
        column.map((loading) => loading / lengths[k]),
      ),
    ),
    scoring: problem.scoring(fit).map((weights, k) => weights.map((weight) => weight * lengths[k] + 0)),
    trends,
    shares: squares.map((each) => each / whole),
    scree: values.slice(0, Math.max(SCREE, trends + 5)).map((value) => (value * value) / whole),
  };
}

function isCentred({ x, covariance }: Block): boolean {
  const sums = vector(x.cols);
  x.multiplyTransposed(vector(x.rows).fill(1), sums);
  return covariance !== null || dot(sums, sums) <= 1e-12 * x.rows * totalSquares(x);
}

function warningsOf(block: Block, { trends, values }: SemiSparse, settings: SemiParams, grown: number): string[] {
  const said: [boolean, string][] = [
    [
      trends < settings.components,
      `Only ${counted(trends, 'trend')} could be taken out: more would leave no variation to group.`,
    ],
    [
      grown < settings.grow,
      `Adding ${counted(settings.grow, 'group')} changed the number with members by only ${grown}: the others stayed empty.`,
    ],
    [!isCentred(block), 'The variables are not centred, so "variance" here means the sum of squares about zero.'],
    [
      !block.covariance && values[values.length - 1] < 0.01 * values[0],
      'Some directions of the table hardly vary, and the group scores magnify them: those of new samples will be noisy.',
    ],
  ];
  return said.filter(([applies]) => applies).map(([, warning]) => warning);
}

function fitter({ blocks: [block], seed }: Input, settings: SemiParams, starts: LocalGroups[]) {
  const problem = problemOf(block, settings);
  const solveAgain = (noisy: Matrix): Solved => {
    const again = problemOf(block, settings, noisy);
    const stages = again.stages(starts.map((_, k) => again.start(new Random(...seed, 'start', k))));
    return { problem: again, fit: stages[stages.length - 1] };
  };
  return (): Fit<SemiModel, SemiParams> => {
    const stages = problem.stages(starts);
    const fit = stages[stages.length - 1];
    const model = {
      ...axesOf({ problem, fit }),
      unexplained: problem.relativeResidual(explainedBy(fit)) ** 2,
      afterTrends: problem.relativeResidual(0),
      covarianceMisfit: problem.covarianceMisfit(fit),
      history: stages.map(({ directions, history }, stage) => ({
        stage,
        groups: directions.length,
        residuals: history.map(({ explained }) => problem.relativeResidual(explained)),
        moved: history.map(({ moved }) => moved),
      })),
      noise: settings.noise ? noiseDiagnostic(block.x, { problem, fit }, solveAgain, new Random(...seed, 'noise')) : [],
    };
    return {
      model,
      objective: problem.residual(explainedBy(fit)),
      iterations: total(stages.map(({ history }) => history.length)),
      converged: fit.converged,
      reached: { components: problem.trends, clusters: problem.clusters },
      warnings: warningsOf(block, problem, settings, fit.directions.length - stages[0].directions.length),
    };
  };
}

function tables({ axes, trends, shares, scree, history, noise, ...fit }: SemiModel) {
  const sizes = axes.map(({ variables }) => variables.length);
  const ends = history.map(({ residuals }) => residuals[residuals.length - 1]);
  return {
    factorShares: tableOf(['factor', axes.map((axis) => axis.name)], ['variables', sizes], ['share', shares]),
    scree: tableOf(
      ['principal component', tabulate(scree.length, (k) => k + 1)],
      ['share of variance', scree],
      ['taken out', scree.map((_, k) => k < trends)],
    ),
    semiSparseFit: {
      columns: ['measure', 'value'],
      rows: [
        ['relative residual after the trends', fit.afterTrends],
        ['relative residual', Math.sqrt(fit.unexplained)],
        ['active groups', axes.length - trends],
        ['relative misfit of the covariance matrix', fit.covarianceMisfit],
        ['nonzeros in its sparse part', total(sizes.slice(trends).map((size) => size * size))],
      ],
    },
    groupingRounds: {
      columns: ['groups added', 'round', 'relative residual', 'variables moved'],
      rows: history.flatMap(({ stage, residuals, moved }) =>
        residuals.map((each, k) => [stage, k + 1, each, moved[k]]),
      ),
    },
    ...(history.length > 1 && {
      growth: tableOf(
        ['groups added', history.map(({ stage }) => stage)],
        ['active groups', history.map(({ groups }) => groups)],
        ['relative residual', ends],
        ['fall', ends.map((end, k) => (k === 0 ? null : ends[k - 1] - end))],
      ),
    }),
    ...(noise.length > 0 && { noise: { columns: NOISE_COLUMNS, rows: noise } }),
  };
}

export const semiSparsePca = defineMethod({
  id: 'semi-sparse-pca',
  family: 'factors',
  title: 'Semi-sparse PCA',
  summary:
    'Takes out the overall trends, then sorts the variables into groups that move together beyond them. Suits wide ' +
    'tables, and has no penalty to tune.',
  citation: 'Eldén and Trendafilov (2019)',
  accepts: { covariance: true },
  scale: 'unit',
  centres: false,
  params,
  modelSchema: semiSchema,
  plan({ blocks: [{ x, covariance }] }, settings) {
    if (Math.min(x.rows, x.cols) > MAX_SHORT_SIDE) {
      throw new InputError(
        `With more than ${formatCount(MAX_SHORT_SIDE)} samples semi-sparse-pca takes at most as many variables, and ` +
          `the table has ${formatCount(x.cols)}. Keep the most variable (--prep most-variable:${MAX_SHORT_SIDE}).`,
      );
    }
    if (settings.noise && covariance) {
      throw new InputError('The test against noise needs samples, and a covariance matrix has none. Leave noise off.');
    }
    const room = Math.max(1, x.rows - settings.components);
    const clusters = settings.clusters ?? Math.min(room, 250, Math.ceil(x.cols / 4));
    const starts = clusters <= 20 ? 50 : 0;
    return {
      defaults: { ...(settings.clusters === null && { clusters }), ...(settings.starts === null && { starts }) },
    };
  },
  tuning: null,
  path: 'cold',
  starts: {
    count: ({ starts }) => starts ?? 0,
    runner({ blocks: [block] }, settings) {
      const problem = problemOf(block, settings);
      return (random) => problem.start(random);
    },
  },
  fitter,
  apply: factorScores,
  tables,
});
