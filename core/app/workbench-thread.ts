import { Worker } from 'node:worker_threads';
import type { FileHandle, WorkbenchEvent, WorkbenchPort } from '../api/calls.ts';
import { CancelledError, type Reply, toFailure } from '../api/errors.ts';
import { THREAD_LIMITS, threadEntry } from '../numeric/assets.ts';
import { userFolders } from './folders.ts';
import { Grants } from './grants.ts';
import type { FromWorkbench, ToWorkbench, WorkbenchOptions } from './thread-messages.ts';

/** A Workbench on a thread of its own, so that no disk, however slow, can freeze the window or the server. */
export class WorkbenchThread implements WorkbenchPort {
  readonly projectsFolder: string;
  private readonly options: WorkbenchOptions;
  private readonly grants = new Grants((id, path) => this.worker?.postMessage({ type: 'granted', id, path }));
  private readonly listeners = new Set<(event: WorkbenchEvent) => void>();
  private readonly waiting = new Map<number, (reply: Reply<unknown>) => void>();
  private worker: Worker | null;
  private serial = 0;
  /** The project to open again if the thread is lost. */
  private project: string | null = null;
  private closing: Promise<void> | null = null;

  constructor(options: WorkbenchOptions = {}) {
    this.options = options;
    this.projectsFolder = userFolders(options.home).projects;
    this.worker = this.start();
  }

  private start(): Worker {
    const worker = new Worker(threadEntry('workbench'), { workerData: this.options, resourceLimits: THREAD_LIMITS });
    let cause: unknown = new Error('The thread that holds the project ended.');
    worker.on('message', (message: FromWorkbench) => this.receive(message));
    worker.on('error', (error: unknown) => (cause = error));
    worker.on('exit', () => this.lose(cause));
    for (const [id, path] of this.grants.all()) worker.postMessage({ type: 'granted', id, path } satisfies ToWorkbench);
    return worker;
  }

  private receive(message: FromWorkbench): void {
    switch (message.type) {
      case 'granted':
        return this.grants.learn(message.id, message.path);
      case 'reply':
        this.waiting.get(message.serial)?.(message.reply);
        return void this.waiting.delete(message.serial);
      case 'event':
        if (message.event.type === 'state') this.project = message.event.state.project?.path ?? null;
        for (const listener of this.listeners) listener(message.event);
        return;
      case 'closed':
        return void this.worker?.terminate();
    }
  }

  /** All that was saved is in the file, so a fresh thread can go on from there. It gets one try. */
  private lose(cause: unknown): void {
    const { project, closing } = this;
    this.worker = this.project = null;
    const failure = toFailure(closing ? new CancelledError() : cause);
    for (const answer of this.waiting.values()) answer({ ok: false, failure });
    this.waiting.clear();
    if (project !== null && !closing) void this.handle('openProject', { file: this.grant(project).id });
  }

  handle(name: unknown, args: unknown): Promise<Reply<unknown>> {
    if (this.closing) return Promise.resolve({ ok: false, failure: toFailure(new CancelledError()) });
    const serial = ++this.serial;
    return new Promise((resolve) => {
      try {
        (this.worker ??= this.start()).postMessage({ type: 'call', serial, name, args } satisfies ToWorkbench);
        this.waiting.set(serial, resolve);
      } catch (error) {
        resolve({ ok: false, failure: toFailure(error) });
      }
    });
  }

  subscribe(listener: (event: WorkbenchEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  grant(file: string): FileHandle {
    return this.grants.grant(file);
  }

  pathOf(id: string): string {
    return this.grants.pathOf(id);
  }

  close(): Promise<void> {
    this.listeners.clear();
    return (this.closing ??= new Promise((resolve) => {
      if (!this.worker) return resolve();
      this.worker.once('exit', () => resolve()).postMessage({ type: 'close' } satisfies ToWorkbench);
    }));
  }
}
