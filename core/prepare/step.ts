import type { z } from 'zod';
import type { StepDescription } from '../api/catalogue.ts';
import { annotationsIn, type Params, type ParamsOf, type ParamSpecs } from '../api/params.ts';
import type { Plain } from '../data/plain.ts';
import { range } from '../numeric/sequences.ts';
import type { Frame } from './frame.ts';

/** A preparation step learns from training rows alone, and then treats every row by what it learned. */
interface StepDefinition<P, State> {
  id: string;
  title: string;
  group: StepDescription['group'];
  summary: string;
  params: ParamSpecs;
  /** Checks a state that comes from a project file. */
  stateSchema: z.ZodType<State>;
  learn(training: Frame, params: P): State;
  /** It may change the frame in place. A row's result must not depend on the other rows. */
  apply(frame: Frame, state: NoInfer<State>, params: P): Frame;
  /** What it did to the training rows, as a sentence. */
  describe(state: NoInfer<State>, params: P): string;
  /**
   * The columns that it must be given in order to compute these columns of its result. Both count along the frame, and
   * rise. The other columns may then be NaN throughout, which raises no error and changes none of `outputs`.
   */
  needs(state: NoInfer<State>, params: P, outputs: Int32Array): Int32Array;
}

export interface Step extends StepDefinition<Params, Plain> {
  /** The sample annotations that it reads: those that its annotation parameters name. */
  annotations(params: Params): string[];
}

/** The `needs` of a step that treats each variable by itself. */
export const sameColumns = (_state: unknown, _params: unknown, outputs: Int32Array): Int32Array => outputs;

/** The `needs` of a step that treats each variable by itself, and drops those that are not `kept`. */
export const keptColumns = ({ kept }: { kept: Int32Array }, _params: unknown, outputs: Int32Array): Int32Array =>
  outputs.map((j) => kept[j]);

/** The `needs` of a step that reads the whole of each sample, which has `width` variables. */
export const allColumns = ({ width }: { width: number }, _params: unknown, outputs: Int32Array): Int32Array =>
  range(outputs.length > 0 ? width : 0);

/** Types a step by its own parameters and state, then forgets those types so that steps can share a list. */
export function defineStep<const Specs extends ParamSpecs, State extends Plain>(
  step: StepDefinition<ParamsOf<Specs>, State> & { params: Specs },
): Step {
  const named = Object.keys(step.params).filter((name) => step.params[name].type === 'annotation');
  const annotations = (params: Params): string[] =>
    named.flatMap((name) => annotationsIn(step.params[name], params[name]));
  return { ...step, annotations } as unknown as Step;
}
