import type { Exclusion } from '../api/data-calls.ts';
import { InputError } from '../api/errors.ts';
import { listed, quoted } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';
import { levelsOf } from '../data/levels.ts';
import { columnValues } from '../validate/roles.ts';

export interface Unwanted {
  samples: string[];
  classes: { column: string; value: string }[];
  reason: string;
}

/** Names each sample, as a recipe does. The reason of a class's samples says which class it was. */
export function exclusionsOf(datasets: Dataset[], { samples, classes, reason: given }: Unwanted): Exclusion[] {
  // Results put the reason in a sentence of their own.
  const reason = given.trim().replace(/\.$/, '');
  if (reason === '') throw new InputError('Say why these samples are excluded. The reason goes in each report.');
  const everyone = new Set(datasets.flatMap(({ kind, sampleNames }) => (kind === 'samples' ? sampleNames : [])));
  const unknown = samples.filter((sample) => !everyone.has(sample));
  if (unknown.length > 0) throw new InputError(`There is no sample ${listed(unknown.map(quoted))} to exclude.`);
  const [names, reasons] = [[...everyone], new Map(samples.map((sample) => [sample, reason]))];
  for (const { column, value } of classes) {
    const labels = columnValues(datasets, column, names);
    if (!labels.includes(value)) {
      const known = listed(levelsOf(labels).map(quoted), 10);
      throw new InputError(`${quoted(column)} has no class ${quoted(value)} to exclude. It has ${known}.`);
    }
    names.forEach((sample, i) => labels[i] === value && reasons.set(sample, `${reason} (${column} is ${value})`));
  }
  return Array.from(reasons, ([sample, reason]) => ({ sample, reason }));
}
