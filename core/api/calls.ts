// The one contract between the interface and the Workbench. Both transports take their types from it.
import { z } from 'zod';
import type { AnalysisSummary, Progress } from './analysis.ts';
import type { Catalogue } from './catalogue.ts';
import {
  DATA_CALL_SCHEMAS,
  type DataCallResults,
  type Exclusion,
  type FileHandle,
  handle,
  type ReadingEvent,
} from './data-calls.ts';
import { type DatasetSummary, type DatasetWindow, importOptionsSchema } from './dataset.ts';
import type { Reply } from './errors.ts';
import { EXPLORE_CALL_SCHEMAS, type ExploreCallResults } from './explore-calls.ts';
import { EXPORT_CALL_SCHEMAS, type ExportCallResults } from './export-calls.ts';
import { PROJECT_CALL_SCHEMAS, type ProjectCallResults } from './project-calls.ts';
import { recipeSchema } from './recipe.ts';

export type { FileHandle };

export interface ProjectSummary {
  name: string;
  path: string;
  /** Set when the file could not be written, and work is held in memory alone: why. `saveAs` puts it right. */
  unsaved: string | null;
  datasets: DatasetSummary[];
  /** By dataset. */
  exclusions: Partial<Record<number, Exclusion[]>>;
  analyses: AnalysisSummary[];
}

export interface WorkbenchState {
  project: ProjectSummary | null;
  /** Latest first, followed by the other projects in the projects folder. */
  recent: { file: FileHandle; name: string; path: string; modified: string }[];
}

const none = z.strictObject({});
const newFile = z.strictObject({ name: z.string().max(200).optional(), file: handle.optional() });
const span = z.tuple([z.int().min(0), z.int().min(0)]).refine(([from, to]) => to >= from && to - from <= 500);

export const CALL_SCHEMAS = {
  ...DATA_CALL_SCHEMAS,
  ...EXPLORE_CALL_SCHEMAS,
  ...EXPORT_CALL_SCHEMAS,
  ...PROJECT_CALL_SCHEMAS,
  catalogue: none,
  state: none,
  /** Without a file, the project goes in the projects folder, under a name that is free. */
  createProject: newFile,
  /** Copies the project to a new file, placed likewise, and goes on in that. Analyses under way keep running. */
  saveAs: newFile,
  openProject: z.strictObject({ file: handle }),
  /** Cancels what is running. */
  closeProject: none,
  /** This and `openExample` create a project if none is open. `annotations` are sheets to join by ID. */
  importData: z.strictObject({
    file: handle,
    annotations: z.array(handle).default([]),
    options: importOptionsSchema.default({}),
  }),
  openExample: z.strictObject({ example: z.string() }),
  /** Each span is [from, to), of at most 500. */
  datasetWindow: z.strictObject({ dataset: z.int(), samples: span, variables: span }),
  /** Refuses at once a recipe that cannot run. Otherwise the analysis is queued, and events follow. */
  submit: z.strictObject({ recipe: recipeSchema, name: z.string().max(200).optional() }),
  /** Refuses as `submit` would, or else gives what can be said before the recipe runs. */
  check: z.strictObject({ recipe: recipeSchema }),
  /** Queues an analysis that applies this one's model to the samples of other datasets. */
  predict: z.strictObject({ analysis: z.int(), datasets: z.array(z.int()).min(1) }),
  /** Queues its recipe again: on its own data, to confirm the fingerprint, or on other datasets. */
  replay: z.strictObject({ analysis: z.int(), datasets: z.array(z.int()).min(1).optional() }),
  /** Adds a copy of the analysis's dataset, with its clusters as an annotation of this name. */
  saveClusters: z.strictObject({ analysis: z.int(), name: z.string().max(200) }),
  cancel: z.strictObject({ analysis: z.int() }),
};

export interface CallResults extends DataCallResults, ExploreCallResults, ExportCallResults, ProjectCallResults {
  catalogue: Catalogue;
  state: WorkbenchState;
  createProject: WorkbenchState;
  saveAs: WorkbenchState;
  openProject: WorkbenchState;
  closeProject: WorkbenchState;
  importData: DatasetSummary;
  openExample: DatasetSummary;
  datasetWindow: DatasetWindow;
  submit: AnalysisSummary;
  check: { warnings: string[] };
  predict: AnalysisSummary;
  replay: AnalysisSummary;
  saveClusters: DatasetSummary;
  cancel: null;
}

export type CallName = keyof typeof CALL_SCHEMAS;
export type CallInput<Name extends CallName> = z.input<(typeof CALL_SCHEMAS)[Name]>;
export type CallArguments<Name extends CallName> = z.output<(typeof CALL_SCHEMAS)[Name]>;

export type WorkbenchEvent =
  /** The project, its datasets or the status of an analysis changed. */
  { type: 'state'; state: WorkbenchState } | { type: 'progress'; analysis: number; progress: Progress } | ReadingEvent;

/** The Workbench as a transport sees it. */
export interface WorkbenchPort {
  /** Checks the name and the arguments, which come from outside. Never rejects. */
  handle(name: unknown, args: unknown): Promise<Reply<unknown>>;
  /** Returns the function that ends the subscription. */
  subscribe(listener: (event: WorkbenchEvent) => void): () => void;
  /** Records that the user chose this path. */
  grant(path: string): FileHandle;
  /** Throws an InputError for an id that was never granted. */
  pathOf(id: string): string;
  /** Where projects go unless the user says otherwise. It may not exist yet. */
  readonly projectsFolder: string;
  /** Interrupts what is running, closes the project and stops the workers. */
  close(): Promise<void>;
}
