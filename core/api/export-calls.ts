// The calls that write reports, tables and figures.
import { z } from 'zod';
import { type FileHandle, handle } from './data-calls.ts';

export const EXPORT_FORMATS = ['csv', 'html', 'svg', 'png', 'json', 'pdf', 'xlsx', 'figure-data'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** For one figure. The CSV holds the numbers behind it. */
export const FIGURE_FORMATS = ['png', 'svg', 'csv'] as const;
export type FigureFormat = (typeof FIGURE_FORMATS)[number];

/** Lengths are in millimetres. */
export const FIGURE_LIMITS = { width: [40, 1000], height: [30, 1000], dpi: [72, 2400] } as const;
export const DEFAULT_DPI = 300;
export const PAPERS = ['a4', 'letter'] as const;
export type Paper = (typeof PAPERS)[number];

const within = ([least, most]: readonly [number, number]) => z.number().min(least).max(most);

const optionsSchema = z.strictObject({
  /** Of the SVG and PNG files. By default a figure fills two columns of a journal, and takes the height that suits it. */
  width: within(FIGURE_LIMITS.width).optional(),
  height: within(FIGURE_LIMITS.height).optional(),
  dpi: within(FIGURE_LIMITS.dpi).int().optional(),
  /** CSV files then have semicolons between their fields. */
  decimalComma: z.boolean().optional(),
  paper: z.enum(PAPERS).optional(),
});
export type ExportOptions = z.infer<typeof optionsSchema>;

export const EXPORT_CALL_SCHEMAS = {
  /** Writes into a new folder, inside `folder` or else beside the project. `others` join `analysis` in one report. */
  exportAnalysis: z.strictObject({
    analysis: z.int(),
    others: z.array(z.int()).default([]),
    formats: z.array(z.enum(EXPORT_FORMATS)).min(1),
    folder: handle.optional(),
    options: optionsSchema.default({}),
  }),
  /** Writes one figure into `folder`, under a name that is free. Without a folder, the reply holds the file. */
  saveFigure: z.strictObject({
    analysis: z.int(),
    figure: z.string(),
    choices: z.record(z.string(), z.string()).default({}),
    format: z.enum(FIGURE_FORMATS),
    folder: handle.optional(),
    options: optionsSchema.default({}),
  }),
};

export interface ExportCallResults {
  /** `notices` say where a file falls short of what it should show. */
  exportAnalysis: { folder: FileHandle; path: string; files: FileHandle[]; notices: string[] };
  saveFigure: { name: string; notices: string[] } & ({ file: FileHandle; path: string } | { base64: string });
}
