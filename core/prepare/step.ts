import type { z } from 'zod';
import type { Params, ParamsOf, ParamSpecs } from '../api/params.ts';
import type { Plain } from '../data/plain.ts';
import type { Frame } from './frame.ts';

/** A preparation step learns from training rows alone, and then treats every row by what it learned. */
export interface Step<P = Params, State = Plain> {
  id: string;
  title: string;
  summary: string;
  params: ParamSpecs;
  /** Checks a state that comes from a project file. */
  stateSchema: z.ZodType<State>;
  learn(training: Frame, params: P): State;
  /** It may change the frame in place. A row's result must not depend on the other rows. */
  apply(frame: Frame, state: State, params: P): Frame;
  /** What it did to the training rows, as a sentence. */
  describe(state: State, params: P): string;
}

/** Types a step by its own parameters and state, then forgets those types so that steps can share a list. */
export function defineStep<const Specs extends ParamSpecs, State extends Plain>(
  step: Step<ParamsOf<Specs>, State> & { params: Specs },
): Step {
  return step as unknown as Step;
}
