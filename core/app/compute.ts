// The window and the command line both run an analysis through here.
import type { Progress } from '../api/analysis.ts';
import { toFailure } from '../api/errors.ts';
import { methodById } from '../methods/registry.ts';
import type { Project } from '../store/project.ts';
import { analyse, type Analysed } from '../validate/analyse.ts';
import { Meter } from '../validate/meter.ts';
import type { Problem } from '../validate/problem.ts';
import type { Pool } from '../workers/pool.ts';

export interface Watcher {
  signal: AbortSignal;
  progress(progress: Progress): void;
}

export interface Timed extends Analysed {
  seconds: number;
}

const PROGRESS_MILLISECONDS = 60;

export async function compute(pool: Pool, problem: Problem, watcher: Watcher): Promise<Timed> {
  const [meter, started, leftovers] = [new Meter(), performance.now(), new AbortController()];
  const report = (): void => watcher.progress({ ...meter.read(), busy: pool.busy, threads: pool.threads });
  const timer = setInterval(report, PROGRESS_MILLISECONDS);
  try {
    const execute = pool.executor(problem, AbortSignal.any([watcher.signal, leftovers.signal]));
    const pending = analyse({ method: methodById(problem.recipe.method), problem, execute }, meter);
    report();
    return { ...(await pending), seconds: (performance.now() - started) / 1000 };
  } finally {
    clearInterval(timer);
    // When one task fails, the others are of no use.
    leftovers.abort();
  }
}

/** Computes an analysis that the project has queued, and saves how it ended. */
export async function computeInto(
  project: Project,
  id: number,
  pool: Pool,
  problem: Problem,
  watcher: Watcher,
): Promise<Timed> {
  try {
    const timed = await compute(pool, problem, watcher);
    project.finish(id, timed, timed.seconds);
    return timed;
  } catch (error) {
    const { kind, message } = toFailure(error);
    if (kind === 'cancelled') project.setStatus(id, 'cancelled');
    else
      project.setStatus(
        id,
        'failed',
        kind === 'input' ? message : `A fault in Loadstone stopped this analysis: ${message}`,
      );
    throw error;
  }
}

export function defaultName({ recipe, outcome }: Problem): string {
  const { title } = methodById(recipe.method);
  return outcome ? `${title}: ${outcome.name}` : title;
}
