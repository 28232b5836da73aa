// The calls behind the result screen. Only `keep` changes the project.
import { z } from 'zod';
import type { Analysis, AnalysisSummary } from './analysis.ts';
import type { Result } from './result.ts';

const analysis = z.int();
/** A place among the slider's stops. */
const stop = z.int().min(0);

export const EXPLORE_CALL_SCHEMAS = {
  analysis: z.strictObject({ analysis }),
  /** Null for an analysis with no model of its own, or whose method has no sparsity to set. */
  slider: z.strictObject({ analysis }),
  /** Fits the model at one stop. */
  explore: z.strictObject({ analysis, stop }),
  /** Cancels the fits that `explore` has under way. */
  stopExploring: z.strictObject({}),
  /** Queues the model at one stop as a new analysis. */
  keep: z.strictObject({ analysis, stop }),
  /** One variable in every sample. `table` is the dataset's name, as the tables of the result give it. */
  variable: z.strictObject({ analysis, name: z.string(), table: z.string().nullable().default(null) }),
};

export interface Slider {
  /** The parameter that it moves, and that parameter's label. */
  parameter: string;
  label: string;
  /** Sparsest first. `score` is the one that tuning gave, if it tried this value. */
  stops: { value: number; score: number | null }[];
  /** The stop of the analysis's own model. Null if that was set another way, such as a count for each component. */
  saved: number | null;
}

/** A model fitted on all the training samples, with only the tables that its figures need. Nothing here is held out. */
export interface SliderPoint extends Pick<Result, 'params' | 'warnings' | 'tables'> {
  /** What it found, in a sentence. */
  finding: string;
  selected: number;
  /** Null unless the model is a network. */
  edges: number | null;
}

export interface VariableDetail {
  samples: string[];
  /** After the preparation steps, before scaling. Null where the cell is missing. */
  values: (number | null)[];
  annotations: [name: string, value: string][];
}

export interface ExploreCallResults {
  analysis: Analysis;
  slider: Slider | null;
  explore: SliderPoint;
  stopExploring: null;
  keep: AnalysisSummary;
  variable: VariableDetail;
}
