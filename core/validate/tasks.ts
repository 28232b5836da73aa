// What each task does, on whichever thread it runs.
import type { Params } from '../api/params.ts';
import { countSelected } from '../methods/axes.ts';
import type { Method } from '../methods/contract.ts';
import { scope } from '../numeric/heap.ts';
import type { Seed } from '../numeric/random.ts';
import { type Choice, fitChoice, pathOf, runBatch } from './choice.ts';
import { datasetEdges, finalInput, fitFinal, type PartFit, scoredAxes } from './final.ts';
import { newBlocks, trainingInput } from './inputs.ts';
import { selectionsOf } from './model-tables.ts';
import { permutedScore } from './permutation.ts';
import { predict } from './predict.ts';
import type { Problem } from './problem.ts';
import type { Executor } from './run.ts';
import type { TaskArguments, TaskName, TaskResult } from './task-types.ts';
import { applyHeldOut, runTrial } from './trials.ts';

type Task<Name extends TaskName> = (
  method: Method,
  problem: Problem,
  args: TaskArguments<Name>,
  progress: (fraction: number) => void,
) => TaskResult<Name> | Promise<TaskResult<Name>>;

function fitPart(method: Method, problem: Problem, rows: Int32Array, choice: Choice, seed: Seed) {
  const training = trainingInput(method, problem, rows, seed);
  const { fit, chosen } = fitChoice(
    method,
    pathOf(method, training.input, choice, problem.recipe.slider?.approach),
    choice.ranking,
    problem.recipe.maxVariables,
  );
  const part: PartFit = {
    params: { ...choice.candidates[chosen], ...(fit.reached as Params) },
    converged: fit.converged,
    axes: scoredAxes(fit.model, training.input.blocks),
  };
  return { training, model: fit.model, part };
}

const TASKS: { [Name in TaskName]: Task<Name> } = {
  plan(method, problem, { rows, seed }) {
    if (!method.plan && !method.tuning) return {};
    // Before tuning, preparing the rows is worth it even with nothing to plan: it finds bad cells before any fold does.
    const { input } = trainingInput(method, problem, rows, seed);
    return method.plan?.(input, problem.params) ?? {};
  },
  trial: runTrial,
  starts: (method, problem, batch) => runBatch(method, finalInput(method, problem).input, batch),
  final: (method, problem, choice) => fitFinal(method, problem, choice),
  holdOut(method, problem, { split, choice, seed }) {
    const { training, model, part } = fitPart(method, problem, split.train, choice, seed);
    const blocks = newBlocks(method, problem.tables, split.test, training.preparations);
    return { ...part, applied: applyHeldOut(method, problem, training, model, blocks), selected: countSelected(model) };
  },
  subsample(method, problem, { rows, choice, seed }) {
    const { training, model, part } = fitPart(method, problem, rows, choice, seed);
    return {
      ...part,
      selected: selectionsOf(training.preparations, model.axes),
      edges: datasetEdges(method, { model, preparations: training.preparations }),
      clusters: method.clustersOf?.(model),
    };
  },
  // There are many permutations, so each keeps its own tasks on its own thread.
  permutation: (method, problem, { metric, index }) =>
    permutedScore(
      (permuted) => ({ method, problem: permuted, execute: inlineExecutor(method, permuted) }),
      problem,
      metric,
      index,
    ),
  predict,
};

/** Runs tasks on this thread. */
export function inlineExecutor(method: Method, problem: Problem): Executor {
  return async (name, args, gauge) => {
    // A task starts only once its caller has returned, so that scopes of kernel memory never overlap.
    await Promise.resolve();
    return scope(() => TASKS[name](method, problem, args, (fraction) => gauge?.fill(fraction)));
  };
}
