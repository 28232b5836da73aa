// Where each final parameter came from: tuning, the user, or a default.
import type { FinishedAnalysis } from '../../api/analysis.ts';
import type { Params } from '../../api/params.ts';
import type { Recipe } from '../../api/recipe.ts';
import type { Result, TuningDescription } from '../../api/result.ts';
import { counted } from '../../api/words.ts';
import { descriptionOf } from '../reported.ts';
import { allOf, type Sentence, settings, was } from './prose.ts';

export const wasChosen = ({ slider, origin }: Recipe): boolean => slider !== undefined || origin?.kind === 'chosen';

export const usedNames = (params: Params): string[] => Object.keys(params).filter((name) => params[name] !== null);

/** A grid of one value fixes its parameter. */
export const givenParams = ({ params, grid }: Recipe): Params => ({
  ...Object.fromEntries(usedNames(params).map((name) => [name, params[name]])),
  ...Object.fromEntries(
    Object.entries(grid).flatMap(([name, values]) => (values.length > 1 ? [] : [[name, values[0]]])),
  ),
});

/** A parameter of the grid with only one candidate value was not tuned. */
function tunedNames({ tuning, tables }: Result): string[] {
  const { columns, rows } = tables.tuning ?? { columns: [], rows: [] };
  return tuning?.parameters.filter((name) => new Set(rows.map((row) => row[columns.indexOf(name)])).size > 1) ?? [];
}

function scheme({ by, resamples, measure }: TuningDescription): string {
  if (by === 'folds') return `the ${measure} in ${resamples}-fold cross-validation`;
  if (by === 'cells') return `the ${measure}, in ${resamples} folds of scattered cells`;
  return `the ${measure}${by === 'permutations' ? ` against ${counted(resamples, 'permutation')} of the data` : ''}`;
}

const subject = (names: string[]): string => `${names.length > 1 ? 'parameters' : 'parameter'} ${allOf(names)}`;

function tuningSentence({ tuning, tables, params, procedure }: Result, names: string[]): Sentence {
  if (!tuning || names.length === 0) return null;
  const rule = tuning.rule === 'best' ? 'the best' : 'the simplest within one standard error of the best';
  const usable = procedure.some((text) => text.includes('were passed over'))
    ? ', after passing over those that gave no usable model on the full data'
    : '';
  return (
    `The ${subject(names)} ${was(names.length)} tuned over ${counted(tables.tuning.rows.length, 'candidate')} by ` +
    `${scheme(tuning)}, taking ${rule}${usable} (${settings(params, names)}).`
  );
}

function choiceSentence({ slider }: Recipe, params: Params): string {
  const what = slider ? `The sparsity (${settings(params, [slider.parameter])})` : 'The sparsity';
  return `${what} was not tuned: we chose it after viewing models of different sizes fitted to these data.`;
}

export function parameterSentences({ recipe, result, method }: FinishedAnalysis): Sentence[] {
  const { params, tables } = result;
  const [given, tuned, chosen] = [givenParams(recipe), tunedNames(result), wasChosen(recipe)];
  const defaults = new Map(descriptionOf(method)?.params.map(({ name, default: usual }) => [name, usual]));
  const bySilhouette = 'clusterCounts' in tables && !('clusters' in given);
  const told = [...tuned, ...(bySilhouette ? ['clusters'] : []), recipe.slider?.parameter];
  const rest = usedNames(params).filter((name) => !told.includes(name));
  // A form sends the defaults too.
  const set = rest.filter((name) => name in given && given[name] !== defaults.get(name));
  const [fixed, moved] = [true, false].map((kept) =>
    set.filter((name) => (String(given[name]) === String(params[name])) === kept),
  );
  const usual = rest.filter((name) => !set.includes(name));
  const counts = tables.clusterCounts?.rows.map(([count]) => Number(count)) ?? [];
  const derived = usual.some((name) => params[name] !== defaults.get(name)) ? ', some of which depend on the data' : '';
  const lead = usual.length < usedNames(params).length ? 'The other parameters' : 'The parameters';
  return [
    bySilhouette &&
      `The number of clusters (${settings(params, ['clusters'])}) was chosen among ${Math.min(...counts)} to ` +
        `${Math.max(...counts)} by the mean silhouette (Rousseeuw, 1987).`,
    tuningSentence(result, tuned),
    chosen && choiceSentence(recipe, params),
    fixed.length > 0 &&
      (chosen
        ? `We kept ${settings(params, fixed)} as set or tuned in an earlier analysis of the same data.`
        : `We fixed ${settings(params, fixed)}.`),
    moved.length > 0 && `We asked for ${settings(given, moved)}, and the fit used ${settings(params, moved)}.`,
    recipe.maxVariables !== null && `The model was limited to ${counted(recipe.maxVariables, 'variable')}.`,
    usual.length > 0 && `${lead} took the software's defaults${derived} (${settings(params, usual)}).`,
    tuned.length === 0 && !bySilhouette && !chosen && 'No parameter was tuned.',
  ];
}
