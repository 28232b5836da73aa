// One sparse eigenproblem for each table, on A = SS' for its covariances S with the other (Jung, Ahn and Jeon, 2018).
import { z } from 'zod';
import type { ParamsOf } from '../../api/params.ts';
import { doublesSchema } from '../../data/plain.ts';
import { asDense, DenseMatrix } from '../../numeric/dense.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import { orthonormalise, type Pencil } from '../../numeric/generalised-eigen/pencil.ts';
import { scope, vector } from '../../numeric/heap.ts';
import { logSteps } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { thinSvd, truncatedSvd } from '../../numeric/svd.ts';
import { dot, normalise, orient, scale } from '../../numeric/vector.ts';
import { type Axis, fullWeights, modelSchema, projectAll, sparseAxis } from '../axes.ts';
import { componentName } from '../components/family.ts';
import { defineMethod, type Fit, type Measure, type Plan } from '../contract.ts';
import { tableOf } from '../family.ts';
import type { Input } from '../input.ts';
import { POI_CITATION, poiFitter, poiParams } from '../poi.ts';
import { components } from '../shared-params.ts';
import { checkLists, checkOneOf, fewerComponents, forTable, MIN_SAMPLES } from './links.ts';
import { tableNonzeros } from './params.ts';

const shared = poiParams('iterative');
const params = {
  components: {
    ...components,
    help: 'How many linked patterns to find. In each table they share one list of variables.',
  },
  ...shared,
  nonzeros: { ...tableNonzeros, unset: 'Tuned by cross-validation' },
  lambda: {
    ...shared.lambda,
    help: 'In place of a count: a larger penalty keeps fewer variables. One number for both tables, or one for each.',
    unset: 'Follows from the count',
    perComponent: true,
  },
} as const;
type PoiCcaParams = ParamsOf<typeof params>;

const schema = modelSchema.extend({ sides: z.array(z.object({ eigenvalues: doublesSchema, lambda: z.number() })) });
type PoiCcaModel = z.infer<typeof schema>;

/** R with RR' = YY', and no more columns than rows. */
function narrowRoot(y: DenseMatrix): DenseMatrix {
  if (y.cols <= y.rows) return y;
  const { values, vectors } = symmetricEigen(y.rowProduct());
  vectors.columns().forEach((column, k) => scale(Math.sqrt(Math.max(values[k], 0)), column));
  return vectors;
}

/** A = X'YY'X / n^2 through a factor no larger than X, however wide Y is. */
const pencilOf = (x: DenseMatrix, y: DenseMatrix): Pencil => ({
  factor: narrowRoot(y).crossProduct(x),
  divisor: x.rows ** 2,
  metric: null,
});

const basisOf = (axes: Axis[], size: number): DenseMatrix =>
  DenseMatrix.fromColumns(
    axes.map((axis) => fullWeights(axis, size)),
    size,
  );

/** Pairs the two tables' axes by the ordinary canonical correlation of their scores, strongest first. */
function paired(tables: DenseMatrix[], sides: Axis[][]): Axis[] {
  if (sides.some((axes) => axes.length === 0)) return [];
  const whitened = sides.map((axes, k) => {
    const basis = basisOf(axes, tables[k].cols);
    const { u, values, v } = truncatedSvd(tables[k].times(basis), basis.cols);
    v.columns().forEach((column, c) => scale(1 / values[c], column));
    return { scores: u, weights: basis.times(v) };
  });
  const { u, v } = thinSvd(whitened[0].scores.crossProduct(whitened[1].scores));
  const [left, right] = [whitened[0].weights.times(u), whitened[1].weights.times(v)];
  return left.columns().flatMap((first, c) => {
    const pair = [first, right.column(c)];
    pair.forEach(normalise);
    orient(pair[0], pair[1]);
    return pair.map((weights, k) => sparseAxis(componentName(c), weights, k));
  });
}

