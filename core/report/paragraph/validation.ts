// How far the model was put to the test. What is said here rests on what the result holds, not on what was asked for.
import type { FinishedAnalysis } from '../../api/analysis.ts';
import { counted, formatCount } from '../../api/words.ts';
import { DEFAULT_FOLDS } from '../../validate/folds.ts';
import { descriptionOf } from '../reported.ts';
import { outcomeOf, sampleColumn, samplesOf } from './data.ts';
import { wasChosen } from './parameters.ts';
import { named, type Sentence } from './prose.ts';

function testSize(analysis: FinishedAnalysis): number | undefined {
  const { testSet } = analysis.recipe.validation;
  if (!testSet) return undefined;
  const held = analysis.result.tables.folds?.rows[0][2];
  return typeof held === 'number'
    ? held
    : sampleColumn(analysis, testSet.column)?.filter((value) => value === testSet.value).length;
}

/** There are never more folds than subjects. */
function foldCount(analysis: FinishedAnalysis): number {
  const { recipe, result } = analysis;
  if (result.tables.folds) return result.tables.folds.rows.length / recipe.validation.repeats;
  const subjects = new Set(sampleColumn(analysis, recipe.roles.subject)).size || samplesOf(analysis);
  return Math.min(recipe.validation.folds ?? DEFAULT_FOLDS, subjects);
}

/** Completes "Performance was estimated ...". `tuning` is null if no fold tuned anything. */
export function heldOutDesign(analysis: FinishedAnalysis, tuning: 'tuning' | 'any tuning' | null): string {
  const { testSet, leaveOut, repeats } = analysis.recipe.validation;
  if (testSet) {
    const size = testSize(analysis);
    const samples = size === undefined ? 'the samples' : `the ${counted(size, 'sample')}`;
    return `on a test set, ${samples} whose ${named(testSet.column)} was ${named(testSet.value)}, which took no part in preparation, tuning or fitting`;
  }
  const scheme =
    leaveOut === null
      ? `${tuning === 'tuning' ? 'nested, ' : ''}${outcomeOf(analysis) === null ? '' : 'stratified '}${foldCount(analysis)}-fold cross-validation`
      : `leaving out each value of ${named(leaveOut)} in turn`;
  return (
    `by ${scheme.replace(/^nested, (?=\d)/, 'nested ')}${repeats > 1 ? `, repeated ${repeats} times` : ''}, with preparation` +
    `${tuning ? ` and ${tuning}` : ''} redone on the training samples of each fold`
  );
}

export const subjectSentence = ({ recipe: { roles } }: FinishedAnalysis): Sentence =>
  roles.subject !== null &&
  `Samples with the same ${named(roles.subject)} were never split between training and testing.`;

export function measureSentence({ result: { family, metrics, tables } }: FinishedAnalysis): Sentence {
  const averaged =
    (tables.roc?.columns.length > 2 ? ' of each class against the rest' : '') +
    (tables.folds?.rows.length > 1 ? ', averaged over the folds' : '');
  const interval = (metric: string, source = ''): string =>
    `${metric}Lower` in metrics ? `, with an approximate 95% confidence interval${source}` : '';
  if ('balancedAccuracy' in metrics) {
    const limits = interval('balancedAccuracy', ' (Zou, Huang and Zhang, 2009)');
    const auc = 'auc' in metrics ? `, and as the area under the ROC curve${averaged}` : '';
    const positive = tables.roc?.columns.length === 2 ? `; ${named(tables.roc.columns[1])} was the positive class` : '';
    return `Performance was measured as the balanced accuracy${limits}${auc}${positive}.`;
  }
  if ('rmse' in metrics)
    return `Performance was measured as the root mean squared error${interval('rmse')}${'q2' in metrics ? ', and as Q²' : ''}.`;
  return (
    family === 'relate' &&
    'correlation' in metrics &&
    `Performance was measured as the ${tables.heldOutLinks?.rows.filter(([name], _, [[first]]) => name === first).length > 1 ? 'mean ' : ''}` +
      `correlation between the tables' scores on the first component${interval('correlation')}.`
  );
}

export function circularitySentence({ result: { warnings } }: FinishedAnalysis): Sentence {
  const warning = warnings.find((text) => /^The outcome .* (holds|looks like) clusters/.test(text));
  if (!warning) return null;
  return warning.includes('looks like clusters')
    ? 'If the classes are clusters found in these same data, any estimate of performance is circular.'
    : 'The classes were clusters found in these same data, so any estimate of performance is circular.';
}

