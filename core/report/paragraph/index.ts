// The methods paragraph of a manuscript.
import type { FinishedAnalysis } from '../../api/analysis.ts';
import { counted } from '../../api/words.ts';
import { descriptionOf, type Reported, tableLabels } from '../reported.ts';
import { dataSentences, outcomeOf, preparationSentences, samplesOf, tablesOf } from './data.ts';
import { givenParams, parameterSentences, usedNames } from './parameters.ts';
import { allOf, inBrackets, lowered, named, present, requoted, type Sentence, settings, was } from './prose.ts';
import {
  circularitySentence,
  heldOutDesign,
  measureSentence,
  subjectSentence,
  validationSentences,
} from './validation.ts';

function methodOf(id: string): string {
  const method = descriptionOf(id);
  return method ? `${lowered(method.title)} (${id}; ${inBrackets(method.citation)})` : `the method ${id}`;
}

function rolesOf(analysis: FinishedAnalysis): string {
  const { recipe, result } = analysis;
  const { responses, covariates, group, event } = recipe.roles;
  const outcome = outcomeOf(analysis);
  const outcomes = outcome === null ? [] : [outcome, ...responses].map(named);
  const annotations = (key: 'segments' | 'variableGroups') =>
    allOf([...new Set(recipe.data.flatMap((table) => table[key] ?? []))].map(named));
  const parts = present([
    outcome !== null &&
      (result.family === 'relate'
        ? `${named(outcome)}${event === null ? '' : `, a time censored according to ${named(event)},`} guiding the selection of variables`
        : `${allOf(outcomes)} as the ${outcomes.length > 1 ? 'outcomes' : 'outcome'}`),
    covariates.length > 0 &&
      `${allOf(covariates.map(named))} as ${covariates.length > 1 ? 'unpenalised covariates' : 'an unpenalised covariate'}`,
    group !== null && `the samples divided by ${named(group)}`,
    annotations('variableGroups') && `the variables grouped by ${annotations('variableGroups')}`,
    annotations('segments') && `the order of the variables broken at each change of ${annotations('segments')}`,
  ]);
  return parts.length > 0 ? `, with ${allOf(parts)}` : '';
}

/** Of a method's own account of its procedure, the sentences that say what was done to the data. */
const OWN_STEPS = [
  /^Within each study, .*/,
  /^The tree was built .*/,
  /^Samples were clustered by k-means .*/,
  /^The occurrence index is .*/,
  /^Each back-test .*/,
  /^Only the variables most associated .*?(?= So )/,
  /Each variable was rescaled to a standard deviation of 1 within its classes\./,
];

const ownSteps = ({ result }: FinishedAnalysis): Sentence[] =>
  result.procedure.flatMap((text) => OWN_STEPS.map((pattern) => pattern.exec(requoted(text))?.[0]));

const modelSentences = (analysis: FinishedAnalysis): Sentence[] => [
  ...dataSentences(analysis),
  ...preparationSentences(analysis),
  `The data were analysed by ${methodOf(analysis.method)}${rolesOf(analysis)}.`,
  ...parameterSentences(analysis),
  ...ownSteps(analysis),
  'adjustedVariance' in analysis.result.metrics &&
    'Explained variance was adjusted for correlation between components (Zou, Hastie and Tibshirani, 2006).',
  'agreement' in analysis.result.tables &&
    'The clusters were compared with the sample annotations afterwards' +
      ('adjustedRand' in analysis.result.metrics ? ', by the adjusted Rand index (Hubert and Arabie, 1985).' : '.'),
  ...validationSentences(analysis),
];

/** Each method's final values, where they are not its plain defaults. */
function finalValues({ result }: FinishedAnalysis, id: string): Sentence {
  const specs = descriptionOf(id)?.params ?? [];
  const own = specs
    .map(({ name, default: usual }) => [name, result.params[`${id}.${name}`] ?? null, usual] as const)
    .filter(([name, value, usual]) => value !== null && (value !== usual || name === 'components'));
  return own.length > 0 && `for ${id}, ${settings(Object.fromEntries(own.map(([name, value]) => [name, value])))}`;
}

