// The calls that write reports, tables and figures.
import { z } from 'zod';
import { type FileHandle, handle } from './data-calls.ts';

export const EXPORT_FORMATS = ['csv', 'html', 'svg', 'png', 'json'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const EXPORT_CALL_SCHEMAS = {
  /** Writes into a new folder, inside `folder` or else beside the project. */
  exportAnalysis: z.strictObject({
    analysis: z.int(),
    formats: z.array(z.enum(EXPORT_FORMATS)).min(1),
    folder: handle.optional(),
  }),
};

export interface ExportCallResults {
  exportAnalysis: { folder: FileHandle; path: string; files: FileHandle[] };
}
