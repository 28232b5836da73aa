// The Workbench hands each group of calls to a desk.
import type { AnalysisSummary } from '../api/analysis.ts';
import type { CallArguments, CallName, CallResults, FileHandle, WorkbenchEvent } from '../api/calls.ts';
import type { DatasetSummary } from '../api/dataset.ts';
import type { Project } from '../store/project.ts';
import type { Imported } from '../workers/jobs.ts';
import type { Pool } from '../workers/pool.ts';
import type { AnalysisQueue } from './queue.ts';

/** What a desk can ask of the Workbench. */
export interface Bench {
  pool(): Pool;
  /** Throws an InputError if none is open. */
  project(): Project;
  queue(): AnalysisQueue;
  grant(file: string): FileHandle;
  pathOf(id: string): string;
  add(imported: Imported): Promise<DatasetSummary>;
  submit(args: CallArguments<'submit'>): AnalysisSummary;
  emit(event: WorkbenchEvent): void;
  /** Tells the interface that the project has changed. */
  announce(): void;
  /** The same, and gives this analysis as it now stands. */
  changed(analysis: number): AnalysisSummary;
}

export type Handlers<Names extends CallName = CallName> = {
  [Name in Names]: (args: CallArguments<Name>) => CallResults[Name] | Promise<CallResults[Name]>;
};
