import { InputError } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { components, maxIterations, nonzeros, tolerance } from '../shared-params.ts';

const bound = { type: 'number', default: null, min: 1, perComponent: true, tunable: true, simpler: 'lower' } as const;

export const pmdParams = {
  components,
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
  nonzeros: { ...nonzeros, unset: 'Follows from the bound or the penalty' },
  lambda: {
    type: 'number',
    label: 'Penalty',
    help: 'With the fused penalty, from 0 (every variable) to 1 (none), as a share of the strongest variable at the start.',
    default: null,
    unset: 'Tuned on hidden cells',
    min: 0,
    max: 1,
    tunable: true,
    simpler: 'higher',
    advanced: true,
  },
  fusion: {
    type: 'number',
    label: 'Fusion',
    help: 'With the fused penalty, the weight on differences between neighbours, on the same scale. More gives wider bands.',
    default: null,
    unset: '2',
    min: 0,
    tunable: true,
    simpler: 'higher',
    advanced: true,
  },
  boundShare: {
    type: 'number',
    label: 'Bounds as a share',
    help:
      'Sets each L1 bound that is left unset to this share of its largest value: 1 keeps everything, and less gives ' +
      'shorter lists. It is tuned on the first factor and used for all.',
    default: null,
    unset: 'Tuned on hidden cells',
    min: 0,
    aboveMin: true,
    max: 1,
    tunable: true,
    simpler: 'lower',
    advanced: false,
  },
  bound: {
    ...bound,
    label: 'L1 bound on variables',
    help: 'The most that the absolute loadings may add up to, from 1 to the square root of the number of variables.',
    unset: 'Follows from the share',
    advanced: true,
  },
  sampleBound: {
    ...bound,
    label: 'L1 bound on samples',
    help: 'The most that the absolute sample weights may add up to, from 1 to the square root of the number of samples.',
    unset: 'Follows from the share',
    advanced: true,
  },
  orthogonal: {
    type: 'boolean',
    label: 'Orthogonal sample factors',
    help: 'Each pattern over the samples is orthogonal to the earlier ones. Every sample then takes part.',
    default: false,
    advanced: true,
  },
  intercept: {
    type: 'boolean',
    label: 'Subtract the overall mean',
    help: 'One number, the mean of all observed cells, is taken out first. To centre each variable, choose a scaling.',
    default: true,
    advanced: true,
  },
  tolerance: tolerance(1e-7, 'A factor is finished when a round changes its loadings by less than this in all.'),
  maxIterations: maxIterations(500),
} as const satisfies ParamSpecs;
export type PmdParams = ParamsOf<typeof pmdParams>;

/** Whether either side has a bound that nothing else sets. */
export const usesShare = ({ penalty, bound, nonzeros, sampleBound, orthogonal }: PmdParams): boolean =>
  (penalty === 'l1' && bound === null && nonzeros === null) || (sampleBound === null && !orthogonal);

export function checkPmd(given: PmdParams): void {
  const { penalty, bound, nonzeros, lambda, fusion } = given;
  const refusals: [boolean, string][] = [
    [
      penalty === 'l1' && (lambda ?? fusion) !== null,
      'lambda and fusion belong to the fused penalty. Set penalty to fused',
    ],
    [penalty === 'fused' && bound !== null, 'the fused penalty takes lambda or nonzeros, not bound'],
    [
      nonzeros !== null && (bound ?? lambda) !== null,
      `set ${bound === null ? 'lambda' : 'bound'} or nonzeros, not both`,
    ],
    [
      given.orthogonal && given.sampleBound !== null,
      'orthogonal sample factors cannot be sparse. Leave sampleBound unset',
    ],
    [given.boundShare !== null && !usesShare(given), 'boundShare has no bound left to set. Leave it unset'],
  ];
  for (const [refused, reason] of refusals) if (refused) throw new InputError(`In pmd, ${reason}.`);
}
