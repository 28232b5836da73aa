// Covariates, such as age, sex or batch: columns that a model adjusts for. They are never prepared or penalised.
import { z } from 'zod';
import { InputError } from '../api/errors.ts';
import { quoted } from '../api/words.ts';
import { labelNumber, levelsOf } from '../data/levels.ts';

/** A value for each row, as it was read. */
export interface Covariate {
  name: string;
  labels: string[];
  /** Whether it is a number in every sample. Otherwise each of its levels has an effect of its own. */
  numeric: boolean;
}

/** The weight of a covariate in its own units, or of one of its levels against the first. */
export const termSchema = z.object({ name: z.string(), level: z.string().nullable(), weight: z.number() });
export type Term = z.infer<typeof termSchema>;

export const termName = ({ name, level }: Term): string => (level === null ? name : `${name} = ${level}`);

/** The terms that these rows can estimate, with no weight yet. */
export function termsOf(covariates: Covariate[]): Term[] {
  return covariates.flatMap(({ name, labels, numeric }) =>
    (numeric ? [null] : levelsOf(labels).slice(1)).map((level) => ({ name, level, weight: 0 })),
  );
}

/** What a term's weight multiplies in each row. A level that the model never saw counts as the first. */
export function termValues({ name, level }: Term, covariates: Covariate[]): Float64Array {
  const labels = covariates.find((covariate) => covariate.name === name)?.labels;
  if (!labels)
    throw new InputError(`The model adjusts for ${quoted(name)}, which these samples lack. Add that column.`);
  if (level !== null) return Float64Array.from(labels, (label) => Number(label === level));
  const values = Float64Array.from(labels, labelNumber);
  const text = values.findIndex(Number.isNaN);
  if (text >= 0) throw new InputError(`The covariate ${quoted(name)} must hold numbers, not ${quoted(labels[text])}.`);
  return values;
}
