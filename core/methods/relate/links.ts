// A model of this family has one axis for each table in each component: all of the first component, then the next.
import { InputError } from '../../api/errors.ts';
import type { Params } from '../../api/params.ts';
import { counted } from '../../api/words.ts';
import { correlation, mean } from '../../numeric/statistics.ts';
import { project } from '../axes.ts';
import type { Fit } from '../contract.ts';
import type { Input } from '../input.ts';
import { forComponent } from '../shared-params.ts';

export const MIN_SAMPLES = 6;

export const pairsOf = (count: number): [number, number][] =>
  Array.from({ length: count }, (_, s) =>
    Array.from({ length: count - s - 1 }, (_, k): [number, number] => [s, s + 1 + k]),
  ).flat();

/** Of the first component, as a mean over the pairs of tables. It is 0 where weights vanish. */
export function trainingCorrelation({ model }: Pick<Fit, 'model'>, { blocks }: Input): number {
  const scores = model.axes.slice(0, blocks.length).map((axis) => project(axis, blocks));
  return scores.length > 0 ? mean(pairsOf(blocks.length).map(([s, t]) => correlation(scores[s], scores[t]))) : 0;
}

/** The value for table k, from one number for all or a list. */
export const forTable = forComponent;

export function checkLists(params: Params, tables: number): void {
  for (const [name, value] of Object.entries(params)) {
    if (!Array.isArray(value) || value.length === tables) continue;
    throw new InputError(
      `${name} lists ${counted(value.length, 'value')} for ${tables} tables. Give one value for all, or one for each table.`,
    );
  }
}

export function checkOneOf(params: Params, names: string[]): void {
  const set = names.filter((name) => params[name] !== null);
  if (set.length > 1) throw new InputError(`${set[0]} and ${set[1]} both set the sparsity. Give one of them.`);
}

export const fewerComponents = (found: number, wanted: number): string[] =>
  found > 0 && found < wanted
    ? [`The tables share only ${counted(found, 'component')} of the ${wanted} asked for.`]
    : [];
