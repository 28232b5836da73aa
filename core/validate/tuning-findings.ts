import type { Params } from '../api/params.ts';
import type { TuningDescription } from '../api/result.ts';
import { counted, formatNumber, listed } from '../api/words.ts';
import type { Method } from '../methods/contract.ts';
import type { Findings } from '../methods/family.ts';
import { curveTable } from './curve.ts';
import type { Final } from './final.ts';
import type { Tuned } from './tuning.ts';

const valueOf = (params: Params, name: string): string =>
  typeof params[name] === 'number' ? formatNumber(params[name]) : String(params[name]);

const settings = (params: Params, names: string[]): string =>
  listed(names.map((name) => `${name} = ${valueOf(params, name)}`));

/** A parameter under its label in the form, and its name on the command line where that differs. */
function inWords({ params }: Method, name: string): string {
  const { label } = params[name];
  return label.toLowerCase() === name ? name : `"${label}" (${name})`;
}

function scheme({ by, resamples, measure }: TuningDescription): string {
  if (by === 'folds') return `${measure} in ${resamples}-fold cross-validation`;
  if (by === 'cells') return `${measure}, in ${resamples} folds of scattered cells`;
  return by === 'permutations' ? `${measure} against ${counted(resamples, 'permutation')}` : measure;
}

/** More variables than anyone reads through. */
const LONG_LIST = 100;

export function tuningFindings(
  method: Method,
  { search, defaults, ranking }: Tuned,
  { chosen, params }: Pick<Final, 'chosen' | 'params'>,
): Findings {
  const unset = Object.keys(defaults);
  const kept = unset.map((name) => `${inWords(method, name)} = ${valueOf(defaults, name)}`);
  const untuned =
    unset.length > 0
      ? [`Not tuned: ${listed(kept)} ${unset.length > 1 ? 'are defaults' : 'is a default'}, which no score chose.`]
      : [];
  if (!search) return { summary: untuned, procedure: untuned };
  const { description, curve, atEdge, unconverged, unsolved } = search;
  const { parameters, rule } = description;
  const point = curve[chosen];
  const picked = rule === 'best' ? 'the best' : 'the simplest within one standard error of the best';
  const warnings: string[] = [];
  const last = point.params[parameters[0]] === curve[curve.length - 1].params[parameters[0]];
  if (last && atEdge) {
    warnings.push(
      `The best value of ${inWords(method, parameters[0])} is at the edge of the grid that was tried, so a less sparse model might do better still.`,
    );
  }
  if (point.selected > LONG_LIST && 'nonzeros' in method.params && point.params.nonzeros === null) {
    warnings.push(
      'Tuning kept a long list, since the pattern is spread over many variables. For a list short enough to read, ' +
        'set the variables per component (nonzeros).',
    );
  }
  const tuning = method.tuning;
  if (tuning?.by === 'permutations' && tuning.shuffle === 'columns' && point.score < 2 * point.standardError) {
    warnings.push(
      `The ${description.measure} is within two standard errors of zero: the data show no more structure than ` +
        'copies with every variable shuffled, however clear the figures look.',
    );
  }
  if (unsolved) {
    const lost = curve.filter(({ loss }) => loss === Infinity).length;
    warnings.push(
      `${lost} of ${counted(curve.length, 'candidate')} could not be fitted, so tuning chose among the others. ${unsolved}`,
    );
  }
  if (unconverged > 0) {
    warnings.push(
      `While tuning, ${unconverged} of ${counted(curve.length * description.resamples, 'fit')} stopped before converging.`,
    );
  }
  return {
    summary: untuned,
    procedure: [
      ...untuned,
      `Tuning compared ${counted(curve.length, 'candidate')} by ${scheme(description)}, and took ${picked}: ${settings(params, parameters)}.`,
      ...(last && !atEdge
        ? ['That is the end of the grid, where the score had levelled off or no further value exists.']
        : []),
      ...(chosen === ranking[0]
        ? []
        : [
            'Candidates that ranked higher gave an empty model, too many variables or no solution on all the samples, and were passed over.',
          ]),
    ],
    warnings,
    tables: { tuning: curveTable(description, curve, point) },
  };
}
