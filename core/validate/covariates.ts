import { InputError } from '../api/errors.ts';
import { counted, listed, quoted } from '../api/words.ts';
import { labelNumber, levelsOf } from '../data/levels.ts';
import type { Covariate } from '../methods/covariates.ts';

/** `labels` has a value for each sample that is analysed. */
export function covariateFrom(name: string, labels: string[]): Covariate {
  const text = labels.filter((label) => Number.isNaN(labelNumber(label)));
  const { length: levels } = levelsOf(labels);
  if (levels < 2) throw new InputError(`The covariate ${quoted(name)} is the same for every sample. Leave it out.`);
  // Read as levels, a measurement with one stray word would be adjusted for in name only.
  if (text.length > 0 && levels - new Set(text).size > 5) {
    throw new InputError(
      `The covariate ${quoted(name)} mixes numbers with text such as ${quoted(text[0])}. Correct it, or exclude those samples.`,
    );
  }
  if (text.length > 0 && levels > labels.length / 2) {
    throw new InputError(
      `The covariate ${quoted(name)} has ${counted(levels, 'level')} among ${counted(labels.length, 'sample')}, ` +
        'too many to adjust for. Merge some levels, or leave it out.',
    );
  }
  return { name, labels, numeric: text.length === 0 };
}

export function describeCovariates(covariates: Covariate[]): string[] {
  if (covariates.length === 0) return [];
  const each = covariates.map(({ name, labels, numeric }) => {
    const levels = levelsOf(labels);
    return `${quoted(name)} (${numeric ? 'as a number' : `${levels.length} levels, against ${quoted(levels[0])}`})`;
  });
  return [
    `The model adjusts for ${listed(each, 20)}. Covariates are not prepared, penalised or counted as selected, and ` +
      'the held-out figures include what they predict.' +
      (covariates.every(({ numeric }) => numeric) ? '' : ' A level that a model never saw counts as its first.'),
  ];
}