function comparisonSentences(analysis: FinishedAnalysis): Sentence[] {
  const { recipe, result } = analysis;
  const ids = [recipe.method, ...recipe.rivals];
  const { columns, rows } = result.tables.comparison;
  const where = (test: (row: (typeof rows)[number]) => boolean) => rows.filter(test).map(([id]) => String(id));
  const failed = where(([, score]) => score === null);
  const unconverged = where((row) => row[columns.indexOf('converged')] === false);
  const [validated, given] = [descriptionOf(recipe.method)?.validated, givenParams(recipe)];
  const values = present(ids.map((id) => finalValues(analysis, id)));
  return [
    ...dataSentences(analysis),
    ...preparationSentences(analysis),
    `We compared ${ids.length} methods${rolesOf(analysis)}: ${allOf(ids.map(methodOf))}.`,
    failed.length > 0 && `Of these, ${allOf(failed)} gave no result, and ${was(failed.length)} not ranked.`,
    usedNames(given).length > 0 && `We fixed ${settings(given)}.`,
    recipe.maxVariables !== null && `Each model was limited to ${counted(recipe.maxVariables, 'variable')}.`,
    `Parameters that we did not fix were tuned, or set to a default, by the software's rule for each method.`,
    values.length > 0 && `The final values were, ${values.join('; ')}; the rest were defaults.`,
    unconverged.length > 0 && `The solver did not converge for ${allOf(unconverged)}.`,
    validated
      ? `The methods were ranked by their ${columns[1]} on the same held-out samples, estimated ${heldOutDesign(analysis, 'any tuning')}.`
      : `The methods were ranked by their ${columns[1]} on the data that they were fitted to, with no held-out validation.`,
    validated && subjectSentence(analysis),
    result.tables.pairs.rows.some((row) => row[3] !== null) &&
      'Differences were averaged over the folds, with 95% confidence intervals corrected for the overlap of the training sets (Nadeau and Bengio, 2003).',
    validated &&
      rows.length - failed.length > 1 &&
      'The best score is optimistic, since it was picked for being the best.',
    circularitySentence(analysis),
  ];
}

function predictionSentences(analysis: Reported): Sentence[] {
  const { source, result, data, method } = analysis;
  const { params, procedure, warnings } = result;
  const saved =
    `We used a model fitted earlier by ${methodOf(method)}${rolesOf(analysis)}; ` +
    `its parameters were ${settings(params, usedNames(params))}.`;
  return [
    ...(source ? modelSentences(source) : [saved]),
    `The model was then applied to ${counted(samplesOf(analysis), 'sample')} from ${tablesOf(data)}.`,
    'Variables were matched by name, and the preparation learned from the training samples was applied unchanged.',
    procedure.some((text) => text.includes('interpolated')) &&
      'Spectra were interpolated linearly to the training axis.',
    warnings.some((text) => text.includes('these same names')) &&
      'Some or all of these samples have the names of training samples, so they may not be an independent test.',
    (measureSentence(analysis) || '').replace(/^Performance/, 'In these samples, performance') ||
      'The model was not scored against observed values in these samples.',
  ];
}

function recordSentences({ source, ...analysis }: Reported): Sentence[] {
  const { version, recipe } = analysis;
  const earlier = source && source.version !== version ? ` (${source.version} for the fit)` : '';
  const data = [...new Map([...(source?.data ?? []), ...analysis.data].map((each) => [each.checksum, each])).values()];
  const sums = tableLabels(data).map((name, k) => data[k].checksum + (data.length > 1 ? ` (${name})` : ''));
  return [
    `All computations used Loadstone ${version}${earlier} with random seed ${recipe.seed}.`,
    `The SHA-256 ${data.length > 1 ? 'checksums' : 'checksum'} of the data as imported ${was(data.length)} ${allOf(sums)}.`,
  ];
}

const SENTENCES = { model: modelSentences, comparison: comparisonSentences, prediction: predictionSentences };

export const methodsParagraph = (analysis: Reported): string =>
  present([...SENTENCES[analysis.kind ?? 'model'](analysis), ...recordSentences(analysis)]).join(' ');
