import { InputError, required } from '../../api/errors.ts';
import { counted, quoted } from '../../api/words.ts';
import { levelsOf } from '../../data/levels.ts';
import { tally } from '../../numeric/statistics.ts';
import { defineMethod } from '../contract.ts';
import type { Block } from '../input.ts';
import {
  checkPenalty,
  covarianceLambda,
  covarianceParams,
  JOINT_PENALTIES,
  FEW_VARIABLES,
  MAX_VARIABLES,
  mixing,
} from './covariance-params.ts';
import { covariancePlan, fitCovariances } from './covariances.ts';
import { applyNetworks, edgesOf, networksSchema } from './model.ts';
import { type Sample, splitSample } from './moments.ts';
import { heldOutLoss } from './tuning.ts';

/** Two samples correlate perfectly on every pair. */
const FEWEST = 3;

function byCondition(block: Block): Sample {
  const groups = required(block.groups, 'a method that needs groups is given them');
  const names = levelsOf(groups);
  const codes = groups.map((name) => names.indexOf(name));
  const sizes = tally(codes, names.length);
  const small = sizes.findIndex((size) => size < FEWEST);
  if (small >= 0) {
    throw new InputError(
      `The condition ${quoted(names[small])} has ${counted(sizes[small], 'sample')} to learn from, and a network needs ` +
        `at least ${FEWEST}. Leave it out, or merge it with another.`,
    );
  }
  return splitSample(block, names, codes);
}

export const multiCovariance = defineMethod({
  id: 'multi-covariance',
  family: 'networks',
  title: 'Sparse covariance by condition',
  summary:
    'One network of marginal correlations for each condition, fitted together, with the edges that are shared and those that are specific. Up to 200 variables.',
  citation: 'Le Thi, Phan and Pham Dinh (2021)',
  accepts: { groups: 'needed', minSamples: 6, maxVariables: MAX_VARIABLES },
  scale: 'unit',
  centres: true,
  params: {
    lambda: covarianceLambda,
    penalty: {
      type: 'choice',
      label: 'Shape of the penalty',
      help: 'Each pools the evidence on a pair across the conditions, and lets its edge be absent from some of them.',
      default: 'l0-l10',
      choices: [...JOINT_PENALTIES],
      advanced: false,
    },
    mixing,
    ...covarianceParams,
  },
  modelSchema: networksSchema,
  check: checkPenalty,

  plan({ blocks: [block] }, params) {
    const small = block.x.cols <= FEW_VARIABLES;
    return covariancePlan(byCondition(block), params, small ? 6 : 3, small);
  },
  tuning: { by: 'folds', rule: 'best', measure: heldOutLoss },
  path: 'cold',
  fitter({ blocks: [block] }) {
    const sample = byCondition(block);
    return (candidate) => fitCovariances(sample, candidate);
  },
  apply: applyNetworks,
  edges: edgesOf,
});
