// Flags for one of several files: --table 2:prep=log,snv
import { InputError } from '../api/errors.ts';
import { SCALES } from '../api/recipe.ts';
import { counted, quoted } from '../api/words.ts';
import type { AnalysisFlags } from './analysis-flags.ts';
import { commaList } from './flag-values.ts';
import type { ImportFlags } from './import-flags.ts';

type Flags = ImportFlags & AnalysisFlags;

function oneOf<Value extends string>(name: string, values: readonly Value[], text: string): Value {
  const value = values.find((each) => each === text);
  if (value) return value;
  throw new InputError(`In --table, ${name} must be one of ${values.join(', ')}, not ${quoted(text)}.`);
}

/** Each takes the place of the flag of its name, except that ignored columns and joined sheets add up. */
const SETTINGS: Record<string, (text: string, flags: Flags) => Partial<Flags>> = {
  prep: (text) => ({ prep: commaList(text) }),
  preset: (preset) => ({ preset }),
  scale: (text) => ({ scale: oneOf('scale', SCALES, text) }),
  segments: (segments) => ({ segments }),
  ignore: (text, { ignore }) => ({ ignore: commaList(text, ignore) }),
  annotations: (file, { annotations = [] }) => ({ annotations: [...annotations, file] }),
  samples: (text) => ({ samples: oneOf('samples', ['rows', 'columns'] as const, text) }),
  sheet: (sheet) => ({ sheet }),
};

export const TABLE_FLAG = [
  '--table <N:FLAG=VALUE>',
  `for the Nth file alone, one of ${Object.keys(SETTINGS).join(', ')}; may be repeated`,
] as const;

/** The flags as they apply to each file. */
export function flagsByTable(flags: Flags, files: number): Flags[] {
  const own = Array.from({ length: files }, () => ({ ...flags }));
  const seen = new Set<string>();
  for (const text of flags.table ?? []) {
    const [, place, name, value] = /^(\d+):(\w+)=(.*)$/s.exec(text) ?? [];
    if (!name || !Object.hasOwn(SETTINGS, name)) {
      throw new InputError(
        `--table takes N:FLAG=VALUE, such as 2:scale=pareto, not ${quoted(text)}. The flags are ${Object.keys(SETTINGS).join(', ')}.`,
      );
    }
    const table = own[Number(place) - 1];
    if (!table) throw new InputError(`--table names file ${place} of ${counted(files, 'file')}. Count them from 1.`);
    const [key, setting] = [`${Number(place)} ${name}`, SETTINGS[name](value, table)];
    // As with --prep itself, a second list of steps follows the first.
    if (name === 'prep' && seen.has(key)) setting.prep = commaList(value, table.prep);
    seen.add(key);
    Object.assign(table, setting);
  }
  return own;
}
