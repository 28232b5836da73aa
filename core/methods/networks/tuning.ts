// How a network's penalty is chosen.
import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { quoted } from '../../api/words.ts';
import { Cholesky } from '../../numeric/cholesky.ts';
import { range } from '../../numeric/sequences.ts';
import { mean } from '../../numeric/statistics.ts';
import { dot } from '../../numeric/vector.ts';
import type { Measure, Tuning } from '../contract.ts';
import type { Input } from '../input.ts';
import { matrixOf, type Networks, squaredDistances } from './model.ts';
import { wholeSample } from './moments.ts';

export const criterionParams = {
  criterion: {
    type: 'choice',
    label: 'Choose the penalty by',
    help: 'Held-out likelihood finds the network that predicts best, and tends to keep weak false edges. The extended BIC keeps fewer, and often none when variables far outnumber samples. Automatic is the first, or the second for a correlation matrix.',
    default: 'auto',
    choices: [
      { value: 'auto', label: 'Automatic' },
      { value: 'likelihood', label: 'Held-out likelihood' },
      { value: 'ebic', label: 'Extended BIC' },
    ],
    advanced: false,
  },
  gamma: {
    type: 'number',
    label: 'Strictness of the extended BIC',
    help: 'Used only by the extended BIC (Foygel and Drton, 2010). At 0 it is the ordinary BIC; more keeps fewer edges.',
    default: 0.5,
    min: 0,
    max: 1,
    advanced: true,
  },
} as const satisfies ParamSpecs;
type CriterionParams = ParamsOf<typeof criterionParams>;

/** log det Sigma + tr(Sigma^-1 C), with each held-out row measured from the training mean of its own condition. */
export const heldOutLoss: Measure<Networks> = {
  label: 'held-out deviance',
  better: 'lower',
  score({ model: { matrix, networks }, blocks: [block] }) {
    const distances = networks.map((network) => squaredDistances(matrix, network, block, range(block.x.cols)));
    return mean(
      Array.from(range(block.x.rows), (i) => {
        const name = block.groups?.[i] ?? null;
        const k = networks.findIndex((network) => network.name === name);
        if (k < 0) throw new InputError(`All the samples of ${quoted(name ?? '')} are held out together.`);
        return networks[k].logDeterminant + distances[k][i];
      }),
    );
  },
};

function extendedBic({ matrix, networks: [network] }: Networks, { blocks: [block] }: Input, gamma: number): number {
  const n = required(network.size, 'the extended BIC is refused without a sample size');
  const estimate = matrixOf(network);
  const inverse = matrix === 'precision' ? estimate : new Cholesky(estimate).inverse();
  const misfit = network.logDeterminant + dot(inverse.values, wholeSample(block).parts[0].covariance.values);
  return n * misfit + network.values.length * (Math.log(n) + 4 * gamma * Math.log(block.x.cols));
}

/** Null for held-out likelihood. */
export function criterionTuning<P extends CriterionParams>(params: P, hasSamples: boolean): Tuning<Networks, P> | null {
  if (params.criterion === 'likelihood' && !hasSamples)
    throw new InputError('Held-out likelihood needs samples, and a covariance matrix has none. Set criterion=ebic.');
  if (params.criterion !== 'ebic' && hasSamples) {
    if (params.gamma === criterionParams.gamma.default) return null;
    throw new InputError('gamma belongs to the extended BIC. Leave it out, or set criterion=ebic.');
  }
  return {
    by: 'criterion',
    label: 'extended BIC',
    rule: 'best',
    value({ model }, input) {
      if (model.networks[0].size === null) {
        throw new InputError('The extended BIC needs the number of samples behind the matrix. Give it (--n).');
      }
      return extendedBic(model, input, params.gamma);
    },
  };
}
