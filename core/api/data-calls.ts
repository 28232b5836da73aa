// The calls behind the import screen and the dataset screen.
import { z } from 'zod';
import { type AnnotationSummary, type DatasetSummary, importOptionsSchema } from './dataset.ts';
import type { ImportReading } from './import.ts';
import { recipeSchema } from './recipe.ts';

/** A file or folder that the user chose. Calls carry its id and never a path, so they can reach nothing else. */
export interface FileHandle {
  id: string;
  name: string;
}

export interface Exclusion {
  sample: string;
  reason: string;
}

/** One sample's values: the 5th, 25th, 50th, 75th and 95th percentiles, or null if it has none. */
export interface SampleProfile {
  name: string;
  percentiles: number[] | null;
  missing: number;
  /** Its value in each of the profile's `classes`. */
  classes: (string | null)[];
}

/** What a dataset looks like after some steps, without its excluded samples. */
export interface DatasetProfile {
  samples: number;
  variables: number;
  missing: { cells: number; variables: number; samples: number };
  constant: { count: number; examples: string[] };
  /** The label columns that have only a few values. */
  classes: AnnotationSummary[];
  /** Evenly spaced samples, if there are many. */
  shown: SampleProfile[];
  /** What each step did. */
  procedure: string[];
}

export const handle = z.string().max(100);
/** The caller's name for one reading, so that a late call cannot touch the next. */
const ticket = z.string().max(100);
const dataset = z.int();

export const DATA_CALL_SCHEMAS = {
  /** Of files chosen together, which holds the data and which go with it. */
  groupFiles: z.strictObject({ files: z.array(handle).min(1) }),
  /** Keeps text from the clipboard as a temporary file. */
  pasteData: z.strictObject({ text: z.string() }),
  /** Reads a file and changes nothing. It replaces the reading before it, and `reading` events follow. */
  inspectData: z.strictObject({
    ticket,
    file: handle,
    annotations: z.array(handle).default([]),
    options: importOptionsSchema.default({}),
  }),
  /** Adds what was read to the project, which is created if none is open. */
  acceptImport: z.strictObject({ ticket }),
  /** Stops that reading, or forgets it. */
  cancelImport: z.strictObject({ ticket }),
  /** The steps are learned on all samples that are not excluded. A call with steps cancels the last such call. */
  datasetProfile: z.strictObject({ dataset, steps: recipeSchema.shape.data.element.shape.steps }),
  /** The first variable after `after` whose name or annotation has this text, going round. A whole name comes first. */
  findVariable: z.strictObject({ dataset, text: z.string().min(1), after: z.int().default(-1) }),
  /** Exclusions are kept in the project, for the form to put in new recipes. */
  excludeSamples: z.strictObject({
    dataset,
    samples: z.array(z.string()).default([]),
    classes: z.array(z.strictObject({ column: z.string(), value: z.string() })).default([]),
    reason: z.string().max(500),
  }),
  /** Takes back the exclusions that have this reason. */
  restoreSamples: z.strictObject({ dataset, reason: z.string() }),
};

export interface DataCallResults {
  groupFiles: { file: FileHandle; annotations: FileHandle[] };
  pasteData: FileHandle;
  inspectData: ImportReading;
  acceptImport: DatasetSummary;
  cancelImport: null;
  datasetProfile: DatasetProfile;
  findVariable: number | null;
  excludeSamples: null;
  restoreSamples: null;
}

export interface ReadingEvent {
  type: 'reading';
  ticket: string;
  fraction: number;
}

export const PASTED_NAME = 'Pasted table';
