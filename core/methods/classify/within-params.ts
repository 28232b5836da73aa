// The parameters that choose the estimate of the within-class covariance.
import type { ParamSpec } from '../../api/params.ts';

export const within = {
  type: 'choice',
  label: 'Within-class covariance',
  help: 'The shrunken estimate allows for correlation within classes, such as a shared drift. It is much slower.',
  default: 'diagonal',
  choices: [
    { value: 'diagonal', label: 'Diagonal' },
    { value: 'shrunken', label: 'Shrunken towards the diagonal' },
  ],
  advanced: true,
} as const satisfies ParamSpec;

export const shrinkage = {
  type: 'number',
  label: 'Shrinkage',
  help: 'With the shrunken estimate, the share that comes from the diagonal.',
  default: 0.5,
  min: 0,
  aboveMin: true,
  max: 1,
  advanced: true,
} as const satisfies ParamSpec;
