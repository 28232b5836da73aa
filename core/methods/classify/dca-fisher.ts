import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { BlockDescent } from '../../numeric/block-descent/solver.ts';
import { dca } from '../../numeric/dca/loop.ts';
import { type ConvexBound, type CountPenalty, shrink } from '../../numeric/dca/penalty.ts';
import { scope, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import { evenSteps } from '../../numeric/sequences.ts';
import { axpy, copy, dot, maxAbs, scale } from '../../numeric/vector.ts';
import { defineMethod } from '../contract.ts';
import { capNotes, DCA_TOLERANCE, dcaLambda, dcaParams, penaltyOf } from '../dca-params.ts';
import type { Input } from '../input.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { lastResult, noDifference, priors, rankGrid, tunedVectors } from './discriminant-fit.ts';
import { applyDiscriminant, discriminantSchema } from './discriminant.ts';
import { balancedError } from './measures.ts';
import { PenalisedFisher } from './penalised-fisher.ts';
import { fisherFit, recordFisher, standardiseClasses } from './plda-problem.ts';
import type { WithinClass } from './within-class.ts';
import { shrinkage, within } from './within-params.ts';

const params = {
  lambda: {
    ...dcaLambda,
    help: 'A larger penalty keeps fewer variables. The list shortens gradually, then drops to nothing at once.',
    logScale: false,
  },
  components: tunedVectors,
  ...dcaParams,
  within,
  shrinkage: { ...shrinkage, default: null, unset: String(shrinkage.default) },
  priors: { ...priors, default: true },
  tolerance: tolerance(1e-6, DCA_TOLERANCE),
  maxIterations: maxIterations(500),
} as const satisfies ParamSpecs;
type FisherParams = ParamsOf<typeof params>;

/** A variable that is constant within classes is given this share of its total deviation. */
const DEVIATION_FLOOR = 1e-3;
const INNER = { tolerance: 1e-9, maxIterations: 10_000 };

const problemOf = (input: Input, { within, shrinkage, tolerance }: FisherParams) =>
  standardiseClasses(input, within === 'shrunken' ? (shrinkage ?? 0.5) : 1, tolerance, DEVIATION_FLOOR);

/** The step sets d, which holds a start, to the minimiser of d'Sd / 2 - g'd plus the bound. It may change g. */
function stepOf({ parts }: WithinClass): (g: Vector, penalty: CountPenalty, bound: ConvexBound, d: Vector) => boolean {
  if (!parts) {
    return (g, penalty, bound, d) => {
      copy(g, d);
      shrink(penalty, bound, d);
      return true;
    };
  }
  const solver = new BlockDescent({ a: parts.r, weight: 1, responses: 1, groups: null });
  return (g, _, bound, d) => {
    axpy(1, bound.linear, g);
    return solver.solve({ ...bound, linear: g, ridge: parts.shrinkage }, d, INNER).converged;
  };
}

function fitter(input: Input, settings: FisherParams) {
  const problem = problemOf(input, settings);
  const [fisher, step] = [new PenalisedFisher(problem), stepOf(problem.within)];
  const vectorsAt = lastResult((lambda: number) => {
    // Minimises -|B'v|^2 + e lambda sum eta(|v_j|) over v'Sv <= 1, with e the unpenalised optimum.
    const found = fisher.vectorsBy(problem.priors.length - 1, (between, v, eigenvalue) =>
      scope(() => {
        const penalty = penaltyOf(settings, lambda * eigenvalue);
        const [along, g, d] = [vector(between.cols), vector(v.length), vectorOf(v)];
        scale(2 * eigenvalue, d);
        between.multiplyTransposed(v, along);
        const minimise = (bound: ConvexBound): boolean => {
          between.multiply(along, g);
          scale(2, g);
          const solved = step(g, penalty, bound, d);
          scale(1 / (problem.within.length(d) || 1), d, v);
          between.multiplyTransposed(v, along);
          return solved;
        };
        const run = dca({ loss: () => -dot(along, along), minimise }, penalty, v, settings);
        return maxAbs(v) > 0 ? { ...run, v } : null;
      }),
    );
    return found.map((each, k) => recordFisher(each, k, problem));
  });
  return (candidate: FisherParams) => {
    const fit = fisherFit(problem, vectorsAt(required(candidate.lambda, 'the plan sets lambda')), candidate);
    return {
      ...fit,
      notes: capNotes(
        settings,
        fit.model.axes.map(({ loadings }) => loadings ?? []),
      ),
    };
  };
}

export const dcaFisher = defineMethod({
  id: 'dca-fisher',
  family: 'classify',
  title: 'Fisher discriminants with a count-like penalty',
  summary:
    'Plots several groups on a few axes, very quickly. It keeps redundant markers, so for a short panel use dca-sos.',
  citation: 'Phan (2016)',
  accepts: { outcome: ['classes'], sparse: true },
  scale: 'center',
  centres: true,
  params,
  modelSchema: discriminantSchema,
  check({ within, shrinkage }) {
    if (within !== 'shrunken' && shrinkage !== null)
      throw new InputError('In dca-fisher, shrinkage needs the shrunken estimate: set within to shrunken.');
  },
  plan(input, settings) {
    const start = new PenalisedFisher(problemOf(input, settings)).start([]);
    if (!start) throw noDifference();
    // The first step keeps a variable while the pull on it, over the eigenvalue, is above lambda times the slope.
    const [along, pull] = [vector(start.between.cols), vector(start.v.length)];
    start.between.multiplyTransposed(start.v, along);
    start.between.multiply(along, pull);
    const { surrogate } = penaltyOf(settings, 1);
    const slope = surrogate.slope(settings.penalty === 'exponential' ? maxAbs(start.v) : 0);
    const emptying = (2 * maxAbs(pull)) / (start.eigenvalue * slope);
    return {
      grid: {
        ...(settings.lambda === null && { lambda: evenSteps(0, 0.8 * emptying, 20) }),
        ...rankGrid(input, settings),
      },
    };
  },
  tuning: { by: 'folds', rule: 'best', measure: balancedError },
  path: 'cold',
  fitter,
  apply: applyDiscriminant,
});
