// Saves an analysis's finished tasks as it runs. A task is a pure function of its arguments, so a later run that is
// handed the saved values in place of computing them reaches the same result, bit for bit.
import { createHash } from 'node:crypto';
import { parse, stringify } from 'devalue';
import { InputError } from '../api/errors.ts';
import { encodePlain } from '../data/plain.ts';
import { RUNTIME, VERSION } from '../numeric/assets.ts';
import type { Project } from '../store/project.ts';
import type { SavedTasks } from '../store/tasks.ts';
import type { Run } from '../validate/run.ts';
import type { TaskResult } from '../validate/task-types.ts';

/** A kill loses the tasks that ended this recently. An analysis that is shorter than this saves none. */
const SAVE_MILLISECONDS = 1000;
/** Tasks with bulky values must not slow the analysis or swell the project, so past these they are not saved. */
const MAX_SHARE_OF_TIME = 0.02;
const MAX_BYTES = 100e6;

export class Checkpoints implements Disposable {
  /** The tasks that did not have to be computed again. */
  reused = 0;
  private readonly project: Project;
  private readonly analysis: number;
  private readonly saved: SavedTasks;
  private fresh: SavedTasks | null = null;
  private readonly started = performance.now();
  private readonly spent = { milliseconds: 0, bytes: 0 };
  private readonly timer: NodeJS.Timeout;

  constructor(project: Project, analysis: number) {
    this.project = project;
    this.analysis = analysis;
    this.saved = project.savedTasks(analysis);
    this.timer = setInterval(() => this.save(), SAVE_MILLISECONDS);
  }

  /** The same run, with an executor that remembers. */
  around(run: Run): Run {
    const execute: Run['execute'] = async (name, args, gauge) => {
      // Other software gives other bits, and so finds none of these keys.
      const key = (): string =>
        createHash('sha256')
          .update(encodePlain([VERSION, RUNTIME, run.method.id, name, args]))
          .digest('hex');
      const known = this.saved.size > 0 ? this.saved.get(key()) : undefined;
      if (known !== undefined) {
        this.reused++;
        return parse(known) as TaskResult<typeof name>;
      }
      const value = await run.execute(name, args, gauge);
      this.keep(key, value);
      return value;
    };
    return { ...run, execute };
  }

  private keep(key: () => string, value: unknown): void {
    const { fresh, spent } = this;
    const now = performance.now();
    if (!fresh || spent.bytes > MAX_BYTES || spent.milliseconds > MAX_SHARE_OF_TIME * (now - this.started)) return;
    const text = stringify(value);
    fresh.set(key(), text);
    spent.bytes += text.length;
    spent.milliseconds += performance.now() - now;
  }

  private save(): void {
    try {
      if (this.fresh?.size) this.project.saveTasks(this.analysis, this.fresh);
    } catch (error) {
      // The analysis goes on. If the trouble lasts, saving the result will report it.
      if (!(error instanceof InputError)) throw error;
    }
    this.fresh = new Map();
  }

  [Symbol.dispose](): void {
    clearInterval(this.timer);
    this.save();
  }
}
