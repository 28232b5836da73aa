// Parameters as they are typed, and the way from there to a recipe and back.
import {
  accepts,
  expectation,
  isNumberSpec,
  type NamedParamSpec,
  type Params,
  parseParam,
} from '../../core/api/params.ts';
import type { Recipe } from '../../core/api/recipe.ts';

export interface Entry {
  /** "default" leaves the parameter out of the recipe. */
  mode: 'default' | 'fixed' | 'grid';
  text: string;
}
export type Entries = Record<string, Entry>;

export function entriesOf(specs: NamedParamSpec[], params: Params = {}, grid: Recipe['grid'] = {}): Entries {
  const entry = (name: string): Entry => {
    if (grid[name]) return { mode: 'grid', text: grid[name].join(', ') };
    const value = params[name] ?? null;
    return value === null ? { mode: 'default', text: '' } : { mode: 'fixed', text: [value].flat().join(', ') };
  };
  return Object.fromEntries(specs.map(({ name }) => [name, entry(name)]));
}

export const gridOf = (text: string): number[] =>
  text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);

export function problemOf(spec: NamedParamSpec, { mode, text }: Entry): string | undefined {
  if (mode === 'default') return undefined;
  if (mode === 'fixed') return accepts(spec, parseParam(spec, text)) ? undefined : `Enter ${expectation(spec)}.`;
  const grid = gridOf(text);
  const valid = isNumberSpec(spec) && grid.length > 0 && grid.every((value) => accepts(spec, value));
  return valid ? undefined : `List the values to try, each ${expectation(spec)}.`;
}

export function valuesOf(specs: NamedParamSpec[], entries: Entries): Pick<Recipe, 'params' | 'grid'> {
  const inMode = (mode: Entry['mode']) => specs.filter(({ name }) => entries[name].mode === mode);
  return {
    params: Object.fromEntries(inMode('fixed').map((spec) => [spec.name, parseParam(spec, entries[spec.name].text)])),
    grid: Object.fromEntries(inMode('grid').map(({ name }) => [name, gridOf(entries[name].text)])),
  };
}
