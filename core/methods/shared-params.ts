// The same idea has the same name and meaning in every method.
import type { NumberSpec } from '../api/params.ts';

export const components = {
  type: 'integer',
  label: 'Components',
  help: 'How many components to find.',
  default: 2,
  min: 1,
  max: 1000,
  advanced: false,
} as const satisfies NumberSpec;

export const nonzeros = {
  type: 'integer',
  label: 'Variables per component',
  help: 'How many variables each component may use: one number for all, or a list such as 20,10.',
  default: null,
  min: 1,
  perComponent: true,
  tunable: true,
  logScale: true,
  simpler: 'lower',
  advanced: false,
} as const satisfies NumberSpec;

/** A model small enough to read, for when nothing can tune the count. */
export const readableCount = (variables: number): number => Math.max(1, Math.min(20, Math.floor(variables / 2)));

export function tolerance(value: number, help: string) {
  return {
    type: 'number',
    label: 'Tolerance',
    help,
    default: value,
    min: 0,
    aboveMin: true,
    max: 0.1,
    advanced: true,
  } as const;
}

export function maxIterations(value: number) {
  const help = 'The solver stops after this many rounds, and the result says that it did not converge.';
  return { type: 'integer', label: 'Most iterations', help, default: value, min: 1, advanced: true } as const;
}

/** The value for component k, from one number for all or a list. */
export const forComponent = (value: number | number[], k: number): number => (Array.isArray(value) ? value[k] : value);
