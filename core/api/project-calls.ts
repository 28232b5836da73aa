// The calls that look after a project and what is in it.
import { z } from 'zod';
import type { AnalysisSummary } from './analysis.ts';

const analysis = z.int();
const removable = z.union([z.strictObject({ analysis }), z.strictObject({ dataset: z.int() })]);
export type Removable = z.infer<typeof removable>;

export const PROJECT_CALL_SCHEMAS = {
  /** The name and the note are no part of the result, so they can change at any time. */
  editAnalysis: z.strictObject({
    analysis,
    name: z.string().trim().min(1).max(200).optional(),
    note: z.string().max(20_000).optional(),
  }),
  /** Cancels what it removes. A dataset takes its analyses with it. It can be undone until the project closes. */
  remove: removable,
  undoRemove: removable,
  /** Queues an interrupted, cancelled or failed analysis again. It goes on from the tasks that it had saved. */
  resume: z.strictObject({ analysis }),
};

export interface ProjectCallResults {
  editAnalysis: AnalysisSummary;
  remove: null;
  undoRemove: null;
  resume: AnalysisSummary;
}
