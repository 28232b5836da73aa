import type { FamilyDescription } from '../api/catalogue.ts';
import type { Params } from '../api/params.ts';
import type { Cell, Headline, Table } from '../api/result.ts';
import type { Doubles } from '../data/plain.ts';
import type { Model } from './axes.ts';
import type { Applied, Fit, Method } from './contract.ts';
import type { Block, Input, Outcome } from './input.ts';

/** A part of a result. */
export interface Findings {
  summary?: string[];
  headlines?: Headline[];
  warnings?: string[];
  procedure?: string[];
  metrics?: Record<string, number>;
  tables?: Record<string, Table>;
}

/** Where each variable of a table lies, along a spectrum or a genome. */
export interface Places {
  label: string;
  positions: (number | null)[];
  segments: { label: string; names: (string | null)[] } | null;
}

/** The model fitted on all the samples. */
export interface FinalFit {
  method: Method;
  params: Params;
  model: Model;
  input: Input;
  /** Null for a covariance dataset. */
  applied: Applied | null;
  samples: string[];
  /** A row for each of `samples`: its name, then its annotations. */
  annotations: Table;
  selected: number;
  /** It is for the slider, which draws no table that takes further fits. */
  preview: boolean;
  /** For the first table, if its variables have an order. */
  places: Places | null;
  /** The candidates, simplest first, and the fit of any of them on all the samples. */
  path: { candidates: Params[]; chosen: number; fitAt(k: number): Fit };
  /** Fits again with some parameters changed. */
  refit(changes: Params): Fit;
}

/** A saved model, applied to new samples. */
export interface NewSamples extends Pick<FinalFit, 'model' | 'samples' | 'annotations'> {
  /** The samples that it was fitted on, and the new ones. */
  trained: Block[];
  blocks: Block[];
  applied: Applied;
}

/** What a model said about samples that neither it nor its tuning ever saw. */
export interface HeldOutFold {
  repeat: number;
  rows: Int32Array;
  applied: Applied;
  /** For each axis, its name, its table, and the scores of the rows that it was fitted on. */
  axes?: { name: string; block: number; scores: Doubles }[];
}

export interface Validation {
  folds: HeldOutFold[];
  samples: string[];
  outcome: Outcome | null;
  /** Each sample's subject, as a number. Without subjects, each is its own. */
  subjects: Int32Array;
  tables?: { dataset: { name: string } }[];
}

/** The one metric by which results of a family are ranked and tested. */
export interface Yardstick {
  metric: string;
  label: string;
  better: 'lower' | 'higher';
  format: Headline['format'];
  /** The metrics that bound it. */
  interval?: [string, string];
  /** Its heading among the scores of the folds. */
  foldColumn?: string;
}

/** What the methods that answer one question have in common. */
export interface Family {
  description: FamilyDescription;
  yardstick?: Yardstick;
  /**
   * For a family that links tables to each other: the correlation that a fit reaches on its own rows. Every run then
   * tests it against shuffled tables, in place of the test on shuffled outcomes.
   */
  link?(fit: Fit, input: Input): number;
  describe(final: FinalFit): Findings;
  /** What a prediction says beyond the scores. Its tables replace those of the same name. */
  describeNew?(prediction: NewSamples): Findings;
  /** Families that have it are validated in outer folds. Its tables replace those of the same name. */
  assess?(validation: Validation): Findings & { foldScores: Record<string, Cell[]> };
}

export function mergeFindings(...parts: Findings[]): Required<Findings> {
  return {
    summary: parts.flatMap((part) => part.summary ?? []),
    headlines: parts.flatMap((part) => part.headlines ?? []),
    warnings: [...new Set(parts.flatMap((part) => part.warnings ?? []))],
    procedure: parts.flatMap((part) => part.procedure ?? []),
    metrics: Object.fromEntries(parts.flatMap((part) => Object.entries(part.metrics ?? {}))),
    tables: Object.fromEntries(parts.flatMap((part) => Object.entries(part.tables ?? {}))),
  };
}

/** A table from its columns, given as a heading and the values under it. */
export function tableOf(...columns: (readonly [string, ArrayLike<Cell>])[]): Table {
  return {
    columns: columns.map(([heading]) => heading),
    rows: Array.from(columns[0][1], (_, i) => columns.map(([, values]) => values[i])),
  };
}
