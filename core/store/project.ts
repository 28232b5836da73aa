import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { Database } from 'better-sqlite3';
import type { Analysis, AnalysisStatus, AnalysisSummary } from '../api/analysis.ts';
import type { ProjectSummary } from '../api/calls.ts';
import type { Exclusion } from '../api/data-calls.ts';
import type { DatasetSummary } from '../api/dataset.ts';
import type { Removable } from '../api/project-calls.ts';
import type { Recipe } from '../api/recipe.ts';
import type { Dataset } from '../data/dataset.ts';
import type { Analysed } from '../validate/analyse.ts';
import type { Fitted } from '../validate/final.ts';
import type { Imported } from '../workers/jobs.ts';
import {
  insertAnalysis,
  insertOutputs,
  listAnalyses,
  readAnalysis,
  readFitted,
  requeue,
  updateLabels,
  updateStatus,
} from './analyses.ts';
import { AtHand } from './at-hand.ts';
import { Connection } from './connection.ts';
import { createDatabase } from './copies.ts';
import { insertDataset, listDatasets, readDataset } from './datasets.ts';
import { deleteExclusions, insertExclusions, listExclusions } from './exclusions.ts';
import { StorageError } from './faults.ts';
import { isAlive, THIS_PROCESS } from './owner.ts';
import { eraseRemoved, markRemoved, removalMarks, unmarkRemoved } from './removal.ts';
import { insertTasks, readTasks, type SavedTasks } from './tasks.ts';

/** An open project file. Every change is one transaction, and is on disk when its method returns, unless `unsaved`. */
export class Project {
  /** A change that the file refuses is then held in memory, with the rest of the project, and does not fail. */
  holdsUnsaved = false;
  private connection: Connection;
  private readonly atHand = new AtHand();
  /** Starts the marks of what was deleted through this object. */
  private readonly signature = `${THIS_PROCESS}:${randomUUID()}`;

  constructor(file: string) {
    this.connection = new Connection(path.resolve(file));
  }

  static create(file: string): Project {
    createDatabase(path.resolve(file));
    return new Project(file);
  }

  get path(): string {
    return this.connection.file;
  }

  get name(): string {
    return path.parse(this.path).name;
  }

  /** A lock passes, so only a result, which cannot be asked for again, is worth leaving the file for. */
  private write<T>(work: (db: Database) => T, isResult = false): T {
    const { connection, holdsUnsaved } = this;
    if (connection.detached && !holdsUnsaved) throw connection.detached.error;
    try {
      return connection.write(work);
    } catch (error) {
      const held = error instanceof StorageError && holdsUnsaved && (isResult || error.fault !== 'locked');
      if (!held || connection.detached) throw error;
      connection.detach(error, (db) => this.atHand.salvage(db));
      return connection.write(work);
    }
  }

  /** What went wrong with the file, if the project has had to leave it. */
  get fault(): string | null {
    return this.connection.detached?.error.reason ?? null;
  }

  /** Why there is work in memory that no file holds. */
  get unsaved(): string | null {
    const { detached, changed } = this.connection;
    if (!detached || !changed) return null;
    const rest = detached.whole ? '' : ' Earlier analyses could not be read with it, and are only in that file.';
    return `${detached.error.reason} Your work is held in memory.${rest}`;
  }

  /** Whether another program has changed or deleted the file since this was last asked. */
  poll(): boolean {
    return this.connection.poll();
  }

  /** Writes all of it to a new file, and goes on there. Analyses under way come along. */
  saveAs(file: string): void {
    const old = this.connection;
    old.copyTo(path.resolve(file));
    this.connection = new Connection(path.resolve(file));
    try {
      for (const id of this.atHand.running()) old.write((db) => updateStatus(db, id, 'interrupted', null));
    } catch (error) {
      // They will show as interrupted there anyway, once this program has ended.
      if (!(error instanceof StorageError)) throw error;
    } finally {
      old.close();
    }
  }

  summary(): ProjectSummary {
    const summary = this.connection.read((db) => ({
      name: this.name,
      path: this.path,
      unsaved: this.unsaved,
      datasets: listDatasets(db),
      exclusions: listExclusions(db),
      analyses: listAnalyses(db),
    }));
    this.atHand.noteIds(summary);
    return summary;
  }

  analyses(): AnalysisSummary[] {
    return this.connection.read(listAnalyses);
  }

  addDataset({ dataset, description, checksum }: Imported): DatasetSummary {
    const id = this.write((db) => insertDataset(db, dataset, description, checksum));
    this.atHand.dataset(id, () => dataset);
    return { ...description, id, checksum };
  }

  exclusions(): ProjectSummary['exclusions'] {
    return this.connection.read(listExclusions);
  }

  exclude(dataset: number, exclusions: Exclusion[]): void {
    this.write((db) => insertExclusions(db, dataset, exclusions));
  }

  restore(dataset: number, reason: string): void {
    this.write((db) => deleteExclusions(db, dataset, reason));
  }

  dataset(id: number): Dataset {
    return this.atHand.dataset(id, () => this.connection.read((db) => readDataset(db, id)));
  }

  /** It starts as queued. Returns its id. */
  addAnalysis(name: string, recipe: Recipe): number {
    const id = this.write((db) => insertAnalysis(db, name, recipe));
    this.atHand.begin(id, name, recipe);
    return id;
  }

  /** Queues again an analysis that stopped before it was done. */
  requeue({ id, name, recipe }: Analysis): void {
    this.write((db) => requeue(db, id));
    this.atHand.begin(id, name, recipe);
  }

  setStatus(id: number, status: Exclude<AnalysisStatus, 'done' | 'queued'>, error: string | null = null): void {
    try {
      this.write((db) => updateStatus(db, id, status, error));
    } finally {
      if (status !== 'running') this.atHand.end(id);
    }
  }

  /** Never leaves the file: the tasks can be computed again. */
  saveTasks(id: number, tasks: SavedTasks): void {
    if (!this.connection.detached) this.connection.write((db) => insertTasks(db, id, tasks));
  }

  savedTasks(id: number): SavedTasks {
    return this.connection.read((db) => readTasks(db, id));
  }

  finish(id: number, analysed: Analysed, seconds: number): void {
    this.write((db) => insertOutputs(db, id, analysed, seconds), true);
    this.atHand.end(id);
  }

  analysis(id: number): Analysis {
    return this.connection.read((db) => readAnalysis(db, id));
  }

  fitted({ id, method }: AnalysisSummary): Fitted {
    return this.connection.read((db) => readFitted(db, id, method));
  }

  label(id: number, labels: { name?: string; note?: string }): void {
    this.write((db) => updateLabels(db, id, labels));
  }

  remove(item: Removable): void {
    this.write((db) => markRemoved(db, item, `${this.signature}:${randomUUID()}`));
  }

  undoRemove(item: Removable): void {
    this.write((db) => unmarkRemoved(db, item));
  }

  /** Makes deletions final, except those that another open window could still undo. */
  eraseRemoved(): void {
    const { connection, signature } = this;
    const marks = connection.read(removalMarks).filter((mark) => mark.startsWith(signature) || !isAlive(mark));
    if (marks.length === 0) return;
    connection.write((db) => eraseRemoved(db, marks));
    connection.compact();
  }

  close(): void {
    this.connection.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
