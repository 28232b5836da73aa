import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import type { Doubles } from '../../data/plain.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import { tally, total } from '../../numeric/statistics.ts';
import { project, projectAll } from '../axes.ts';
import { checkPenaltyOrCount } from '../components/counts.ts';
import { defineMethod } from '../contract.ts';
import { groupPencil } from '../group-scatter.ts';
import { type Classes, classesOf, type Input } from '../input.ts';
import { eigenvalueTable, POI_CITATION, poiFitter, poiGrid, poiParams, poiSchema, poiTrial } from '../poi.ts';
import { allVectors, noDifference, priors, vectorName } from './discriminant-fit.ts';
import { applyDiscriminant, discriminantSchema, logPriorsOf } from './discriminant.ts';
import { balancedError } from './measures.ts';

const params = {
  ...poiParams('fast'),
  components: { ...allVectors, tunable: false, advanced: true },
  priors,
} as const satisfies ParamSpecs;

function problemOf({ blocks: [{ x }], outcome }: Input, settings: ParamsOf<typeof params>) {
  const { classes, values } = classesOf(outcome);
  const pencil = groupPencil(x, values, classes.length, 'within');
  return { pencil, dimensions: settings.components ?? classes.length - 1 };
}

/** Classes can fall on single points. Their spread then counts as this share of the scores' whole variance. */
const LEAST_SPREAD = 1e-8;

/** The axes are white under the ridged covariance only, so the rule takes that of the scores themselves. */
function ordinaryLda(scores: Doubles[], { classes, values }: Classes, usePriors: boolean) {
  const [n, sizes] = [values.length, tally(values, classes.length)];
  const centroids = sizes.map((size, c) =>
    Float64Array.from(scores, (score) => total(score.filter((_, i) => values[i] === c)) / size),
  );
  const residuals = scores.map((score, k) => score.map((value, i) => value - centroids[values[i]][k]));
  const floor = (LEAST_SPREAD * total(scores.map((score) => total(score.map((value) => value * value))))) / n;
  const { values: squares, vectors } = symmetricEigen(DenseMatrix.fromColumns(residuals, n).crossProduct());
  const whitening = vectors.columns().map((direction, k) => {
    const deviation = Math.sqrt(Math.max(squares[k] / Math.max(n - sizes.length, 1), floor));
    return direction.map((entry) => entry / deviation);
  });
  const shares = sizes.map((size) => size / n);
  return { centroids, whitening, gaussian: true, logPriors: logPriorsOf(shares, usePriors) };
}

export const poiLda = defineMethod({
  id: 'poi-lda',
  family: 'classify',
  title: 'Discriminant analysis on one shared panel',
  summary: 'Picks one list of variables that separates all the groups, allowing for the correlations among them.',
  citation: POI_CITATION,
  accepts: { outcome: ['classes'] },
  scale: 'unit',
  centres: true,
  params,
  modelSchema: poiSchema.extend(discriminantSchema.shape),
  check: (settings) => checkPenaltyOrCount('poi-lda', settings),
  plan(input, settings) {
    if (settings.lambda !== null || settings.nonzeros !== null) return {};
    const { pencil, dimensions } = problemOf(input, settings);
    const lambda = poiGrid(pencil, dimensions, settings);
    if (lambda.length > 0) return { grid: { lambda } };
    throw noDifference();
  },
  tuning: { by: 'folds', rule: 'best', measure: balancedError, trial: poiTrial },
  path: 'cold',
  fitter(input, settings) {
    const [{ pencil, dimensions }, outcome] = [problemOf(input, settings), classesOf(input.outcome)];
    const { fit } = poiFitter(pencil, dimensions, settings, vectorName);
    return (candidate) => {
      const { model, ...run } = fit(candidate);
      // Of two classes, the positive one scores higher.
      for (const axis of outcome.classes.length === 2 ? model.axes : []) {
        const positives = project(axis, input.blocks).filter((_, i) => outcome.values[i] === 1);
        if (total(positives) < 0) axis.weights = axis.weights.map((weight) => -weight);
      }
      const rule = ordinaryLda(projectAll(model, input.blocks), outcome, settings.priors);
      return { ...run, model: { ...model, ...rule }, reached: { components: dimensions } };
    };
  },
  apply: applyDiscriminant,
  tables: eigenvalueTable,
});
