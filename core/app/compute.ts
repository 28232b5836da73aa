// The window and the command line both run an analysis through here.
import type { Progress } from '../api/analysis.ts';
import { CancelledError, InputError, toFailure } from '../api/errors.ts';
import { counted } from '../api/words.ts';
import { methodById } from '../methods/registry.ts';
import type { Project } from '../store/project.ts';
import { analyse, type Analysed } from '../validate/analyse.ts';
import type { Comparison } from '../validate/compare.ts';
import { comparisonResult, type Entry } from '../validate/comparison-result.ts';
import { Meter, secondsLeft } from '../validate/meter.ts';
import type { Problem } from '../validate/problem.ts';
import { assembleResult } from '../validate/result.ts';
import type { Pool } from '../workers/pool.ts';
import { Checkpoints } from './checkpoints.ts';
import { withVerdict } from './replay.ts';
import { finished, type Prediction, type Work } from './work.ts';

export interface Watcher {
  signal: AbortSignal;
  progress(progress: Progress): void;
  checkpoints?: Checkpoints;
}

export interface Timed extends Analysed {
  seconds: number;
}

const PROGRESS_MILLISECONDS = 60;

/** Why work is stopped when the program is ending. */
export const QUITTING = Symbol('quitting');

export const stoppedStatus = ({ reason }: AbortSignal): 'interrupted' | 'cancelled' =>
  reason === QUITTING ? 'interrupted' : 'cancelled';

function failureText(error: unknown): string {
  const { kind, message } = toFailure(error);
  return kind === 'input' ? message : `A fault in Loadstone stopped this analysis: ${message}`;
}

async function computeOne(pool: Pool, problem: Problem, watcher: Watcher): Promise<Analysed> {
  const [meter, leftovers] = [new Meter(), new AbortController()];
  const report = (): void => watcher.progress({ ...meter.read(), busy: pool.busy, threads: pool.threads });
  const timer = setInterval(report, PROGRESS_MILLISECONDS);
  try {
    const execute = pool.executor(problem, AbortSignal.any([watcher.signal, leftovers.signal]));
    const run = { method: methodById(problem.recipe.method), problem, execute, threads: pool.threads };
    const pending = analyse(watcher.checkpoints?.around(run) ?? run, meter);
    report();
    return await pending;
  } finally {
    clearInterval(timer);
    // When one task fails, the others are of no use.
    leftovers.abort();
  }
}

/** One method at a time, each on all cores, so that their times can be compared too. */
async function computeComparison(pool: Pool, comparison: Comparison, watcher: Watcher): Promise<Analysed> {
  const [{ members }, started] = [comparison, performance.now()];
  const entries: Entry[] = [];
  for (const [k, { method, problem }] of members.entries()) {
    const progress = (own: Progress): void => {
      const fraction = (k + own.fraction) / members.length;
      const phase = `${own.phase} ${method} (${k + 1} of ${members.length})`;
      watcher.progress({ ...own, phase, fraction, secondsLeft: secondsLeft(started, fraction), tuning: null });
    };
    try {
      if (problem instanceof InputError) throw problem;
      const { result, seconds } = await compute(pool, problem, { ...watcher, progress });
      entries.push({ method, result, seconds });
    } catch (error) {
      if (error instanceof CancelledError) throw error;
      entries.push({ method, failure: failureText(error), seconds: 0 });
    }
  }
  return { result: comparisonResult(comparison, entries), fitted: null };
}

async function computePrediction(
  pool: Pool,
  { source, trained, fitted, datasets }: Prediction,
  { signal }: Watcher,
): Promise<Analysed> {
  const findings = await pool.executor(trained, signal)('predict', { fitted, datasets });
  const { method, family, params, converged } = source.result;
  const origin = {
    procedure: [
      `The model is that of analysis ${source.id}, with the fingerprint ${source.result.fingerprint.slice(0, 12)}.`,
    ],
  };
  return {
    result: assembleResult({ method, family, params, converged, tuning: null }, origin, findings),
    fitted: null,
  };
}

export async function compute(pool: Pool, work: Work, watcher: Watcher): Promise<Timed> {
  const started = performance.now();
  const analysed = await ('members' in work
    ? computeComparison(pool, work, watcher)
    : 'fitted' in work
      ? computePrediction(pool, work, watcher)
      : computeOne(pool, work, watcher));
  return { ...analysed, seconds: (performance.now() - started) / 1000 };
}

/** Computes an analysis that the project has queued, and saves how it ended. */
export async function computeInto(
  project: Project,
  id: number,
  pool: Pool,
  work: Work,
  watcher: Watcher,
): Promise<Timed> {
  try {
    using checkpoints = new Checkpoints(project, id);
    const timed = await compute(pool, work, { ...watcher, checkpoints });
    if (checkpoints.reused > 0)
      timed.result.procedure.push(
        `It was resumed from ${counted(checkpoints.reused, 'saved task')}, which its running times leave out.`,
      );
    const { origin } = work.recipe;
    if (origin?.kind === 'replay') timed.result = withVerdict(timed.result, finished(project, origin.analysis));
    project.finish(id, timed, timed.seconds);
    return timed;
  } catch (error) {
    if (error instanceof CancelledError) project.setStatus(id, stoppedStatus(watcher.signal));
    else project.setStatus(id, 'failed', failureText(error));
    throw error;
  }
}
