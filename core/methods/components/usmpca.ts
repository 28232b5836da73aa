import { z } from 'zod';
import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import type { Table } from '../../api/result.ts';
import { counted, formatCount } from '../../api/words.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { columnSquares } from '../../numeric/matrix.ts';
import { range, tabulate } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { dot, orient, sum } from '../../numeric/vector.ts';
import { type Axis, modelSchema, projectAll } from '../axes.ts';
import { defineMethod, type Fit } from '../contract.ts';
import { tableOf } from '../family.ts';
import type { Input } from '../input.ts';
import { components, maxIterations, tolerance } from '../shared-params.ts';
import { untunedNonzeros } from './counts.ts';
import { componentName, fewerComponents } from './family.ts';
import type { Solution, SparseMatrixPca } from './sparse-matrix-pca.ts';
import { ranked, UsmpcaSearch } from './usmpca-search.ts';

const params = {
  components,
  totalNonzeros: {
    type: 'integer',
    label: 'Loadings in all',
    help: 'How many cells of the table of loadings are filled. The method shares them out among the components.',
    default: null,
    unset: 'The fewest that clear the benchmark',
    min: 1,
    advanced: false,
  },
  nonzeros: {
    ...untunedNonzeros,
    help: 'Another way to give the total: this many for each component on average. Some components will get more.',
    unset: 'Follows from the total',
  },
  benchmark: {
    type: 'number',
    label: 'Variance to explain',
    help: 'Instead of a count: searches for the fewest loadings that explain this fraction of the total variance.',
    default: null,
    unset: 'Nine tenths of what ordinary PCA explains',
    min: 0,
    aboveMin: true,
    max: 1,
    advanced: false,
  },
  starts: {
    type: 'integer',
    label: 'Starts',
    help: 'The fit has many local optima, so the best of this many starts is kept.',
    default: 200,
    min: 1,
    max: 100_000,
    advanced: true,
  },
  tolerance: tolerance(1e-7, 'A start is finished when a round gains less than this share of the variance.'),
  maxIterations: maxIterations(5000),
} as const satisfies ParamSpecs;
type UsmpcaParams = ParamsOf<typeof params>;

/** `optima` are the shares explained by the best few local optima; `trace` is the total variance. */
const usmpcaSchema = modelSchema.extend({ optima: z.array(z.number()), trace: z.number() });
type UsmpcaModel = z.infer<typeof usmpcaSchema>;

/** The loadings are A. The weights, A (A'SA)^(-1/2), draw on every variable that loads on any component. */
function axesOf(problem: SparseMatrixPca, solution: Solution): Axis[] {
  const columns = problem
    .loadingsOf(solution)
    .columns()
    .sort((a, b) => dot(b, b) - dot(a, a));
  for (const column of columns) orient(column);
  const a = DenseMatrix.fromColumns(columns);
  const w = a.times(required(problem.whitening(a), 'a solution has not collapsed').root);
  const variables = range(a.rows).filter((j) => columns.some((column) => column[j] !== 0));
  return tabulate(a.cols, (k) => ({
    ...{ name: componentName(k), block: 0, variables, intercept: 0 },
    weights: Float64Array.from(variables, (j) => w.get(j, k)),
    loadings: Float64Array.from(variables, (j) => a.get(j, k)),
  }));
}

function fitter({ blocks: [block] }: Input, shared: UsmpcaParams, starts: (Solution | null)[]) {
  const search = new UsmpcaSearch(block, shared);
  const { problem } = search;
  return (candidate: UsmpcaParams): Fit<UsmpcaModel, UsmpcaParams> => {
    const [asked, found] = [search.askedCount(), ranked(starts)];
    // A refit at another count is handed the starts of the first fit.
    const solutions =
      asked === null ? search.fewest(found) : found[0]?.places.length === asked ? found : search.carry(found, asked);
    if (solutions.length === 0) {
      throw new InputError(
        `In usmpca, a component was left without a variable in every start. Ask for fewer components or more loadings.`,
      );
    }
    const [{ explained, iterations, converged, places }] = solutions;
    const [axes, optima] = [axesOf(problem, solutions[0]), solutions.slice(0, 5).map((each) => each.explained)];
    const short = `The model has ${counted(places.length, 'loading')}, not the ${formatCount(asked ?? 0)} asked for.`;
    return {
      ...{ model: { axes, optima, trace: problem.trace }, objective: 1 - explained, iterations, converged },
      reached: { components: axes.length },
      warnings: [
        ...(asked === null || asked === places.length ? [] : [short]),
        ...fewerComponents(candidate.components, axes.length),
      ],
    };
  };
}

function tables({ axes, optima, trace }: UsmpcaModel, { blocks: [{ x, variableName }] }: Input): Record<string, Table> {
  const [squares, { values, v }] = [columnSquares(x), truncatedSvd(x, axes.length)];
  const [all, variables] = [sum(squares), [...axes[0].variables]];
  const loadings = axes.map((axis) => required(axis.loadings, 'usmpca has loadings of its own'));
  const shares = loadings.map((a) => total(a.map((loading) => loading * loading)) / trace);
  const principal = Array.from(values, (value) => (value * value) / all);
  const counts = loadings.map((a) => a.filter(Boolean).length);
  const names = variables.map(variableName);
  return {
    explained: tableOf(
      ['component', [...axes.map((axis) => axis.name), 'Total']],
      ['nonzeros', [...counts, total(counts)]],
      ['explained', [...shares, total(shares)]],
      ['PCA', [...principal, total(principal)]],
    ),
    explainedByVariable: tableOf(
      ['variable', names],
      ['explained', variables.map((j, at) => (total(loadings.map((a) => a[at] ** 2)) * all) / (trace * squares[j]))],
      ['PCA', variables.map((j) => total(values.map((value, k) => (value * v.get(j, k)) ** 2)) / squares[j])],
    ),
    scoreWeights: tableOf(['variable', names], ...axes.map(({ name, weights }) => [name, weights] as const)),
    localOptima: tableOf(['rank', optima.map((_, k) => k + 1)], ['explained', optima]),
  };
}

export const usmpca = defineMethod({
  id: 'usmpca',
  family: 'components',
  title: 'Sparse PCA with a total count of loadings',
  summary:
    'Gives a table of loadings with exactly so many filled cells, and uncorrelated scores. It helps reading more ' +
    'than it shortens an assay, since each score draws on all the selected variables.',
  citation: 'Adachi and Trendafilov (2014)',
  accepts: { covariance: true, sparse: true },
  scale: 'center',
  centres: true,
  params,
  modelSchema: usmpcaSchema,
  check({ components, totalNonzeros, nonzeros, benchmark }) {
    if ([totalNonzeros, nonzeros, benchmark].filter((value) => value !== null).length > 1) {
      throw new InputError('In usmpca, set only one of totalNonzeros, nonzeros and benchmark.');
    }
    if (totalNonzeros !== null && totalNonzeros < components) {
      throw new InputError(
        'In usmpca, each component needs a loading. Raise totalNonzeros, or ask for fewer components.',
      );
    }
  },
  tuning: null,
  path: 'cold',
  starts: {
    count: (given) => given.starts,
    runner({ blocks: [block] }, given) {
      const search = new UsmpcaSearch(block, given);
      const count = search.askedCount() ?? search.roughCount();
      return (random, index) => search.start(random, index, count);
    },
  },
  fitter,
  curve: { changes: { totalNonzeros: null, benchmark: null } },
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
  tables,
});
