// Grids of candidates, and the rule that picks among them.
import { required } from '../api/errors.ts';
import { accepts, isNumberSpec, type NumberSpec, type Params, type ParamValue } from '../api/params.ts';
import type { Method } from '../methods/contract.ts';
import { evenSteps, logSteps } from '../numeric/sequences.ts';

/** Values for each tuned parameter. The first parameter decides first which of two candidates is simpler. */
export type Grid = Record<string, number[]>;

export interface Scored {
  /** Lower is better, whatever the measure. */
  loss: number;
  standardError: number;
}

/** Losses this close are sums of the same numbers in another order. */
const TIE = 1e-12;

export function numberSpec(method: Method, name: string): NumberSpec {
  const spec = method.params[name];
  return required(isNumberSpec(spec) ? spec : null, 'only numbers are tuned');
}

export function simplestFirst(method: Method, grid: Grid): Grid {
  const ordered = (name: string, values: number[]): number[] =>
    [...new Set(values)].sort((a, b) => (numberSpec(method, name).simpler === 'higher' ? b - a : a - b));
  return Object.fromEntries(Object.entries(grid).map(([name, values]) => [name, ordered(name, values)]));
}

/** Every combination, in the grid's order. */
export function candidatesOf(base: Params, grid: Grid): Params[] {
  return Object.entries(grid).reduce(
    (partial, [name, values]) =>
      partial.flatMap((candidate) => values.map((value) => ({ ...candidate, [name]: value }))),
    [base],
  );
}

/**
 * The candidates in order of preference, given simplest first. Those that tie with the best, or under the
 * one-standard-error rule come within its standard error (Breiman and others, 1984), go by simplicity; the rest by loss.
 */
export function rank(scores: Scored[], rule: 'best' | 'one-se'): number[] {
  const least = scores.reduce((lowest, { loss }) => Math.min(lowest, loss), Infinity);
  const tied = least + TIE * Math.abs(least);
  const best = required(
    scores.find(({ loss }) => loss <= tied),
    'some candidate has a loss that is a number',
  );
  const enough = tied + (rule === 'one-se' ? best.standardError : 0);
  const key = (k: number): number => Number(Math.max(scores[k].loss, enough).toPrecision(13));
  return [...scores.keys()].sort((a, b) => key(a) - key(b) || a - b);
}

/** The same among the candidates whose fits kept to the limit on variables on average. The others follow. */
export function rankWithin(
  scores: (Scored & { selected: number })[],
  rule: 'best' | 'one-se',
  limit: number | null,
): number[] {
  const parts = Map.groupBy(scores.keys(), (k) => scores[k].selected <= (limit ?? Infinity));
  return [true, false].flatMap((within) => {
    const places = parts.get(within) ?? [];
    return places.length > 0
      ? rank(
          places.map((k) => scores[k]),
          rule,
        ).map((k) => places[k])
      : [];
  });
}

/** The candidate that lies this share of the way from one to another. */
export function interpolate(method: Method, from: Params, to: Params, share: number): Params {
  const between = ([name, a]: [string, ParamValue]): [string, ParamValue] => {
    const b = to[name];
    if (typeof a !== 'number' || typeof b !== 'number' || a === b) return [name, a];
    const { logScale, type } = numberSpec(method, name);
    const value = logScale && a * b > 0 ? a * (b / a) ** share : a + (b - a) * share;
    return [name, type === 'integer' ? Math.round(value) : value];
  };
  return Object.fromEntries(Object.entries(from).map(between));
}

function usable(spec: NumberSpec, values: number[], known: number[]): number[] {
  const rounded = spec.type === 'integer' ? values.map(Math.round) : values;
  return [...new Set(rounded)].filter((value) => accepts(spec, value) && !known.includes(value));
}

const stepsOf = (spec: NumberSpec) => (spec.logScale ? logSteps : evenSteps);

/** Three more values on each side of `chosen`, up to its neighbours. */
export function refinement(spec: NumberSpec, values: number[], chosen: number): number[] {
  const place = values.indexOf(chosen);
  const neighbours = [values[place - 1], values[place + 1]].filter((value) => value !== undefined);
  return usable(
    spec,
    neighbours.flatMap((neighbour) => stepsOf(spec)(chosen, neighbour, 5).slice(1, -1)),
    values,
  );
}

/** A third as many values again, at the same spacing, beyond the least simple. */
export function extension(spec: NumberSpec, values: number[]): number[] {
  if (values.length < 2) return [];
  const [before, last] = values.slice(-2);
  const count = Math.ceil(values.length / 3);
  const end = spec.logScale ? last * (last / before) ** count : last + (last - before) * count;
  return usable(spec, stepsOf(spec)(last, end, count + 1).slice(1), values);
}
