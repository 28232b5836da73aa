import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import type { Piscina } from 'piscina';
import { CancelledError, codeOf, InputError, type Reply, unwrap } from '../api/errors.ts';
import { THREAD_LIMITS, threadEntry } from '../numeric/assets.ts';
import type { Call } from '../numeric/crew.ts';
import type { Problem } from '../validate/problem.ts';
import type { Executor } from '../validate/run.ts';
import type { TaskResult } from '../validate/task-types.ts';
import { limiter, tasksAtOnce, usableMemory } from './budget.ts';
import type { JobArguments, JobName, JobResult } from './jobs.ts';
import { Loans, type Request } from './loans.ts';
import { pack } from './parcel.ts';

const WORKER = threadEntry('worker');
/** Kernel memory never shrinks, so a worker that has been idle this long makes way for a fresh one. */
const IDLE_MILLISECONDS = 60_000;

function explained(error: unknown): unknown {
  if (codeOf(error) !== 'ERR_WORKER_OUT_OF_MEMORY') return error;
  return new InputError('This work ran out of memory. Use fewer variables or samples, or close other programs.');
}

/** Runs jobs on all cores. Cancelling ends the workers that hold a job, so no solver needs to watch for it. */
export class Pool {
  readonly threads: number;
  /** Jobs under way. */
  busy = 0;
  /** Parts of fits that lent workers have done. */
  partsShared = 0;
  private closed = false;
  private readonly memory: number;
  /** Ends a job that piscina holds. */
  private readonly held = new Set<AbortController>();
  private readonly loans = new Loans();
  private readonly piscina: Piscina;
  /** The queue is ours: piscina would hand each cancelled job to a new worker before it saw that it was cancelled. */
  private readonly waiting: (() => void)[] = [];

  /** `memory` is the bytes that an analysis may use. */
  constructor(threads = availableParallelism(), memory = usableMemory()) {
    this.threads = threads;
    this.memory = memory;
    // Loaded from beside the worker, so that in a packed app it finds its own worker file outside the archive.
    const library = createRequire(WORKER)('piscina') as { Piscina: typeof Piscina };
    this.piscina = new library.Piscina({
      filename: pathToFileURL(WORKER).href,
      minThreads: Math.min(threads, 2),
      maxThreads: threads,
      idleTimeout: IDLE_MILLISECONDS,
      recordTiming: false,
      resourceLimits: THREAD_LIMITS,
    });
    // A worker that dies rejects its own job. One that dies idle is replaced, and must not take the program with it.
    this.piscina.on('error', () => undefined);
    // One that dies as it starts is not replaced, and a job that was waiting for it would wait for ever.
    this.piscina.on('workerDestroy', () =>
      setImmediate(() => {
        if (this.piscina.threads.length > 0) return;
        for (const job of this.held) job.abort(new Error('A worker could not be started.'));
      }),
    );
    this.piscina.on('message', (request: Request) => {
      this.loans.hear(request);
      this.lendIdle();
    });
  }

  private lendIdle(): void {
    const lend = async (call: Call, seat: Int32Array): Promise<void> => {
      const parts = await this.run('assist', { call, seat });
      this.partsShared += parts;
    };
    while (!this.closed && this.busy < this.threads && this.loans.offer(lend));
  }

  async run<Name extends JobName>(
    name: Name,
    args: JobArguments<Name>,
    signal?: AbortSignal,
  ): Promise<JobResult<Name>> {
    // Someone is waiting on a read or an export, so those go ahead of an analysis's many tasks.
    if (this.busy < this.threads) this.busy++;
    else {
      this.loans.recall();
      await new Promise<void>((resume) => (name === 'task' ? this.waiting.push(resume) : this.waiting.unshift(resume)));
    }
    const lost = new AbortController();
    const ticket = this.loans.open((cause) => lost.abort(cause));
    this.held.add(lost);
    try {
      if (signal?.aborted) throw new CancelledError();
      const own = AbortSignal.any(signal ? [signal, lost.signal] : [lost.signal]);
      return unwrap((await this.piscina.run({ name, args, ticket }, { signal: own })) as Reply<JobResult<Name>>);
    } catch (error) {
      throw signal?.aborted ? new CancelledError() : lost.signal.aborted ? lost.signal.reason : explained(error);
    } finally {
      this.held.delete(lost);
      this.loans.close(ticket);
      const next = this.waiting.shift();
      if (next) next();
      else this.busy--;
      this.lendIdle();
    }
  }

  executor(problem: Problem, signal: AbortSignal): Executor {
    const parcel = pack(problem);
    const limit = tasksAtOnce(problem, this.memory);
    const inTurn = limiter(limit < this.threads ? limit : Infinity);
    return (name, args, gauge) =>
      inTurn(() => this.run('task', { parcel, name, args, gauge }, signal)) as Promise<TaskResult<typeof name>>;
  }

  close(): Promise<void> {
    this.closed = true;
    return this.piscina.destroy();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
