import { z } from 'zod';
import { paramValueSchema } from './params.ts';

export const SCALES = ['none', 'center', 'unit', 'pareto', 'range'] as const;
export type Scale = (typeof SCALES)[number];

const params = z.record(z.string(), paramValueSchema);
const column = z.string().nullable().default(null);

const stepSchema = z.strictObject({ id: z.string(), params: params.default({}) });

/** One input table and how it is prepared. */
const tableSchema = z.strictObject({
  dataset: z.int(),
  /** Variables left out. */
  ignore: z.array(z.string()).default([]),
  steps: z.array(stepSchema).default([]),
  /** Applied after the steps. Null takes the method's choice. */
  scale: z.enum(SCALES).nullable().default(null),
  /** The variable annotation, such as the chromosome, at whose changes the order of the variables breaks. */
  segments: column,
  /** The variable annotation, such as the pathway, that puts variables in groups. */
  variableGroups: column,
});

/** Columns with a part to play. Each names a sample annotation, or a variable, which is then not analysed. */
const rolesSchema = z.strictObject({
  outcome: column,
  /** The class that sensitivity and the sign of the coefficients refer to. Null takes the second of two. */
  positive: column,
  /** Says whether each sample had the event, which makes the outcome a time that may be censored. */
  event: column,
  /** Rows of one subject stay in one fold. */
  subject: column,
  /** How or where a sample was measured. The outcome is checked for confounding with it. */
  batch: column,
  /** Further outcomes, for a method that predicts several at once. */
  responses: z.array(z.string()).default([]),
  /** The study or condition, for a method that fits several side by side. */
  group: column,
  /** Columns to adjust for, such as age or batch. They bypass preparation and stay in the model with no penalty. */
  covariates: z.array(z.string()).default([]),
});

const validationSchema = z.strictObject({
  /** Whether a supervised analysis is repeated, tuning included, in outer folds to measure it on held-out samples. */
  enabled: z.boolean().default(true),
  /** For tuning and for validation. Null takes 5 folds of samples, or 10 of cells. */
  folds: z.int().min(2).nullable().default(null),
  repeats: z.int().min(1).max(1000).default(1),
  /** In place of random outer folds, each value of this column is left out in turn. */
  leaveOut: column,
  /** In their place, the samples with this value are a test set, which the final model never sees. */
  testSet: z.strictObject({ column: z.string(), value: z.string() }).nullable().default(null),
  permutations: z.int().min(0).max(100_000).default(0),
  /** The number of subsamples. */
  stability: z.int().min(0).max(100_000).default(0),
  /** Null takes the method's choice. */
  rule: z.enum(['best', 'one-se']).nullable().default(null),
});

/** Everything that decides a result, apart from the data. A key that is added later must have a default. */
export const recipeSchema = z.strictObject({
  data: z.array(tableSchema).min(1),
  roles: rolesSchema.prefault({}),
  /** Samples left out, by name. */
  exclude: z.array(z.strictObject({ sample: z.string(), reason: z.string() })).default([]),
  method: z.string(),
  /** Other methods of its family, to compare it with on the same folds. A key ID.NAME below is then for one of them. */
  rivals: z.array(z.string()).max(50).default([]),
  /** Values that are fixed. */
  params: params.default({}),
  /** Values to tune over, in place of the method's own candidates. */
  grid: z.record(z.string(), z.array(z.number()).min(1).max(1000)).default({}),
  /** Tuning chooses only among models with at most this many variables. */
  maxVariables: z.int().min(1).nullable().default(null),
  validation: validationSchema.prefault({}),
  seed: z.int().min(0).max(0xffffffff).default(1),
  /**
   * Present if the user set this parameter on the sparsity slider. On a warm path, `approach` holds the settings that
   * the slider fitted on its way there, and every fit walks them again to reach the very same model.
   */
  slider: z
    .strictObject({ parameter: z.string(), approach: z.array(z.record(z.string(), z.number())).max(10_000) })
    .optional(),
  /**
   * An earlier analysis that this one replays, whose model it applies to the samples of `data`, or on whose sparsity
   * slider the user chose it. Such a choice saw all the samples, so the held-out score is optimistic.
   */
  origin: z
    .strictObject({ kind: z.enum(['replay', 'prediction', 'chosen']), analysis: z.int() })
    .nullable()
    .default(null),
});

export type Recipe = z.output<typeof recipeSchema>;
/** A recipe as a caller writes it, with the defaults left out. */
export type RecipeInput = z.input<typeof recipeSchema>;
export type TableRecipe = Recipe['data'][number];
export type StepRecipe = z.output<typeof stepSchema>;
