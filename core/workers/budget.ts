// How many tasks may run at once without exhausting the computer's memory.
import { totalmem } from 'node:os';
import { acceptsOf, methodById } from '../methods/registry.ts';
import type { ProblemTable } from '../validate/problem-table.ts';
import type { Problem } from '../validate/problem.ts';

/** The rest is for the system, the window and other programs. */
const OUR_SHARE = 0.6;
/** A worker's code and its JavaScript heap. */
const WORKER_BYTES = 80 * 2 ** 20;
/** The prepared rows, and a solver's working copy. A preparation step needs one more. */
const TABLE_COPIES = 2;
/** A method has a limit on its variables because it holds about this many p x p matrices. */
const SQUARES = 6;

/** In a container or under a job scheduler, the limit that it sets. */
export const usableMemory = (): number => OUR_SHARE * Math.min(totalmem(), process.constrainedMemory() || Infinity);

export function tasksAtOnce({ recipe, tables }: Problem, memory: number): number {
  const { sparse, maxVariables } = acceptsOf(methodById(recipe.method));
  const working = ({ dataset: { matrix }, pipeline }: ProblemTable): number => {
    const table = matrix.storage === 'sparse' && sparse ? 12 * matrix.values.length : 8 * matrix.rows * matrix.cols;
    const squares = SQUARES * 8 * Math.min(matrix.cols, maxVariables ?? 0) ** 2;
    return table * (TABLE_COPIES + Math.min(pipeline.steps.length, 1)) + squares;
  };
  const total = (bytes: (table: ProblemTable) => number): number => tables.reduce((sum, each) => sum + bytes(each), 0);
  const shared = total(({ dataset }) => dataset.matrix.values.byteLength);
  return Math.max(1, Math.floor((memory - shared) / (WORKER_BYTES + total(working))));
}

/** Lets only so many pieces of work run at once, first come first served. */
export function limiter(limit: number): <T>(work: () => Promise<T>) => Promise<T> {
  const waiting: (() => void)[] = [];
  let running = 0;
  return async (work) => {
    if (running < limit) running++;
    else await new Promise<void>((resume) => waiting.push(resume));
    try {
      return await work();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  };
}
