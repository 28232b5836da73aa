import { InputError } from '../../api/errors.ts';
import { counted } from '../../api/words.ts';
import { total } from '../../numeric/statistics.ts';
import { defineMethod, type Fit } from '../contract.ts';
import { mergeFindings } from '../family.ts';
import { classesOf, type Input } from '../input.ts';
import {
  checkPenalty,
  covarianceLambda,
  type CovarianceParams,
  covarianceParams,
  isJoint,
  JOINT_PENALTIES,
  FEW_VARIABLES,
  MAX_VARIABLES,
  mixing,
} from '../networks/covariance-params.ts';
import { covariancePlan, fitCovariances, ridgeNotes, settled, type Tuned } from '../networks/covariances.ts';
import { networkFindings } from '../networks/family.ts';
import { edgesOf, listingAxis, type Networks, networksSchema, squaredDistances } from '../networks/model.ts';
import { type Sample, splitSample } from '../networks/moments.ts';
import { forComponent } from '../shared-params.ts';
import { lead, softmax } from './decisions.ts';
import { classify } from './family.ts';
import { balancedError } from './measures.ts';

type Settings = Omit<CovarianceParams, 'lambda'> & { lambda: number | number[] | null };

function byClass({ blocks: [block], outcome }: Input): Sample {
  const { classes, values } = classesOf(outcome);
  return splitSample(block, classes, values);
}

function fitClasses(sample: Sample, { lambda, ...given }: Settings): Fit<Networks, Tuned> {
  const { parts, varying } = sample;
  if (Array.isArray(lambda) && lambda.length !== parts.length) {
    throw new InputError(
      `lambda lists ${lambda.length} values for ${counted(parts.length, 'class', 'classes')}. Give one for all, or one for each.`,
    );
  }
  const shared = settled(sample, { ...given, lambda: null });
  const fits = (isJoint(given.penalty) ? [parts] : parts.map((part) => [part])).map((some, k) =>
    fitCovariances({ ...sample, parts: some }, { ...shared, lambda: forComponent(lambda ?? 0, k) }),
  );
  const networks = fits.flatMap(({ model }) => model.networks);
  const axes = networks.map(({ name, means }) => listingAxis(name ?? '', varying, means));
  return {
    model: { axes, matrix: 'covariance', networks },
    objective: total(fits.map(({ objective }) => objective)),
    iterations: Math.max(...fits.map(({ iterations }) => iterations)),
    converged: fits.every(({ converged }) => converged),
    reached: fits[0].reached,
    notes: ridgeNotes(shared.ridge),
  };
}

export const sparseQda = defineMethod({
  id: 'sparse-qda',
  family: 'classify',
  title: 'Sparse quadratic discriminant analysis',
  summary:
    'For groups that differ in how their variables vary together, as well as in their means. It keeps every variable, and few links between them. Up to 200 variables; slow beyond 50.',
  citation: 'Phan (2016); Le Thi, Phan and Pham Dinh (2021)',
  accepts: { outcome: ['classes'], minSamples: 6, maxVariables: MAX_VARIABLES },
  scale: 'unit',
  centres: true,
  params: {
    lambda: {
      ...covarianceLambda,
      help: 'A larger penalty keeps fewer edges, and 0 with no ridge gives ordinary quadratic discriminant analysis. Separate covariances also take a list, with one for each class.',
      perComponent: true,
    },
    penalty: {
      type: 'choice',
      label: 'Covariances',
      help: 'Separate covariances are fitted to each class alone. Joint ones pool the evidence on which pairs are linked, which helps small classes.',
      default: 'capped',
      choices: [
        { value: 'capped', label: 'Separate: capped' },
        { value: 'exponential', label: 'Separate: exponential' },
        { value: 'l1', label: 'Separate: lasso, for comparison' },
        ...JOINT_PENALTIES.map(({ value, label }) => ({ value, label: `Joint: ${label.toLowerCase()}` })),
      ],
      advanced: false,
    },
    mixing,
    ...covarianceParams,
  },
  modelSchema: networksSchema,
  check(params) {
    checkPenalty(params);
    if (Array.isArray(params.lambda) && isJoint(params.penalty))
      throw new InputError('Joint covariances share one lambda. Give one value, or choose a separate penalty.');
  },

  plan(input, params) {
    const lambda = params.lambda === null ? null : 0;
    const small = input.blocks[0].x.cols <= FEW_VARIABLES;
    return covariancePlan(byClass(input), { ...params, lambda }, 3, small);
  },
  tuning: { by: 'folds', rule: 'best', measure: balancedError },
  path: 'cold',
  fitter(input) {
    const sample = byClass(input);
    return (candidate) => fitClasses(sample, candidate);
  },

  apply({ networks, axes }, [block]) {
    const samples = total(networks.map(({ size }) => size ?? 1));
    const decision = networks.map((network, k) => {
      const offset = Math.log((network.size ?? 1) / samples) - network.logDeterminant / 2;
      return squaredDistances('covariance', network, block, axes[k].variables).map((squared) => offset - squared / 2);
    });
    return { scores: decision.map((_, k) => lead(decision, k)), decision, probabilities: softmax(decision) };
  },
  edges: edgesOf,
  // Class means do not change along the path, so there is none to draw.
  describe: (final) =>
    mergeFindings(
      classify.describe({ ...final, path: { ...final.path, candidates: [] } }),
      networkFindings(final.model, final.input.blocks[0]),
      {
        procedure: [
          "The rule is quadratic, so it has no coefficients: a variable's weight is its mean in that class, on the fitted " +
            'scale. Classes count in proportion to their sizes, and the probabilities tend to be overconfident.',
        ],
      },
    ),
});
