import { z } from 'zod';
import type { Scale, StepRecipe } from '../api/recipe.ts';
import { integersSchema, type Plain } from '../data/plain.ts';
import type { Frame } from './frame.ts';
import { stepById } from './registry.ts';
import { applyScaling, learnScaling, SCALE_SENTENCES, scalingSchema } from './scaling.ts';

/** The steps, with their defaults filled in, and the scaling that ends them. */
export interface Pipeline {
  steps: StepRecipe[];
  scale: Scale;
}

export const preparationSchema = z.object({
  /** One for each step, which has the schema for it. */
  states: z.array(z.custom<Plain>()),
  /** The dataset's columns that are left after the steps. */
  variables: integersSchema,
  scaling: scalingSchema,
});

/** All that a pipeline learned from the training rows. */
export type Preparation = z.infer<typeof preparationSchema>;

/** `hide` may blank out cells once the steps are done, so that the scaling does not learn from them. */
export function learnPreparation(
  training: Frame,
  { steps, scale }: Pipeline,
  hide?: (frame: Frame) => void,
): { frame: Frame; preparation: Preparation } {
  let frame = training;
  const states = steps.map(({ id, params }) => {
    const step = stepById(id);
    const state = step.learn(frame, params);
    frame = step.apply(frame, state, params);
    return state;
  });
  hide?.(frame);
  const scaling = learnScaling(frame, scale);
  applyScaling(frame, scaling);
  return { frame, preparation: { states, variables: Int32Array.from(frame.variables), scaling } };
}

export function applyPreparation(rows: Frame, { steps }: Pipeline, { states, scaling }: Preparation): Frame {
  const frame = steps.reduce((before, { id, params }, k) => stepById(id).apply(before, states[k], params), rows);
  applyScaling(frame, scaling);
  return frame;
}

export function describePreparation({ steps, scale }: Pipeline, { states }: Preparation): string[] {
  return [...steps.map(({ id, params }, k) => stepById(id).describe(states[k], params)), SCALE_SENTENCES[scale]];
}
