import type { MethodDescription } from './catalogue.ts';
import type { DatasetSummary } from './dataset.ts';
import type { Recipe } from './recipe.ts';
import type { Result, Table, TuningDescription } from './result.ts';

/** An analysis is interrupted when the program that was running it ended first. */
export const STATUSES = ['queued', 'running', 'done', 'failed', 'cancelled', 'interrupted'] as const;
export type AnalysisStatus = (typeof STATUSES)[number];

export const isUnderWay = (status: AnalysisStatus): boolean => status === 'queued' || status === 'running';

export const KINDS = ['model', 'comparison', 'prediction'] as const;
export type AnalysisKind = (typeof KINDS)[number];

export const kindOf = ({ origin, rivals }: Recipe): AnalysisKind =>
  origin?.kind === 'prediction' ? 'prediction' : rivals.length > 0 ? 'comparison' : 'model';

/** What stands for the method of a comparison. */
export const COMPARISON = 'compare';

export interface AnalysisSummary {
  id: number;
  name: string;
  /** What the user has written about it. */
  note: string;
  kind: AnalysisKind;
  method: string;
  datasets: number[];
  status: AnalysisStatus;
  fingerprint: string | null;
  /** Why it failed. */
  error: string | null;
  /** ISO 8601. */
  created: string;
}

export interface Analysis extends AnalysisSummary {
  recipe: Recipe;
  result: Result | null;
  seconds: number | null;
  /** The version of Loadstone and of the runtime that computed it. */
  version: string;
  runtime: string;
}

/** All that a report needs to know about one finished analysis. */
export interface FinishedAnalysis extends Analysis {
  result: Result;
  data: DatasetSummary[];
  /** For the method's title, citation and labels. Absent if this version does not know the method. */
  methodDescription?: MethodDescription;
  /** The fitted model as plain JSON, when it is to be exported. */
  model?: object;
}

export interface Progress {
  /** Such as "Tuning" or "Validating". */
  phase: string;
  /** From 0 to 1, over the whole analysis. */
  fraction: number;
  /** Null until there is enough to estimate from. */
  secondsLeft: number | null;
  /** Workers at work now, and in all. */
  busy: number;
  threads: number;
  /** The curve from the folds that have finished. */
  tuning: { description: TuningDescription; table: Table; finished: number } | null;
  /** The `permutations` table so far. */
  permutations: Table | null;
}

export { EXPORT_FORMATS, type ExportFormat } from './export-calls.ts';
