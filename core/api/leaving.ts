// What to ask before a project is left. The page and the native window ask in the same words.
import { type AnalysisSummary, isUnderWay } from './analysis.ts';
import type { ProjectSummary } from './calls.ts';

export const isActive = ({ status }: AnalysisSummary): boolean => isUnderWay(status);

export interface LeavingQuestion {
  title: string;
  detail: string;
  /** The label of the answer that goes ahead. */
  leave: string;
  offersSaveAs: boolean;
}

/** Null if leaving would stop and lose nothing. */
export function leavingQuestion(project: ProjectSummary | null): LeavingQuestion | null {
  if (project?.unsaved) {
    return {
      title: 'This project has work that is not saved',
      detail: `${project.unsaved} It is lost if you leave without saving it elsewhere.`,
      leave: 'Leave without saving',
      offersSaveAs: true,
    };
  }
  if (!project?.analyses.some(isActive)) return null;
  return {
    title: 'An analysis is still running',
    detail: 'Leaving this project stops it. You can resume it later.',
    leave: 'Stop it and leave',
    offersSaveAs: false,
  };
}
