// What to ask before a project is left. The page and the native window ask in the same words.
import type { AnalysisSummary } from './analysis.ts';
import type { ProjectSummary } from './calls.ts';

export const isActive = ({ status }: AnalysisSummary): boolean => status === 'queued' || status === 'running';

export interface LeavingQuestion {
  title: string;
  detail: string;
  /** The label of the answer that goes ahead. */
  leave: string;
}

/** Null if leaving would stop and lose nothing. */
export function leavingQuestion(project: ProjectSummary | null): LeavingQuestion | null {
  if (!project?.analyses.some(isActive)) return null;
  return {
    title: 'An analysis is still running',
    detail: 'Leaving this project stops it. Its settings are kept, so you can run it again.',
    leave: 'Stop it and leave',
  };
}
