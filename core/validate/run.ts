import type { Method } from '../methods/contract.ts';
import type { Problem } from './problem.ts';
import type { TaskArguments, TaskName, TaskResult } from './task-types.ts';

/** Runs a task somewhere. It may write how far it has come, from 0 to 1, into the shared `gauge`. */
export type Executor = <Name extends TaskName>(
  name: Name,
  args: TaskArguments<Name>,
  gauge?: Float64Array,
) => Promise<TaskResult<Name>>;

/** What every stage of an analysis works with. */
export interface Run {
  method: Method;
  problem: Problem;
  execute: Executor;
  /** How many tasks can run at once; all the cores if absent. It decides how finely work is cut, and never a result. */
  threads?: number;
}

/** Like `Promise.all`, but the error is that of the first in the list to fail, whichever failed soonest. */
export async function inOrder<T>(pending: Promise<T>[]): Promise<T[]> {
  for (const promise of pending) promise.catch(() => undefined);
  const results: T[] = [];
  for (const promise of pending) results.push(await promise);
  return results;
}
