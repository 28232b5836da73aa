// The units of work that an analysis hands to the pool. Each is a pure function of the problem and its arguments.
import type { Params } from '../api/params.ts';
import { countSelected } from '../methods/axes.ts';
import type { Method, Plan } from '../methods/contract.ts';
import { scope } from '../numeric/heap.ts';
import type { Seed } from '../numeric/random.ts';
import { type Choice, fitChoice, pathOf, runStarts } from './choice.ts';
import { finalInput, fitFinal } from './final.ts';
import type { Split } from './folds.ts';
import { newBlocks, trainingInput } from './inputs.ts';
import type { Problem } from './problem.ts';
import { applyHeldOut, runTrial } from './trials.ts';

function plan(method: Method, problem: Problem, { rows, seed }: { rows: Int32Array; seed: Seed }): Plan {
  // Preparing the rows is worth it even with nothing to plan: it finds bad cells before any fold does.
  const { input } = trainingInput(method, problem, rows, seed);
  return method.plan?.(input, problem.params) ?? {};
}

function holdOut(
  method: Method,
  problem: Problem,
  { split, choice, seed }: { split: Split; choice: Choice; seed: Seed },
) {
  const training = trainingInput(method, problem, split.train, seed);
  const { fit, chosen } = fitChoice(
    method,
    pathOf(method, training.input, choice),
    choice.ranking,
    problem.recipe.maxVariables,
  );
  const blocks = newBlocks(method, problem.tables, split.test, training.preparations);
  const applied = applyHeldOut(method, problem, training, fit.model, blocks);
  return {
    applied,
    params: { ...choice.candidates[chosen], ...(fit.reached as Params) },
    selected: countSelected(fit.model),
    converged: fit.converged,
  };
}

function starts(method: Method, problem: Problem, { params, from, to }: { params: Params; from: number; to: number }) {
  return runStarts(method, finalInput(method, problem).input, params, from, to);
}

const TASKS = { plan, starts, trial: runTrial, holdOut, final: fitFinal };

export type TaskName = keyof typeof TASKS;
export type TaskArguments<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[2];
export type TaskResult<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

type Task<Name extends TaskName> = (
  method: Method,
  problem: Problem,
  args: TaskArguments<Name>,
  progress: (fraction: number) => void,
) => TaskResult<Name>;

/** Runs a task somewhere. It may write how far it has come, from 0 to 1, into the shared `gauge`. */
export type Executor = <Name extends TaskName>(
  name: Name,
  args: TaskArguments<Name>,
  gauge?: Float64Array,
) => Promise<TaskResult<Name>>;

export function runTask<Name extends TaskName>(
  method: Method,
  problem: Problem,
  name: Name,
  args: TaskArguments<Name>,
  gauge?: Float64Array,
): TaskResult<Name> {
  const tasks: { [Each in TaskName]: Task<Each> } = TASKS;
  return scope(() => tasks[name](method, problem, args, (fraction) => gauge?.fill(fraction)));
}

/** Runs tasks on this thread. */
export const inlineExecutor =
  (method: Method, problem: Problem): Executor =>
  async (name, args, gauge) =>
    runTask(method, problem, name, args, gauge);
