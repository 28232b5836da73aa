import { InputError } from '../api/errors.ts';
import type { Recipe } from '../api/recipe.ts';
import { counted, listed, quoted } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';

const namesOf = (excluded: Recipe['exclude']): string[] => excluded.map(({ sample }) => quoted(sample));

/** The samples that every table has, matched by name, less those that are excluded. */
export function chooseSamples(
  exclude: Recipe['exclude'],
  datasets: Dataset[],
): { samples: string[]; procedure: string[]; warnings: string[] } {
  const sets = datasets.map((dataset) => new Set(dataset.kind === 'samples' ? dataset.sampleNames : []));
  const everyone = new Set(sets.flatMap((set) => [...set]));
  const unknown = exclude.filter(({ sample }) => !everyone.has(sample));
  if (unknown.length > 0) throw new InputError(`There is no sample ${listed(namesOf(unknown))} to exclude.`);
  for (const { sample } of exclude) everyone.delete(sample);
  const inAll = (sample: string): boolean => sets.every((set) => set.has(sample));
  const unmatched = [...everyone].filter((sample) => !inAll(sample)).map(quoted);
  const reasons = [...Map.groupBy(exclude, ({ reason }) => reason || 'no reason given')];
  const leftOut = `Left out ${counted(unmatched.length, 'sample')} that not every table has: ${listed(unmatched)}.`;
  return {
    samples: [...everyone].filter(inAll),
    procedure: reasons.map(([reason, group]) => `Excluded ${listed(namesOf(group), 20)}: ${reason}.`),
    warnings: unmatched.length > 0 ? [leftOut] : [],
  };
}
