import { z } from 'zod';

export const FILE_FORMATS = [
  'table',
  'geo',
  'gct',
  'maxquant',
  'featurecounts',
  'spectra',
  'triangle',
  'libsvm',
  'matrix-market',
  'bag-of-words',
] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

/** What the user may say about a file. Whatever is left out is worked out from the file. */
export const importOptionsSchema = z.strictObject({
  /** Whether the samples are the file's rows or its columns. */
  samples: z.enum(['rows', 'columns']).optional(),
  /** Columns to keep as sample annotations even if they hold numbers, such as the outcome. */
  labels: z.array(z.string()).optional(),
  /** Columns that are not analysed. */
  ignore: z.array(z.string()).optional(),
  /** Further codes for a missing value. */
  missing: z.array(z.string()).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  /** The worksheet of a workbook. */
  sheet: z.string().optional(),
  /** The number of samples behind a correlation or covariance matrix. */
  n: z.int().min(2).optional(),
  format: z.enum(FILE_FORMATS).optional(),
  /** A label of the Encoding Standard, such as windows-1251. */
  encoding: z.string().optional(),
  separator: z.enum(['comma', 'semicolon', 'tab', 'bar', 'blanks']).optional(),
  /** The number of lines above the header. */
  skip: z.int().min(0).optional(),
  header: z.enum(['yes', 'no']).optional(),
  thousands: z.enum(['none', 'comma', 'point', 'space', 'apostrophe']).optional(),
  /** The column that names the rows, or "none". */
  ids: z.string().optional(),
  /** Columns or rows to analyse although they look like labels or totals. */
  keep: z.array(z.string()).optional(),
  zeros: z.enum(['values', 'missing']).optional(),
  /** Whether to merge labels that differ only in case, spaces or a final full stop. */
  mergeLabels: z.enum(['yes', 'no']).optional(),
  /** Whether a square table holds samples, or correlations or covariances. */
  kind: z.enum(['samples', 'covariance']).optional(),
  /** Whether a triangle includes the diagonal. */
  diagonal: z.enum(['yes', 'no']).optional(),
  /** The block of a MaxQuant table, such as "LFQ intensity". */
  quantity: z.string().optional(),
});
export type ImportOptions = z.infer<typeof importOptionsSchema>;

export interface AnnotationSummary {
  name: string;
  /** Every value that is present reads as a number. */
  numeric: boolean;
  missing: number;
  distinct: number;
  /** The classes and their sizes, in class order; empty when there are more than 50. */
  levels: { name: string; count: number }[];
}

export interface DatasetDescription {
  name: string;
  format: string;
  /** A covariance dataset holds a correlation or covariance matrix and no samples. */
  kind: 'samples' | 'covariance';
  sparse: boolean;
  /** For a covariance dataset, the number behind the matrix, or 0 if it was not given. */
  samples: number;
  variables: number;
  missing: number;
  /** The sum of the observed cells. */
  sum: number;
  annotations: AnnotationSummary[];
  variableAnnotations: string[];
  /** What the reader assumed or noticed, for the user to check. */
  notes: string[];
  /** Such as "38 samples x 3,051 variables; class: ALL 27, AML 11". */
  headline: string;
}

export interface DatasetSummary extends DatasetDescription {
  id: number;
  /** SHA-256 of the values and the names. */
  checksum: string;
}

/** A rectangle of a dataset. `values` has one array for each sample, with null for a missing cell. */
export interface DatasetWindow {
  sampleNames: string[];
  variableNames: string[];
  annotations: { name: string; values: (string | null)[] }[];
  values: (number | null)[][];
  /** What the variables are ordered by, such as "Wavelength (nm)", if they are. */
  axis: string | null;
}
