import { z } from 'zod';
import { required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import type { Table } from '../../api/result.ts';
import { asDense, DenseMatrix } from '../../numeric/dense.ts';
import { haarBasis, haarTransform, type Wavelet } from '../../numeric/haar.ts';
import { type Vector, vector } from '../../numeric/heap.ts';
import { evenSteps } from '../../numeric/sequences.ts';
import { mean, total } from '../../numeric/statistics.ts';
import { dot, multiplyElements, orient, rotate, scale } from '../../numeric/vector.ts';
import { axisSchema, fullWeights, sparseAxis } from '../axes.ts';
import { defineMethod, type Measure } from '../contract.ts';
import { tableOf } from '../family.ts';
import { classesOf, type Input } from '../input.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { allVectors, lastResult, leadingVectors, priors, vectorName } from './discriminant-fit.ts';
import { applyDiscriminant, diagonalWhitening, discriminantSchema, logPriorsOf } from './discriminant.ts';
import { balancedError } from './measures.ts';
import { checkShape, ZeroVariance } from './zero-variance.ts';

const params = {
  lambda: {
    type: 'number',
    label: 'Penalty',
    help: 'From 0, which is unpenalised, to about 1. A vector shortens until it has a few more variables than there are samples, then drops to nothing at once.',
    default: null,
    unset: 'Tuned by cross-validation',
    min: 0,
    tunable: true,
    simpler: 'higher',
    advanced: false,
  },
  components: allVectors,
  basis: {
    type: 'choice',
    label: 'Sparse in',
    help: 'With wavelets, a vector is a few steps along ordered variables, as in a spectrum. It may then use every variable.',
    default: 'variables',
    choices: [
      { value: 'variables', label: 'The variables' },
      { value: 'haar', label: 'Haar wavelets' },
    ],
    advanced: true,
  },
  threshold: {
    type: 'number',
    label: 'Threshold',
    help: 'Weights smaller than this are set to zero afterwards. The paper uses 0.025, which suits only a few hundred variables.',
    default: 0,
    min: 0,
    max: 1,
    advanced: true,
  },
  priors,
  tolerance: tolerance(1e-4, 'A vector is finished when its weights change by about this much in a round.'),
  maxIterations: maxIterations(5000),
} as const satisfies ParamSpecs;
type SzvdParams = ParamsOf<typeof params>;

/** With a basis, each axis as weights on its wavelets. */
const szvdSchema = discriminantSchema.extend({ wavelets: z.array(axisSchema).nullable() });
type SzvdModel = z.infer<typeof szvdSchema>;

/** The paper's criterion, with the classes weighted equally. */
const errorAndSize: Measure<SzvdModel> = {
  label: 'balanced error + half the share of nonzero weights',
  better: 'lower',
  score(rows) {
    const { wavelets, axes, centroids } = rows.model;
    const nonzeros = total((wavelets ?? axes).map(({ variables }) => variables.length));
    // An empty model must not win for its size.
    const share = nonzeros / (rows.blocks[0].x.cols * (centroids.length - 1)) || 1;
    return balancedError.score(rows) + share / 2;
  },
};

function toVariables(basis: Wavelet[], y: Vector): void {
  const turn = (i: number, j: number, c: number, s: number): void => {
    [y[i], y[j]] = [c * y[i] + s * y[j], c * y[j] - s * y[i]];
  };
  haarTransform(basis, turn, true);
}

function fitter({ blocks: [{ x, segments }], outcome }: Input, settings: SzvdParams) {
  checkShape(x);
  const basis = settings.basis === 'haar' ? haarBasis(segments) : null;
  // The basis is orthonormal, so the table is transformed once and the vectors are turned back at the end.
  const table = x instanceof DenseMatrix && !basis ? x : DenseMatrix.from(x);
  if (basis) haarTransform(basis, (i, j, c, s) => rotate(table.column(i), table.column(j), c, s));
  const problem = new ZeroVariance(table, classesOf(outcome));
  const { means, shares, deviations } = problem;
  const vectorsAt = lastResult((lambda: number) =>
    problem
      .directions(lambda, settings)
      .filter(({ y }) => {
        for (let j = 0; j < y.length; j++) if (Math.abs(y[j]) < settings.threshold) y[j] = 0;
        return dot(y, y) > 0;
      })
      .map(({ y, ...run }, k) => {
        if (shares.length > 2) orient(y);
        else if (dot(means.column(1), y) < 0) scale(-1, y);
        const spread = vector(y.length);
        multiplyElements(y, deviations, spread);
        const [places, inBasis] = [means.columns().map((column) => dot(column, y)), sparseAxis(vectorName(k), y)];
        if (basis) toVariables(basis, y);
        return {
          ...run,
          places,
          inBasis,
          axis: basis ? sparseAxis(vectorName(k), y) : inBasis,
          variance: dot(spread, spread),
        };
      }),
  );
  return (candidate: SzvdParams) => {
    const found = vectorsAt(required(candidate.lambda, 'the plan sets lambda'));
    const { vectors, ...fit } = leadingVectors(found, candidate.components ?? shares.length - 1);
    // Training scores do not vary within classes, so priors act on the variance that uncorrelated variables would give.
    const variance = mean(vectors.map((each) => each.variance)) || 1;
    const model = {
      axes: vectors.map(({ axis }) => axis),
      centroids: shares.map((_, c) => Float64Array.from(vectors, ({ places }) => places[c])),
      logPriors: logPriorsOf(shares, candidate.priors),
      whitening: diagonalWhitening(vectors.map(() => variance)),
      wavelets: basis && vectors.map(({ inBasis }) => inBasis),
    };
    const perfect =
      'szvd separates the training samples perfectly even when the classes are random. Judge it by held-out samples alone.';
    return { ...fit, model, warnings: [...fit.warnings, perfect] };
  };
}

function tables({ wavelets }: SzvdModel, { blocks: [{ x, segments, variableName }] }: Input): Record<string, Table> {
  if (!wavelets) return {};
  const used = [...new Set(wavelets.flatMap(({ variables }) => [...variables]))].sort((a, b) => a - b);
  const basis = haarBasis(segments);
  const shapes = used.map((j) => basis[j]);
  return {
    wavelets: tableOf(
      ['from', shapes.map(({ from }) => variableName(from))],
      ['step at', shapes.map(({ middle }) => (middle === null ? null : variableName(middle)))],
      ['to', shapes.map(({ to }) => variableName(to - 1))],
      ...wavelets.map((axis) => {
        const full = fullWeights(axis, x.cols);
        return [axis.name, used.map((j) => full[j])] as const;
      }),
    ),
  };
}

export const szvd = defineMethod({
  id: 'szvd',
  family: 'classify',
  title: 'Sparse zero-variance discriminant analysis',
  summary:
    'For more variables than samples, when all of them share a drift or baseline, as spectra do. It keeps long lists.',
  citation: 'Ames and Hong (2014)',
  accepts: { outcome: ['classes'], sparse: true, ordered: true, wide: true },
  scale: 'unit',
  centres: true,
  params,
  modelSchema: szvdSchema,
  plan({ blocks: [{ x }], outcome }, settings) {
    checkShape(x);
    // A table that leaves no such direction is refused now, rather than in a fold.
    new ZeroVariance(asDense(x), classesOf(outcome));
    return settings.lambda === null ? { grid: { lambda: evenSteps(0, 1, 20) } } : {};
  },
  tuning: { by: 'folds', rule: 'best', measure: errorAndSize },
  path: 'cold',
  fitter,
  apply: applyDiscriminant,
  tables,
});
