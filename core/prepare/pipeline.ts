import { z } from 'zod';
import { InputError } from '../api/errors.ts';
import type { Scale, StepRecipe } from '../api/recipe.ts';
import { integersSchema, type Plain } from '../data/plain.ts';
import { scope } from '../numeric/heap.ts';
import { range } from '../numeric/sequences.ts';
import { sum } from '../numeric/vector.ts';
import { blankOthers } from './columns.ts';
import { cellName, type Frame } from './frame.ts';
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

/** Whether a preparation from a project file has the state that each of these steps expects. */
export const fitsSteps = (steps: StepRecipe[], { states }: Preparation): boolean =>
  states.length === steps.length && steps.every(({ id }, k) => stepById(id).stateSchema.safeParse(states[k]).success);

function finite(frame: Frame, step: string): Frame {
  const { values } = frame.x;
  if (Number.isFinite(sum(values))) return frame;
  for (let at = 0; at < values.length; at++) {
    if (Math.abs(values[at]) !== Infinity) continue;
    throw new InputError(
      `The step ${step} gives a number too large to hold at ${cellName(frame, at)}. Check that sample's values.`,
    );
  }
  return frame;
}

/** `hide` may blank out cells once the steps are done, so that the scaling does not learn from them. */
export function learnPreparation(
  training: Frame,
  { steps, scale }: Pipeline,
  hide?: (frame: Frame) => void,
): { frame: Frame; preparation: Preparation } {
  let frame = training;
  const states = steps.map(({ id, params }) => {
    const step = stepById(id);
    const state = scope(() => step.learn(frame, params));
    frame = finite(step.apply(frame, state, params), id);
    return state;
  });
  hide?.(frame);
  const scaling = learnScaling(frame, scale);
  applyScaling(frame, scaling);
  return { frame, preparation: { states, variables: Int32Array.from(frame.variables), scaling } };
}

/** For each step, and then for the scaling, the columns of its frame that `outputs` depend on. */
function neededColumns(
  { steps }: Pipeline,
  { states, variables }: Preparation,
  outputs: Iterable<number>,
): Int32Array[] {
  const wanted = new Set(outputs);
  const needed: Int32Array[] = [range(variables.length).filter((j) => wanted.has(variables[j]))];
  if (needed[0].length < wanted.size) throw new Error('A variable was asked for that the preparation drops.');
  for (let k = steps.length - 1; k >= 0; k--) {
    needed.unshift(stepById(steps[k].id).needs(states[k], steps[k].params, needed[0]));
  }
  return needed;
}

/**
 * The variables that new samples must have for `outputs` to be computed. All are columns of the dataset:
 * `tableVariables` are those that the pipeline was given, and `outputs` are among `preparation.variables`.
 */
export function requiredVariables(
  pipeline: Pipeline,
  preparation: Preparation,
  tableVariables: ArrayLike<number>,
  outputs: Iterable<number>,
): Int32Array {
  return neededColumns(pipeline, preparation, outputs)[0].map((j) => tableVariables[j]);
}

/** The sample annotations that new samples must have. */
export const requiredAnnotations = ({ steps }: Pick<Pipeline, 'steps'>): string[] => [
  ...new Set(steps.flatMap(({ id, params }) => stepById(id).annotations(params))),
];

/**
 * Give `outputs`, as for `requiredVariables`, when only those matter. The other variables are then blanked before each
 * step, so that a value which one step makes up for an absent variable cannot be refused by the next.
 */
export function applyPreparation(
  rows: Frame,
  pipeline: Pipeline,
  preparation: Preparation,
  outputs?: Iterable<number>,
): Frame {
  const needed = outputs && neededColumns(pipeline, preparation, outputs);
  const frame = pipeline.steps.reduce((before, { id, params }, k) => {
    if (needed) blankOthers(before, needed[k]);
    return finite(stepById(id).apply(before, preparation.states[k], params), id);
  }, rows);
  applyScaling(frame, preparation.scaling);
  return frame;
}

export function describePreparation({ steps, scale }: Pipeline, { states }: Preparation): string[] {
  return [...steps.map(({ id, params }, k) => stepById(id).describe(states[k], params)), SCALE_SENTENCES[scale]];
}
