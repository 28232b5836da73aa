import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { evenSteps } from '../../numeric/sequences.ts';
import { sumAbs } from '../../numeric/vector.ts';
import { defineMethod, type Fit } from '../contract.ts';
import type { Input } from '../input.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { applyDiscriminant, type DiscriminantModel, discriminantSchema } from './discriminant.ts';
import { lastResult, noDifference, priors, rankGrid, tunedVectors } from './discriminant-fit.ts';
import { balancedError } from './measures.ts';
import { PenalisedFisher } from './penalised-fisher.ts';
import { shrinkage, within } from './within-params.ts';
import { fisherFit, recordFisher, type StandardisedClasses, standardiseClasses } from './plda-problem.ts';

const params = {
  lambda: {
    type: 'number',
    label: 'Penalty',
    help: 'A larger penalty keeps fewer variables. The list shortens gradually, then drops to nothing at once.',
    default: null,
    unset: 'Tuned by cross-validation',
    min: 0,
    tunable: true,
    simpler: 'higher',
    advanced: false,
  },
  components: tunedVectors,
  penalty: {
    type: 'choice',
    label: 'Kind of penalty',
    help: 'The fused penalty selects whole bands of neighbouring variables. Use it for spectra or positions along a genome.',
    default: 'l1',
    choices: [
      { value: 'l1', label: 'Single variables (L1)' },
      { value: 'fused', label: 'Bands of ordered variables (fused)' },
    ],
    advanced: false,
  },
  fusion: {
    type: 'number',
    label: 'Fusion',
    help: 'With the fused penalty, the weight on differences between neighbouring loadings.',
    default: null,
    unset: 'Equal to the penalty',
    min: 0,
    tunable: true,
    simpler: 'higher',
    advanced: true,
  },
  within,
  shrinkage,
  priors,
  tolerance: tolerance(1e-6, 'A vector is finished when a round changes its objective by less than this share.'),
  maxIterations: maxIterations(500),
} as const satisfies ParamSpecs;
type PldaParams = ParamsOf<typeof params>;

const problemOf = (input: Input, given: PldaParams): StandardisedClasses =>
  standardiseClasses(input, given.within === 'shrunken' ? given.shrinkage : 1, given.tolerance);

function fitter(input: Input, settings: PldaParams) {
  const problem = problemOf(input, settings);
  const fisher = new PenalisedFisher(problem);
  const most = problem.priors.length - 1;
  const vectorsAt = lastResult((lambda: number, fusion: number) =>
    fisher.vectors(most, { ...settings, lambda, fusion }).map((each, k) => recordFisher(each, k, problem)),
  );
  return (candidate: PldaParams): Fit<DiscriminantModel, PldaParams> => {
    const lambda = required(candidate.lambda, 'the plan sets the penalty');
    const fusion = candidate.penalty === 'fused' ? (candidate.fusion ?? lambda) : 0;
    const fit = fisherFit(problem, vectorsAt(lambda, fusion), candidate);
    return { ...fit, reached: { ...fit.reached, ...(candidate.penalty === 'fused' && { fusion }) } };
  };
}

export const plda = defineMethod({
  id: 'plda',
  family: 'classify',
  title: 'Penalised linear discriminant analysis',
  summary: 'Plots several groups on a few axes, very quickly. It keeps long lists, or whole bands of a spectrum.',
  citation: 'Witten and Tibshirani (2011)',
  accepts: { outcome: ['classes'], sparse: true, ordered: true },
  scale: 'center',
  centres: true,
  params,
  modelSchema: discriminantSchema,
  check({ penalty, fusion }) {
    if (penalty !== 'fused' && fusion)
      throw new InputError('In plda, fusion needs the fused penalty: set penalty to fused.');
  },
  plan(input, settings) {
    const problem = problemOf(input, settings);
    const start = new PenalisedFisher(problem).start([]);
    if (!start) throw noDifference();
    return {
      grid: {
        // The useful penalties shrink like 1 / sqrt(p), as the inverse L1 norm of the unpenalised vector does.
        ...(settings.lambda === null && { lambda: evenSteps(0, 2 / sumAbs(start.v), 20) }),
        ...rankGrid(input, settings),
      },
    };
  },
  tuning: { by: 'folds', rule: 'best', measure: balancedError },
  path: 'cold',
  fitter,
  apply: applyDiscriminant,
});