function fitter({ blocks }: Input, given: PoiCcaParams) {
  const tables = blocks.map(({ x }) => asDense(x));
  const ownParams = ({ lambda, nonzeros, ...rest }: PoiCcaParams, k: number) => ({
    ...rest,
    lambda: lambda === null ? null : forTable(lambda, k),
    nonzeros: nonzeros === null ? null : Math.min(forTable(nonzeros, k), tables[k].cols),
  });
  const fitters = tables.map((x, k) =>
    poiFitter(pencilOf(x, tables[1 - k]), given.components, ownParams(given, k), String),
  );
  return (candidate: PoiCcaParams): Fit<PoiCcaModel, PoiCcaParams> => {
    const fits = fitters.map(({ fit }, k) => scope(() => fit(ownParams(candidate, k))));
    const axes = paired(
      tables,
      fits.map(({ model }) => model.axes),
    );
    return {
      model: { axes, sides: fits.map(({ model: { eigenvalues, lambda } }) => ({ eigenvalues, lambda })) },
      objective: total(fits.map(({ objective }) => objective)),
      iterations: total(fits.map(({ iterations }) => iterations)),
      converged: fits.every(({ converged }) => converged),
      warnings: fewerComponents(axes.length / 2, candidate.components),
    };
  };
}

/** The paper's sum of held-out eigenvalues, for both tables. It depends only on the span of each table's axes. */
const heldOutEigenvalues: Measure<PoiCcaModel> = {
  label: 'squared covariance captured',
  better: 'higher',
  score: ({ model, blocks }) =>
    total(
      blocks.map(({ x }, k) => {
        const basis = basisOf(
          model.axes.filter(({ block }) => block === k),
          x.cols,
        );
        orthonormalise(basis);
        const [scores, products] = [vector(x.rows), vector(blocks[1 - k].x.cols)];
        let sum = 0;
        for (const column of basis.columns()) {
          x.multiply(column, scores);
          blocks[1 - k].x.multiplyTransposed(scores, products);
          sum += dot(products, products) / x.rows ** 2;
        }
        return sum;
      }),
    ),
};

const GRID_SIZE = 7;
/** Where a pattern is spread thinly the score rises to the last variable, so the grid ends here, or at half of them. */
const MOST_TUNED = 100;

/** Counts, not penalties: one count suits both tables, and no count gives an empty model. */
function plan({ blocks }: Input, given: PoiCcaParams): Plan<PoiCcaParams> {
  checkLists(given, blocks.length);
  if (given.lambda !== null || given.nonzeros !== null) return {};
  const widest = Math.max(...blocks.map(({ x }) => x.cols));
  const fewest = Math.min(widest, given.components + 2);
  const most = Math.max(fewest, Math.min(Math.ceil(widest / 2), MOST_TUNED));
  return { grid: { nonzeros: logSteps(fewest, most, GRID_SIZE).map(Math.round) } };
}

export const poiCca = defineMethod({
  id: 'poi-cca',
  family: 'relate',
  title: 'Canonical correlation on shared panels',
  summary: 'Picks one list of variables in each of two tables for all the components, as an assay needs.',
  citation: POI_CITATION,
  accepts: { tables: [2, 2], minSamples: MIN_SAMPLES },
  scale: 'unit',
  centres: true,
  params,
  modelSchema: schema,
  check: (given) => checkOneOf(given, ['nonzeros', 'lambda']),
  plan,
  tuning: {
    by: 'folds',
    rule: 'best',
    measure: heldOutEigenvalues,
    // The test refits every candidate on every shuffle, and a correlation settles long before the axes do.
    trial: (candidate) => ({
      ...candidate,
      tolerance: Math.max(candidate.tolerance, 0.02),
      maxIterations: Math.min(candidate.maxIterations, 200),
    }),
  },
  path: 'cold',
  fitter,
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
  tables({ sides }, { blocks }) {
    const rows = sides.flatMap(({ eigenvalues, lambda }, k) =>
      Array.from(eigenvalues, (eigenvalue, c) => ({ axis: `${blocks[k].name}, ${c + 1}`, eigenvalue, lambda })),
    );
    const keys = ['axis', 'eigenvalue', 'lambda'] as const;
    return { eigenvalues: tableOf(...keys.map((key) => [key, rows.map((row) => row[key])] as const)) };
  },
});
