import { type AnalysisSummary, isUnderWay, type Progress } from '../api/analysis.ts';
import { toFailure } from '../api/errors.ts';
import type { Project } from '../store/project.ts';
import type { Pool } from '../workers/pool.ts';
import { computeInto, stoppedStatus } from './compute.ts';
import type { Work } from './work.ts';

export interface QueueListener {
  changed(): void;
  progress(analysis: number, progress: Progress): void;
}

/** One project's analyses, run one after another, each on all cores. */
export class AnalysisQueue {
  private readonly project: Project;
  private readonly pool: Pool;
  private readonly listener: QueueListener;
  private readonly pending = new Map<number, AbortController>();
  /** Failures that the project file could not record, as when another program had locked it. */
  private readonly unsaved = new Map<number, string>();
  private running: number | null = null;
  private tail: Promise<void> = Promise.resolve();

  constructor(project: Project, pool: Pool, listener: QueueListener) {
    this.project = project;
    this.pool = pool;
    this.listener = listener;
  }

  add(id: number, work: Work): void {
    const controller = new AbortController();
    this.pending.set(id, controller);
    this.unsaved.delete(id);
    this.tail = this.tail.then(() => this.run(id, work, controller.signal));
  }

  private async run(id: number, work: Work, signal: AbortSignal): Promise<void> {
    try {
      if (signal.aborted) return;
      this.running = id;
      this.project.setStatus(id, 'running');
      this.listener.changed();
      await computeInto(this.project, id, this.pool, work, {
        signal,
        progress: (now) => this.listener.progress(id, now),
      });
    } catch (error) {
      this.unsaved.set(id, toFailure(error).message);
    } finally {
      this.running = null;
      // One that was cancelled while it waited may have been queued again since.
      if (this.pending.get(id)?.signal === signal) this.pending.delete(id);
      this.listener.changed();
    }
  }

  /** The analysis as it truly stands, even if the file could not be told. */
  current<Summary extends AnalysisSummary>(analysis: Summary): Summary {
    const error = this.unsaved.get(analysis.id);
    const stale = error !== undefined && isUnderWay(analysis.status);
    return stale ? { ...analysis, status: 'failed', error } : analysis;
  }

  cancel(id: number, reason?: symbol): void {
    const controller = this.pending.get(id);
    if (!controller || controller.signal.aborted) return;
    controller.abort(reason);
    if (id === this.running) return;
    this.project.setStatus(id, stoppedStatus(controller.signal));
    this.listener.changed();
  }

  /** Cancels everything, and waits until it has stopped. */
  async stop(reason?: symbol): Promise<void> {
    for (const id of this.pending.keys()) {
      try {
        this.cancel(id, reason);
      } catch {
        // The file cannot be written to. The analysis has stopped, and will show as interrupted.
      }
    }
    await this.tail;
  }
}
