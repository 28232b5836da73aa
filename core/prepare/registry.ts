import type { StepDescription } from '../api/catalogue.ts';
import { InputError } from '../api/errors.ts';
import { namedSpecs } from '../api/params.ts';
import { quoted } from '../api/words.ts';
import type { Step } from './step.ts';
import { imputeMedian } from './steps/impute-median.ts';

export const STEPS: readonly Step[] = [imputeMedian];

export function stepById(id: string): Step {
  const step = STEPS.find((each) => each.id === id);
  if (step) return step;
  throw new InputError(
    `There is no preparation step ${quoted(id)}. The steps are ${STEPS.map((s) => s.id).join(', ')}.`,
  );
}

export function describeStep({ id, title, summary, params }: Step): StepDescription {
  return { id, title, summary, params: namedSpecs(params) };
}
