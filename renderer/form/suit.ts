// What suits a dataset. These only guide the form: the Workbench decides whether a recipe can run.
import type { MethodDescription, OutcomeKind } from '../../core/api/catalogue.ts';
import type { AnnotationSummary, DatasetDescription, DatasetWindow } from '../../core/api/dataset.ts';
import { counted } from '../../core/api/words.ts';

const OUTCOME_NAME =
  /(^|[^a-z])(class|group|label|outcome|condition|diagnosis|disease|status|phenotype|treatment|response|target|type|y)(e?s)?([^a-z]|$)/i;
const NUISANCE_NAME = /(^|[^a-z])(batch|plate|run|id|subject|patient|replicate|date|sex|gender)([^a-z]|$)/i;

const MOST_CODES = 10;

/** A variable that may hold groups coded as numbers, described like an annotation. */
type Column = AnnotationSummary & { coded?: true };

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

function canServe({ name, coded, distinct, levels, numeric }: Column, kind: OutcomeKind): boolean {
  // Counts and ratings look like codes too, so only its name can speak for a variable.
  if (coded) return OUTCOME_NAME.test(name);
  return distinct > 1 && (kind === 'number' ? numeric : levels.some(({ count }) => count > 1));
}

/** The column most likely to be the outcome: first by its name, then by its place. */
export function likelyOutcome({ annotations }: DatasetDescription, kinds: OutcomeKind[]): string | undefined {
  const rank = ({ name }: Column) => (NUISANCE_NAME.test(name) ? 2 : OUTCOME_NAME.test(name) ? 0 : 1);
  const usable = annotations.filter((annotation) => kinds.some((kind) => canServe(annotation, kind)));
  return usable.sort((a, b) => rank(a) - rank(b))[0]?.name;
}

/** Why a method does not fit the data as they stand, or null if it does. */
export function lack({ accepts }: MethodDescription, dataset: DatasetDescription): string | null {
  if (dataset.kind === 'covariance' && !accepts.covariance) return 'Needs the samples, not their correlations.';
  if (dataset.kind === 'samples' && !accepts.samples) return 'Needs covariance matrices, not samples.';
  if (accepts.groups === 'needed' && dataset.kind === 'samples' && dataset.annotations.length === 0)
    return 'Needs a column of studies.';
  if (dataset.kind === 'samples' && dataset.samples < accepts.minSamples) {
    return `Needs at least ${counted(accepts.minSamples, 'sample')}.`;
  }
  if (accepts.maxVariables !== null && dataset.variables > accepts.maxVariables) {
    return `Takes at most ${counted(accepts.maxVariables, 'variable')}. Filter them under Preparation.`;
  }
  if (accepts.wide && dataset.variables <= dataset.samples) return 'Needs more variables than samples.';
  if (dataset.missing > 0 && !accepts.missing) {
    return `Needs the ${counted(dataset.missing, 'missing cell')} filled in, by a step under Preparation.`;
  }
  return null;
}
