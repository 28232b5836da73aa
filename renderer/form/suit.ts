// What suits a dataset. These only guide the form: the Workbench decides whether a recipe can run.
import type { MethodDescription, OutcomeKind } from '../../core/api/catalogue.ts';
import type { AnnotationSummary, DatasetDescription } from '../../core/api/dataset.ts';
import { counted } from '../../core/api/words.ts';

const OUTCOME_NAME =
  /(^|[^a-z])(class|group|label|outcome|condition|diagnosis|disease|status|phenotype|treatment|response|target|type|y)(e?s)?([^a-z]|$)/i;
const NUISANCE_NAME = /(^|[^a-z])(batch|plate|run|id|subject|patient|replicate|date|sex|gender)([^a-z]|$)/i;

function canServe({ distinct, levels, numeric }: AnnotationSummary, kind: OutcomeKind): boolean {
  return distinct > 1 && (kind === 'number' ? numeric : levels.some(({ count }) => count > 1));
}

/** The annotation most likely to be the outcome: first by its name, then by its place. */
export function likelyOutcome({ annotations }: DatasetDescription, kinds: OutcomeKind[]): string | undefined {
  const rank = ({ name }: AnnotationSummary) => (NUISANCE_NAME.test(name) ? 2 : OUTCOME_NAME.test(name) ? 0 : 1);
  const usable = annotations.filter((annotation) => kinds.some((kind) => canServe(annotation, kind)));
  return usable.sort((a, b) => rank(a) - rank(b))[0]?.name;
}

/** Why a method does not fit the data as they stand, or null if it does. */
export function lack({ accepts }: MethodDescription, dataset: DatasetDescription): string | null {
  if (accepts.tables[0] > 1) return `Needs ${accepts.tables[0]} tables of the same samples.`;
  if (dataset.kind === 'covariance' && !accepts.covariance) return 'Needs the samples, not their correlations.';
  if (dataset.kind === 'samples' && dataset.samples < accepts.minSamples) {
    return `Needs at least ${counted(accepts.minSamples, 'sample')}.`;
  }
  if (accepts.maxVariables !== null && dataset.variables > accepts.maxVariables) {
    return `Takes at most ${counted(accepts.maxVariables, 'variable')}. Filter them under Preparation.`;
  }
  if (dataset.missing > 0 && !accepts.missing) {
    return `Needs the ${counted(dataset.missing, 'missing cell')} filled in, by a step under Preparation.`;
  }
  return null;
}
