import { z } from 'zod';
import { FAMILY_IDS } from './catalogue.ts';
import { paramValueSchema } from './params.ts';

export type Cell = string | number | boolean | null;

/** The name of the variable or sample comes first. A number is always finite; null marks a cell with no value. */
export interface Table {
  columns: string[];
  rows: Cell[][];
}

const isCell = (cell: unknown): boolean =>
  cell === null || typeof cell === 'string' || typeof cell === 'boolean' || Number.isFinite(cell);

const tableSchema: z.ZodType<Table> = z
  .object({
    columns: z.array(z.string()),
    // One plain loop: a schema for each cell is slow on 50,000 rows.
    rows: z.custom<Cell[][]>((rows) => Array.isArray(rows) && rows.every((r) => Array.isArray(r) && r.every(isCell))),
  })
  .refine(({ columns, rows }) => rows.every((row) => row.length === columns.length));

/**
 * A tuning curve. Its table has one column for each of `parameters`, then the measure, "standard error", "selected"
 * (the mean number of variables over the fits) and "chosen" (true in one row, once tuning is over).
 */
const tuningSchema = z.object({
  by: z.enum(['folds', 'cells', 'permutations', 'criterion']),
  /** The first is the one to draw along the x axis. */
  parameters: z.array(z.string()),
  logScale: z.boolean(),
  /** The name of the measure's column. */
  measure: z.string(),
  better: z.enum(['lower', 'higher']),
  rule: z.enum(['best', 'one-se']),
  /** The number of folds or permutations. */
  resamples: z.number(),
});
export type TuningDescription = z.infer<typeof tuningSchema>;

/** One number to show first. */
const headlineSchema = z.object({
  label: z.string(),
  value: z.number(),
  format: z.enum(['percent', 'number', 'count']),
  /** What it was measured on, its interval, or what guessing would score. */
  detail: z.string(),
});
export type Headline = z.infer<typeof headlineSchema>;

export const resultSchema = z.object({
  method: z.string(),
  family: z.enum(FAMILY_IDS),
  /** The values finally used. */
  params: z.record(z.string(), paramValueSchema),
  converged: z.boolean(),
  /** Plain sentences: what was found and how well it holds. */
  summary: z.array(z.string()),
  headlines: z.array(headlineSchema),
  warnings: z.array(z.string()),
  /** Plain sentences on what was done: exclusions, preparation, tuning and validation. */
  procedure: z.array(z.string()),
  metrics: z.record(z.string(), z.number()),
  /** Null when nothing was tuned. */
  tuning: tuningSchema.nullable(),
  /** See `TABLES` for the standard ones. */
  tables: z.record(z.string(), tableSchema),
  /** SHA-256 of the result's numbers. */
  fingerprint: z.string(),
});
export type Result = z.infer<typeof resultSchema>;
