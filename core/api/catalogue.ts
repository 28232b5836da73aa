import type { NamedParamSpec } from './params.ts';
import type { RecipeInput, Scale, StepRecipe } from './recipe.ts';

export const FAMILY_IDS = ['components', 'factors', 'classify', 'regress', 'relate', 'cluster', 'networks'] as const;
export type FamilyId = (typeof FAMILY_IDS)[number];

export interface FamilyDescription {
  id: FamilyId;
  /** The user's question, such as "What tells my groups apart?". */
  question: string;
  summary: string;
  /** The method offered first. */
  recommended: string;
}

export type OutcomeKind = 'classes' | 'number';

/** The inputs a method takes. */
export interface Accepts {
  /** The fewest and the most tables. */
  tables: [number, number];
  /** The kinds of outcome it can use; none for an unsupervised method. */
  outcome: OutcomeKind[];
  /** It also runs without an outcome. */
  outcomeOptional: boolean;
  /** Its outcome may be a censored time. */
  censored: boolean;
  /** It predicts several responses at once. */
  responses: boolean;
  /** It can adjust for covariates, which it keeps with no penalty. */
  covariates: boolean;
  /** Its use of a column that says which study or condition each sample is from. Covariance matrices come one each. */
  groups: 'no' | 'needed';
  /** It can treat groups of variables, given by a variable annotation, as units. */
  variableGroups: boolean;
  /** A correlation or covariance matrix can stand in for the samples. */
  covariance: boolean;
  /** False if it takes nothing but such matrices. */
  samples: boolean;
  /** It works on compressed columns. Otherwise a sparse table is expanded, if it is small enough. */
  sparse: boolean;
  missing: boolean;
  /** One of its options uses the order of the variables. */
  ordered: boolean;
  /** It needs more variables than samples. */
  wide: boolean;
  minSamples: number;
  maxVariables: number | null;
}

export interface MethodDescription {
  id: string;
  family: FamilyId;
  title: string;
  /** One sentence on when to use it. */
  summary: string;
  citation: string;
  accepts: Accepts;
  /** The scaling used unless the recipe names one. */
  scale: { dense: Scale; sparse: Scale };
  params: NamedParamSpec[];
  /** It is scored on held-out samples. */
  validated: boolean;
  /** Every run tests the link between its tables by shuffling them. */
  linked: boolean;
  /** It is tuned against shuffled data, which takes no folds. */
  shuffled: boolean;
}

/** The usual preparation for a kind of data. */
export interface PresetDescription {
  id: string;
  title: string;
  summary: string;
  steps: StepRecipe[];
  scale: Scale;
}

export interface StepDescription {
  id: string;
  title: string;
  /** Its heading in a list of steps. */
  group: 'Filter' | 'Fill missing cells' | 'Normalise samples' | 'Transform' | 'Spectra' | 'Adjust';
  summary: string;
  params: NamedParamSpec[];
}

export interface ExampleDescription {
  id: string;
  title: string;
  summary: string;
  /** Source and licence. */
  credit: string;
  /** The question that suits it, and the outcome column for that question. */
  family: FamilyId;
  outcome: string | null;
  /** The further tables that go with it, each by its own id for `openExample`. */
  companions: string[];
  /** What one click runs. */
  analysis: Pick<RecipeInput, 'method' | 'params' | 'validation'> & {
    name: string;
    preparation?: Omit<RecipeInput['data'][number], 'dataset'>;
  };
}

/** `datasets` are the example's tables in a project: its own, and then its companions. */
export function exampleRecipe({ outcome, analysis }: ExampleDescription, datasets: number[]): RecipeInput {
  const { name, preparation, ...settings } = analysis;
  return { ...settings, data: datasets.map((dataset) => ({ dataset, ...preparation })), roles: { outcome } };
}

export interface Catalogue {
  version: string;
  threads: number;
  /** Only families that have a method. */
  families: FamilyDescription[];
  methods: MethodDescription[];
  steps: StepDescription[];
  presets: readonly PresetDescription[];
  examples: ExampleDescription[];
}
