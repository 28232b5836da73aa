import { required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { doublesSchema } from '../../data/plain.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import { range } from '../../numeric/sequences.ts';
import { scale } from '../../numeric/vector.ts';
import { sparseAxis } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import { capNotes, DCA_TOLERANCE, dcaLambda, dcaParams } from '../dca-params.ts';
import { tableOf } from '../family.ts';
import { groupedRegression } from '../grouped-regression.ts';
import type { Input } from '../input.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { lastResult, priors, rankGrid, shortfall, tunedVectors, vectorName } from './discriminant-fit.ts';
import { applyDiscriminant, diagonalWhitening } from './discriminant.ts';
import { balancedError } from './measures.ts';
import { orientDirection } from './scoring/alternation.ts';
import { scoringModel, scoringSchema, scoringTables } from './scoring/model.ts';
import { penaltyGrid, scoreNear, type ScoringProblem, scoringProblem } from './scoring/problem.ts';

const params = {
  lambda: dcaLambda,
  components: tunedVectors,
  norm: {
    type: 'choice',
    label: 'Size of a variable',
    help: 'How the weights of a variable on all the axes are combined. With their sum, the result depends on the order of the classes.',
    default: 'l2',
    choices: [
      { value: 'l2', label: 'Their length (L2)' },
      { value: 'l1', label: 'Their sum (L1)' },
    ],
    advanced: true,
  },
  ...dcaParams,
  priors,
  tolerance: tolerance(1e-5, DCA_TOLERANCE),
  maxIterations: maxIterations(1000),
} as const satisfies ParamSpecs;
type GroupSosParams = ParamsOf<typeof params>;

/** An axis's eigenvalue is its squared correlation with the class scores. These keep its weight finite. */
const [LEAST_EIGENVALUE, GREATEST_EIGENVALUE] = [1e-8, 1 - 1e-6];

/** The regression of all the scores at once, which come from Gram-Schmidt on the classes in order. */
function regressionOf(problem: ScoringProblem, settings: GroupSosParams) {
  const { between, root, samples, shares } = problem;
  const used = [problem.constant];
  for (let k = 0; k < shares.length - 1; k++)
    used.push(
      scoreNear(
        problem,
        shares.map((_, c) => Number(c === k)),
        used,
      ),
    );
  const scores = DenseMatrix.fromColumns(used.slice(1));
  const cross = between.times(scores);
  scale(1 / samples, cross.values);
  const data = { root, samples, cross, squares: scores.cols, groupOf: range(root.cols) };
  return { scores, cross, ...groupedRegression(data, { ...settings, mixing: 0 }) };
}

function fitter(input: Input, settings: GroupSosParams) {
  const problem = scoringProblem(input);
  const { scores, cross, solve } = regressionOf(problem, settings);
  const fitAt = lastResult((lambda: number) => {
    const { b, sizes, ...run } = solve(lambda);
    const m = cross.crossProduct(b);
    const transposed = m.transposed().values;
    m.values.forEach((value, e) => (m.values[e] = (value + transposed[e]) / 2));
    const { values, vectors: rotation } = symmetricEigen(m);
    const [weights, turned] = [b.times(rotation), scores.times(rotation)];
    const vectors = Array.from(
      values.filter((value) => value >= LEAST_EIGENVALUE),
      (value, k) => {
        orientDirection(weights.column(k), turned.column(k));
        const axis = sparseAxis(vectorName(k), weights.column(k));
        return { axis, score: turned.column(k).slice(), eigenvalue: Math.min(value, GREATEST_EIGENVALUE) };
      },
    );
    return { ...run, vectors, notes: capNotes(settings, [sizes], 'variable') };
  });
  return (candidate: GroupSosParams) => {
    const { vectors: all, ...fit } = fitAt(required(candidate.lambda, 'the plan sets lambda'));
    const asked = candidate.components ?? scores.cols;
    const vectors = all.slice(0, asked);
    const model = {
      ...scoringModel(problem, vectors, candidate.priors),
      eigenvalues: Float64Array.from(vectors, ({ eigenvalue }) => eigenvalue),
      whitening: diagonalWhitening(vectors.map(({ eigenvalue }) => eigenvalue * (1 - eigenvalue))),
      gaussian: true,
    };
    return {
      ...fit,
      model,
      reached: { components: vectors.length || asked },
      warnings: shortfall(vectors.length, asked),
    };
  };
}

export const dcaGroupSos = defineMethod({
  id: 'dca-group-sos',
  family: 'classify',
  title: 'Optimal scoring with one panel for all axes',
  summary:
    'For three or more groups: each variable is kept or dropped for all the axes at once, which gives one short panel to assay.',
  citation: 'Phan (2016)',
  accepts: { outcome: ['classes'], sparse: true },
  scale: 'unit',
  centres: true,
  params,
  modelSchema: scoringSchema.extend({ eigenvalues: doublesSchema }),
  plan(input, settings) {
    const problem = scoringProblem(input, 0);
    const emptying = regressionOf(problem, settings).emptying();
    const lambda = penaltyGrid(problem, emptying, 15);
    return { grid: { ...(settings.lambda === null && { lambda }), ...rankGrid(input, settings) } };
  },
  tuning: { by: 'folds', rule: 'best', measure: balancedError },
  path: 'cold',
  fitter,
  apply: applyDiscriminant,
  tables: (model, input) => ({
    ...scoringTables(model, input),
    separation: tableOf(['vector', model.axes.map(({ name }) => name)], ['eigenvalue', model.eigenvalues]),
  }),
});
