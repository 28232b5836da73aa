// What suits a dataset. These only guide the form: the Workbench decides whether a recipe can run.
import type { FamilyId, MethodDescription, OutcomeKind } from '../../core/api/catalogue.ts';
import type { DatasetProfile } from '../../core/api/data-calls.ts';
import type { AnnotationSummary, DatasetDescription, DatasetSummary, DatasetWindow } from '../../core/api/dataset.ts';
import type { StepRecipe } from '../../core/api/recipe.ts';
import { counted } from '../../core/api/words.ts';
import type { RawKind } from './raw-values.ts';

const OUTCOME_NAME =
  /(^|[^a-z])(class|group|label|outcome|condition|diagnosis|disease|status|phenotype|treatment|response|target|type|y)(e?s)?([^a-z]|$)/i;
const NUISANCE_NAME = /(^|[^a-z])(batch|plate|run|id|subject|patient|replicate|date|sex|gender)([^a-z]|$)/i;

const MOST_CODES = 10;

/** A variable that may hold groups coded as numbers, described like an annotation. */
type Column = AnnotationSummary & { coded?: true };

/** A dataset with what a look at both ends of its table adds. */
export interface Studied extends DatasetSummary {
  annotations: Column[];
  /** What its variables are ordered by. */
  axis?: string | null;
  /** Its first and last variables, among which a measured outcome usually stands. */
  edges?: string[];
  raw?: RawKind | null;
}

/** As it is without its excluded samples, which may have taken a whole class with them. */
export const withoutExcluded = (dataset: Studied, { samples, classes }: DatasetProfile): Studied => ({
  ...dataset,
  samples,
  annotations: dataset.annotations.map((column) => classes.find(({ name }) => name === column.name) ?? column),
});

/** The variables of a window that have a few whole values, or the name of an outcome. `samples` counts them all. */
export function codedColumns({ variableNames, values }: DatasetWindow, samples: number): Column[] {
  return variableNames.flatMap((name, j): Column[] => {
    const cells = values.flatMap((row) => row[j] ?? []);
    const codes = [...new Set(cells)].sort((a, b) => a - b);
    const few = codes.length <= MOST_CODES && codes.length < cells.length && codes.every(Number.isInteger);
    const whole = values.length === samples;
    if (!few || (!OUTCOME_NAME.test(name) && !(whole && codes.length > 1))) return [];
    const levels = codes.map((code) => ({ name: String(code), count: cells.filter((cell) => cell === code).length }));
    const missing = values.length - cells.length;
    return [{ name, coded: true, numeric: true, missing, distinct: codes.length, levels: whole ? levels : [] }];
  });
}

/** Text is no number, and a measurement is no set of groups. */
export const isOfKind = ({ numeric, distinct }: Column, kind: OutcomeKind): boolean =>
  kind === 'number' ? numeric : !numeric || distinct <= MOST_CODES;

function canServe(column: Column, kind: OutcomeKind): boolean {
  const { name, coded, distinct, levels } = column;
  // Counts and ratings look like codes too, so only its name can speak for a variable.
  if (coded) return OUTCOME_NAME.test(name);
  return distinct > 1 && isOfKind(column, kind) && (kind === 'number' || levels.some(({ count }) => count > 1));
}

/** The column most likely to be the outcome: first by its name, then by its place. */
export function likelyOutcome({ annotations }: DatasetDescription, kinds: OutcomeKind[]): string | undefined {
  const rank = ({ name }: Column) => (NUISANCE_NAME.test(name) ? 2 : OUTCOME_NAME.test(name) ? 0 : 1);
  const usable = annotations.filter((annotation) => kinds.some((kind) => canServe(annotation, kind)));
  return usable.sort((a, b) => rank(a) - rank(b))[0]?.name;
}

/** Why a method does not fit the data, or null if it does, perhaps with `remedies`. */
export function lack({ accepts }: MethodDescription, dataset: DatasetDescription): string | null {
  if (dataset.kind === 'covariance' && !accepts.covariance) return 'Needs the samples, not their correlations.';
  if (dataset.kind === 'samples' && !accepts.samples) return 'Needs covariance matrices, not samples.';
  if (accepts.groups === 'needed' && dataset.kind === 'samples' && dataset.annotations.length === 0)
    return 'Needs a column of studies.';
  if (dataset.kind === 'samples' && dataset.samples < accepts.minSamples) {
    return `Needs at least ${counted(accepts.minSamples, 'sample')}.`;
  }
  if (dataset.kind === 'covariance' && dataset.variables > (accepts.maxVariables ?? Infinity)) {
    return `Takes at most ${counted(accepts.maxVariables ?? 0, 'variable')}.`;
  }
  if (accepts.wide && dataset.variables <= dataset.samples) return 'Needs more variables than samples.';
  return null;
}

/** About as many as a network can show, and few enough for the methods that have a limit to be quick. */
const FILTERED = 50;

export interface Remedy {
  step: StepRecipe;
  says: string;
}

/** The steps without which a method cannot take these data. The form offers them, and the result reports them. */
export function remedies({ accepts }: MethodDescription, dataset: DatasetDescription): Remedy[] {
  const { missing, variables, kind } = dataset;
  const most = accepts.maxVariables ?? Infinity;
  const fill = {
    step: { id: 'impute-median', params: {} },
    says: `Needs the ${counted(missing, 'missing cell')} filled in, under Preparation.`,
  };
  const filter = {
    step: { id: 'most-variable', params: { count: FILTERED } },
    says: `Takes at most ${counted(most, 'variable')}, so needs a filter under Preparation.`,
  };
  return kind === 'samples'
    ? [...(missing > 0 && !accepts.missing ? [fill] : []), ...(variables > most ? [filter] : [])]
    : [];
}

/** The other datasets that seem to hold other measurements of the same samples. A copy with more labels is none. */
export function partnersOf(dataset: DatasetSummary, datasets: DatasetSummary[]): DatasetSummary[] {
  const isCopy = (a: DatasetSummary, b: DatasetSummary) => a.variables === b.variables && a.sum === b.sum;
  const alike = datasets.filter(({ kind, samples }) => kind === 'samples' && samples === dataset.samples);
  return alike.filter((each, k) => ![dataset, ...alike.slice(0, k)].some((other) => isCopy(each, other)));
}

/** What a question needs that these data do not have, or null. `datasets` are the project's. */
export function questionLack(
  family: FamilyId,
  methods: MethodDescription[],
  dataset: DatasetSummary,
  datasets: DatasetSummary[],
): string | null {
  const lacks = methods.filter((method) => method.family === family).map((method) => lack(method, dataset));
  if (lacks.every(Boolean)) return lacks[0];
  if (family === 'relate' && !datasets.some(({ id, kind }) => id !== dataset.id && kind === 'samples'))
    return 'Needs a second table of the same samples.';
  if (family === 'classify' && !likelyOutcome(dataset, ['classes']))
    return 'Needs groups: a label column, or a variable that codes them.';
  if (family === 'regress' && !likelyOutcome(dataset, ['number']))
    return 'Needs a number: a label column, or one of the variables.';
  return null;
}
