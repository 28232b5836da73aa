import { existsSync } from 'node:fs';
import { totalmem } from 'node:os';
import type { Database } from 'better-sqlite3';
import { copyInMemory, copyToFile, emptyDatabase } from './copies.ts';
import { openAsSaved, upgrade } from './database.ts';
import { guarded, StorageError } from './faults.ts';

type Work<T> = (db: Database) => T;

const sizeOf = (db: Database): number =>
  Number(db.pragma('page_count', { simple: true })) * Number(db.pragma('page_size', { simple: true }));

/** A project's database: its file or, once that cannot be written, a copy in memory. */
export class Connection {
  readonly file: string;
  /** Why it is in memory, and whether all of the file could be brought there. */
  detached: { error: StorageError; whole: boolean } | null = null;
  /** It has changes that no file holds. */
  changed = false;
  private db: Database;
  private dataVersion: unknown;

  constructor(file: string) {
    this.file = file;
    this.db = openAsSaved(file);
    try {
      upgrade(this.db, file);
    } catch (error) {
      // An older project on a read-only or full disk is upgraded in memory.
      if (!(error instanceof StorageError && this.detach(error))) {
        this.db.close();
        throw error;
      }
    }
  }

  read<T>(work: Work<T>): T {
    return guarded(this.file, () => this.db.transaction(work)(this.db));
  }

  write<T>(work: Work<T>): T {
    const value = guarded(this.file, () => this.db.transaction(work).immediate(this.db));
    this.changed = this.detached !== null;
    return value;
  }

  /**
   * Goes on in memory. Where the file is too large or can no longer be read, `salvage` fills an empty project with
   * what is still at hand; without it, nothing changes and the answer is false.
   */
  detach(error: StorageError, salvage?: Work<void>): boolean {
    let copy: Database | null = null;
    try {
      if (sizeOf(this.db) < totalmem() / 4) copy = copyInMemory(this.db);
    } catch {
      // The drive is gone, or the file is damaged.
    }
    const whole = copy !== null;
    if (!copy) {
      if (!salvage) return false;
      copy = emptyDatabase();
      salvage(copy);
    }
    this.db.close();
    this.db = copy;
    this.detached = { error, whole };
    return true;
  }

  /** Whether something outside has changed the file since the last time. A deleted file is rescued while it is open. */
  poll(): boolean {
    if (this.detached) return false;
    if (!existsSync(this.file)) return (this.changed = this.detach(new StorageError(this.file, 'moved')));
    const before = this.dataVersion;
    this.dataVersion = guarded(this.file, () => this.db.pragma('data_version', { simple: true }));
    return before !== this.dataVersion;
  }

  copyTo(file: string): void {
    copyToFile(this.db, file);
  }

  /** Gives the disk back what deleted rows held. */
  compact(): void {
    guarded(this.file, () => {
      const [free, all] = ['freelist_count', 'page_count'].map((name) => this.db.pragma(name, { simple: true }));
      if (!this.detached && Number(free) > Number(all) / 4) this.db.exec('VACUUM');
    });
  }

  close(): void {
    this.db.close();
  }
}
