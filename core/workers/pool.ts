import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import type { Piscina } from 'piscina';
import { CancelledError, type Reply, unwrap } from '../api/errors.ts';
import { assetPath } from '../numeric/assets.ts';
import type { Problem } from '../validate/problem.ts';
import type { Executor } from '../validate/run.ts';
import type { TaskResult } from '../validate/task-types.ts';
import type { JobArguments, JobName, JobResult } from './jobs.ts';
import { pack } from './parcel.ts';

const fromSource = import.meta.url.endsWith('.ts');
const WORKER = fromSource ? assetPath('core', 'workers', 'worker.ts') : assetPath('dist', 'core', 'worker.js');
/** Kernel memory never shrinks, so a worker that has been idle this long makes way for a fresh one. */
const IDLE_MILLISECONDS = 60_000;

/** Runs jobs on all cores. Cancelling ends the workers that hold a job, so no solver needs to watch for it. */
export class Pool {
  readonly threads: number;
  /** Jobs under way. */
  busy = 0;
  private readonly piscina: Piscina;
  /** The queue is ours: piscina would hand each cancelled job to a new worker before it saw that it was cancelled. */
  private readonly waiting: (() => void)[] = [];

  constructor(threads = availableParallelism()) {
    this.threads = threads;
    // Loaded from beside the worker, so that in a packed app it finds its own worker file outside the archive.
    const library = createRequire(WORKER)('piscina') as { Piscina: typeof Piscina };
    this.piscina = new library.Piscina({
      filename: pathToFileURL(WORKER).href,
      minThreads: Math.min(threads, 2),
      maxThreads: threads,
      idleTimeout: IDLE_MILLISECONDS,
      recordTiming: false,
    });
    // A worker that dies rejects its own job. One that dies idle is replaced, and must not take the program with it.
    this.piscina.on('error', () => undefined);
  }

  async run<Name extends JobName>(
    name: Name,
    args: JobArguments<Name>,
    signal?: AbortSignal,
  ): Promise<JobResult<Name>> {
    // Someone is waiting on a read or an export, so those go ahead of an analysis's many tasks.
    if (this.busy < this.threads) this.busy++;
    else
      await new Promise<void>((resume) => (name === 'task' ? this.waiting.push(resume) : this.waiting.unshift(resume)));
    try {
      if (signal?.aborted) throw new CancelledError();
      const own = signal && AbortSignal.any([signal]);
      return unwrap((await this.piscina.run({ name, args }, { signal: own })) as Reply<JobResult<Name>>);
    } catch (error) {
      throw signal?.aborted ? new CancelledError() : error;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.busy--;
    }
  }

  executor(problem: Problem, signal: AbortSignal): Executor {
    const parcel = pack(problem);
    return (name, args, gauge) =>
      this.run('task', { parcel, name, args, gauge }, signal) as Promise<TaskResult<typeof name>>;
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
