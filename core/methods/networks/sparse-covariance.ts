import { InputError } from '../../api/errors.ts';
import { defineMethod } from '../contract.ts';
import { dcaParams } from '../dca-params.ts';
import { mergeFindings } from '../family.ts';
import { checkPenalty, covarianceLambda, covarianceParams, FEW_VARIABLES, MAX_VARIABLES } from './covariance-params.ts';
import { covariancePlan, fitCovariances } from './covariances.ts';
import { describeNetworks } from './family.ts';
import { applyNetworks, edgesOf, networksSchema } from './model.ts';
import { wholeSample } from './moments.ts';
import { checkBacktest, portfolioFindings, portfolioParams } from './portfolio.ts';
import { criterionParams, criterionTuning, heldOutLoss } from './tuning.ts';

export const sparseCovariance = defineMethod({
  id: 'sparse-covariance',
  family: 'networks',
  title: 'Sparse covariance',
  summary:
    'Links two variables if they vary together, directly or not (a marginal correlation), and sets the rest exactly to zero. Up to 200 variables.',
  citation: 'Phan (2016)',
  accepts: { covariance: true, minSamples: 5, maxVariables: MAX_VARIABLES },
  scale: 'unit',
  centres: true,
  params: {
    lambda: covarianceLambda,
    penalty: {
      ...dcaParams.penalty,
      help: 'The lasso shrinks strong edges along with weak ones. The other two stop growing once an edge is clearly there, so they come closer to counting edges.',
    },
    ...criterionParams,
    ...portfolioParams,
    ...covarianceParams,
  },
  modelSchema: networksSchema,
  check(params) {
    checkPenalty(params);
    if (params.backtests === 0 && params.window !== portfolioParams.window.default)
      throw new InputError('window belongs to the back-tests. Leave it out, or set backtests.');
    if (params.backtests > 0 && !params.portfolio)
      throw new InputError('A back-test tries the minimum-variance weights. Set portfolio=true as well.');
  },

  plan({ blocks: [block] }, params) {
    checkBacktest(block, params);
    const small = block.x.cols <= FEW_VARIABLES;
    // The extended BIC counts edges alone, so it cannot weigh a ridge.
    return covariancePlan(
      wholeSample(block),
      params,
      small ? 8 : 4,
      small && !block.covariance && params.criterion !== 'ebic',
    );
  },
  tuning: { by: 'folds', rule: 'best', measure: heldOutLoss },
  tuningFor: criterionTuning,
  // Zeros inherited from a larger penalty would stay, so each fit starts from the sample covariance.
  path: 'cold',
  fitter({ blocks: [block] }) {
    const sample = wholeSample(block);
    return (candidate) => fitCovariances(sample, candidate);
  },
  apply: applyNetworks,
  edges: edgesOf,
  describe: (final) => mergeFindings(describeNetworks(final), final.params.portfolio ? portfolioFindings(final) : {}),
});
