import path from 'node:path';
import type { Database } from 'better-sqlite3';
import type { Analysis, AnalysisStatus, AnalysisSummary } from '../api/analysis.ts';
import type { ProjectSummary } from '../api/calls.ts';
import type { Exclusion } from '../api/data-calls.ts';
import type { DatasetSummary } from '../api/dataset.ts';
import type { Recipe } from '../api/recipe.ts';
import type { Dataset } from '../data/dataset.ts';
import type { Analysed } from '../validate/analyse.ts';
import type { Fitted } from '../validate/final.ts';
import type { Imported } from '../workers/jobs.ts';
import { insertAnalysis, insertOutputs, listAnalyses, readAnalysis, readFitted, updateStatus } from './analyses.ts';
import { createDatabase, guarded, openDatabase } from './database.ts';
import { insertDataset, listDatasets, readDataset } from './datasets.ts';
import { deleteExclusions, insertExclusions, listExclusions } from './exclusions.ts';

/** An open project file. Every change is one transaction, and is on disk when its method returns. */
export class Project {
  readonly path: string;
  readonly name: string;
  private readonly db: Database;
  /** Datasets never change, so one that is still in memory need not be read again. */
  private readonly loaded = new Map<number, WeakRef<Dataset>>();

  constructor(file: string) {
    this.path = path.resolve(file);
    this.name = path.parse(file).name;
    this.db = openDatabase(this.path);
  }

  static create(file: string): Project {
    createDatabase(path.resolve(file));
    return new Project(file);
  }

  private read<T>(work: (db: Database) => T): T {
    return guarded(this.path, () => this.db.transaction(work)(this.db));
  }

  private write<T>(work: (db: Database) => T): T {
    return guarded(this.path, () => this.db.transaction(work).immediate(this.db));
  }

  summary(): ProjectSummary {
    return this.read((db) => ({
      name: this.name,
      path: this.path,
      datasets: listDatasets(db),
      exclusions: listExclusions(db),
      analyses: listAnalyses(db),
    }));
  }

  analyses(): AnalysisSummary[] {
    return this.read(listAnalyses);
  }

  addDataset({ dataset, description, checksum }: Imported): DatasetSummary {
    const id = this.write((db) => insertDataset(db, dataset, description, checksum));
    this.loaded.set(id, new WeakRef(dataset));
    return { ...description, id, checksum };
  }

  exclusions(): ProjectSummary['exclusions'] {
    return this.read(listExclusions);
  }

  exclude(dataset: number, exclusions: Exclusion[]): void {
    this.write((db) => insertExclusions(db, dataset, exclusions));
  }

  restore(dataset: number, reason: string): void {
    this.write((db) => deleteExclusions(db, dataset, reason));
  }

  dataset(id: number): Dataset {
    const dataset = this.loaded.get(id)?.deref() ?? this.read((db) => readDataset(db, id));
    this.loaded.set(id, new WeakRef(dataset));
    return dataset;
  }

  /** It starts as queued. Returns its id. */
  addAnalysis(name: string, recipe: Recipe): number {
    return this.write((db) => insertAnalysis(db, name, recipe));
  }

  setStatus(id: number, status: Exclude<AnalysisStatus, 'done' | 'queued'>, error: string | null = null): void {
    this.write((db) => updateStatus(db, id, status, error));
  }

  finish(id: number, analysed: Analysed, seconds: number): void {
    this.write((db) => insertOutputs(db, id, analysed, seconds));
  }

  analysis(id: number): Analysis {
    return this.read((db) => readAnalysis(db, id));
  }

  fitted({ id, method }: AnalysisSummary): Fitted {
    return this.read((db) => readFitted(db, id, method));
  }

  close(): void {
    this.db.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
