import type { Progress } from '../api/analysis.ts';
import { sharedDoubles } from '../data/stored-matrix.ts';
import type { Executor, TaskName } from './tasks.ts';

/** The rough cost of each task, in paths. */
export const WEIGHTS: Record<TaskName, number> = { plan: 0.1, starts: 1, trial: 1, holdOut: 0.6, final: 0.8 };

/** Follows an analysis for display. Nothing in a result depends on it. */
export class Meter {
  phase = 'Preparing';
  tuning: Progress['tuning'] = null;
  private expected = 0;
  private done = 0;
  private shown = 0;
  private readonly started = performance.now();
  private readonly underWay = new Map<Float64Array, number>();

  expect(weight: number): void {
    this.expected += weight;
  }

  /** The same executor, counting what passes through it. */
  watch(execute: Executor): Executor {
    return async (name, args) => {
      const gauge = sharedDoubles(1);
      this.underWay.set(gauge, WEIGHTS[name]);
      try {
        return await execute(name, args, gauge);
      } finally {
        this.underWay.delete(gauge);
        this.done += WEIGHTS[name];
      }
    };
  }

  read(): Omit<Progress, 'busy' | 'threads'> {
    let [done, queued] = [this.done, this.done];
    for (const [gauge, weight] of this.underWay) {
      done += gauge[0] * weight;
      queued += weight;
    }
    const share = this.expected > 0 ? Math.min(done / Math.max(this.expected, queued), 0.99) : 0;
    // A longer grid adds work, yet the bar never moves back.
    this.shown = Math.max(this.shown, share);
    const seconds = (performance.now() - this.started) / 1000;
    const secondsLeft = share > 0.02 ? (seconds * (1 - share)) / share : null;
    return { phase: this.phase, fraction: this.shown, secondsLeft, tuning: this.tuning };
  }
}
