import type { Cells } from '../numeric/cells.ts';
import type { DenseMatrix } from '../numeric/dense.ts';
import type { Segments } from '../numeric/fused.ts';
import type { Matrix } from '../numeric/matrix.ts';
import type { Random, Seed } from '../numeric/random.ts';
import type { Covariate } from './covariates.ts';

/** The variables that were left out for their low variance, and their centred sum of squares. */
export interface Screened {
  variables: number;
  squares: number;
}

/** One prepared table. A method must leave it as it is. */
export interface Block {
  /** The dataset's name. */
  name: string;
  /** Samples in rows. For a covariance dataset it is a square root: x'x is the covariance matrix. */
  x: Matrix;
  /** The missing cells. They hold 0, which is the mean of a centred column. */
  missing: Cells;
  /** Set when the dataset is a covariance matrix and has no samples. */
  covariance: { matrix: DenseMatrix; sampleSize: number | null } | null;
  segments: Segments;
  /** The group of each column, if the recipe names a variable annotation for that. */
  variableGroups: (string | null)[] | null;
  /** The study or condition of each row, if the recipe names a column for that. */
  groups: string[] | null;
  /** What the recipe adjusts for, for each row. They are not columns of `x`. */
  covariates: Covariate[];
  /** Only for a method that has a `screen`. */
  screened?: Screened;
  variableName(j: number): string;
  sampleName(i: number): string;
  /** A value of column j with its centring and scaling undone. The steps before those are not undone. */
  unscaled(value: number, j: number): number;
}

export interface Classes {
  kind: 'classes';
  name: string;
  /** Of two classes, the second is the positive one. */
  classes: string[];
  /** Each sample's place in `classes`. */
  values: Int32Array;
}

export interface Measurement {
  kind: 'number';
  name: string;
  values: Float64Array;
  /** Further responses, for a method that predicts several at once. */
  others: { name: string; values: Float64Array }[];
  /** If the values are times that may be censored: 1 where the event happened, and 0 where follow-up stopped first. */
  events?: Float64Array;
}

export type Outcome = Classes | Measurement;

/** The training rows, prepared. Every class that the outcome lists occurs in them. */
export interface Input {
  blocks: Block[];
  outcome: Outcome | null;
  random: Random;
  /** What `random` was made from. */
  seed: Seed;
}

export function classesOf(outcome: Outcome | null): Classes {
  if (outcome?.kind !== 'classes') throw new Error('Broken assumption: a classifier is given classes.');
  return outcome;
}

export function outcomeAt(outcome: Outcome, rows: Int32Array): Outcome {
  if (outcome.kind === 'classes') return { ...outcome, values: rows.map((row) => outcome.values[row]) };
  const at = (values: Float64Array): Float64Array => Float64Array.from(rows, (row) => values[row]);
  return {
    ...outcome,
    values: at(outcome.values),
    others: outcome.others.map(({ name, values }) => ({ name, values: at(values) })),
    ...(outcome.events && { events: at(outcome.events) }),
  };
}