function heldOutSentences(analysis: FinishedAnalysis): Sentence[] {
  const { recipe, result, method } = analysis;
  const { folds } = result.tables;
  if (folds) {
    // The tuned parameters stand between "held out" and "selected".
    const tuned = folds.columns.indexOf('selected') > folds.columns.indexOf('held out') + 1;
    return [
      `The model was validated ${heldOutDesign(analysis, tuned ? 'tuning' : null)}.`,
      subjectSentence(analysis),
      measureSentence(analysis),
    ];
  }
  const assessable = descriptionOf(method)?.validated ?? false;
  return [
    result.tuning?.by === 'folds' && subjectSentence(analysis),
    assessable && recipe.validation.enabled
      ? 'Validation was attempted, but the model could not be fitted in every fold, so there is no held-out estimate of its performance.'
      : `The model was not validated on held-out samples, so the results describe ${assessable ? 'the training' : 'these'} data only.`,
  ];
}

function permutationSentence(analysis: FinishedAnalysis): Sentence {
  const { recipe, result } = analysis;
  const { permutations, shuffles, settingTests } = result.tables;
  const [{ subject }, { testSet, leaveOut }] = [recipe.roles, recipe.validation];
  const [within, outcome] = [testSet?.column ?? leaveOut, outcomeOf(analysis)];
  const limits =
    (subject === null ? '' : `, respecting the grouping by ${named(subject)}`) +
    (within === null ? '' : `, within each value of ${named(within)}`);
  if (permutations) {
    return (
      `A p-value for the ${permutations.columns[1]} came from repeating the validated procedure${result.tuning ? ', tuning included,' : ''} on ` +
      `${counted(permutations.rows.length - 1, 'permutation')} of the outcome${limits} (Phipson and Smyth, 2010).`
    );
  }
  return (
    shuffles &&
    `The link on the first component was tested against ${counted(shuffles.rows.length - 1, 'permutation')} of the ` +
      `samples between the tables${limits}` +
      (settingTests?.rows.length > 1
        ? ', comparing the largest standardised correlation over the candidates to allow for tuning'
        : '') +
      (outcome === null
        ? ''
        : `; each table in turn stayed with ${named(outcome)}, and the largest p-value was taken`) +
      ' (Phipson and Smyth, 2010).'
  );
}

function stabilitySentences(analysis: FinishedAnalysis): Sentence[] {
  const { recipe, result } = analysis;
  const { stability, clusterStability } = result.tables;
  if (!stability) return [];
  const failures = result.metrics.stabilityFailures ?? 0;
  const what = stability.columns[0] === 'edge' ? 'edge' : 'variable';
  const redone =
    outcomeOf(analysis) !== null && result.tuning
      ? 'preparation and tuning redone in each'
      : 'preparation redone in each';
  const kept =
    (outcomeOf(analysis) === null ? ' and the final parameters kept' : '') +
    (recipe.roles.subject === null ? '' : `, and each ${named(recipe.roles.subject)} kept whole`);
  return [
    `Stability was measured as the share of ${counted(recipe.validation.stability - failures, 'random half', 'random halves')} ` +
      `of the samples that selected each ${what} (Meinshausen and Bühlmann, 2010), with ${redone}${kept}` +
      `${failures > 0 ? `; another ${formatCount(failures)} could not be fitted` : ''}.`,
    clusterStability &&
      'Each cluster was also matched to its most similar cluster in each half by the Jaccard index (Hennig, 2007).',
  ];
}

export function validationSentences(analysis: FinishedAnalysis): Sentence[] {
  const { recipe, result } = analysis;
  const { folds, permutations, shuffles, stability } = result.tables;
  const [used, held] = [samplesOf(analysis), testSize(analysis)];
  const { testSet } = recipe.validation;
  const { selected } = result.metrics;
  const size =
    result.family === 'networks'
      ? `had ${counted(result.metrics.edges, 'edge')}`
      : `used ${counted(selected, 'variable')}`;
  const training = testSet
    ? `the ${held === undefined ? 'samples' : counted(used - held, 'sample')} whose ${named(testSet.column)} was not ${named(testSet.value)}`
    : `all ${counted(used, 'sample')}`;
  return [
    selected !== undefined && `The final model${used > 0 ? `, fitted to ${training},` : ''} ${size}.`,
    !result.converged && 'The solver did not converge, so the estimates are not final.',
    ...heldOutSentences(analysis),
    permutationSentence(analysis),
    ...stabilitySentences(analysis),
    circularitySentence(analysis),
    wasChosen(recipe) &&
      (folds || permutations || shuffles || stability) &&
      `The resampling could not repeat our choice of sparsity, so its estimates${permutations || shuffles ? ' and the p-value' : ''} may be optimistic.`,
  ];
}
