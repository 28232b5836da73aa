import { InputError } from '../api/errors.ts';
import type { Params } from '../api/params.ts';
import { counted } from '../api/words.ts';
import type { Plain } from '../data/plain.ts';
import { countSelected } from '../methods/axes.ts';
import { type Fit, type Method, Unsolvable } from '../methods/contract.ts';
import type { Input } from '../methods/input.ts';
import { METHODS } from '../methods/registry.ts';
import { scope } from '../numeric/heap.ts';
import { Random } from '../numeric/random.ts';
import { tabulate } from '../numeric/sequences.ts';
import { interpolate } from './candidates.ts';

/** What tuning decided. Without tuning there is one candidate. */
export interface Choice {
  /** Simplest first. */
  candidates: Params[];
  /** Their places, in order of preference. */
  ranking: number[];
  /** The method's starts, if the pool has run them already. */
  starts?: Plain[];
}

/** Some of the starts of one round, numbered through all the rounds. */
export interface StartBatch {
  params: Params;
  from: number;
  to: number;
  earlier: Plain[];
}

export const startRounds = ({ starts }: Method, params: Params): number =>
  starts ? (starts.rounds?.(params) ?? 1) : 0;

/** Each start has a stream of its own, so it does not matter which task runs it. */
export function runBatch({ starts }: Method, input: Input, { params, from, to, earlier }: StartBatch): Plain[] {
  if (!starts || to <= from) return [];
  const run = starts.runner(input, params, earlier);
  return tabulate(to - from, (k) => scope(() => run(new Random(...input.seed, 'start', from + k), from + k)));
}

export function runStarts(method: Method, input: Input, params: Params): Plain[] {
  const count = method.starts?.count(params) ?? 0;
  let earlier: Plain[] = [];
  for (let round = 0; round < startRounds(method, params); round++) {
    const batch = { params, from: round * count, to: (round + 1) * count, earlier };
    earlier = [...earlier, ...scope(() => runBatch(method, input, batch))];
  }
  return earlier;
}

/** The function that fits one candidate, and frees the memory that took. */
export function fitterOf(method: Method, input: Input, params: Params, starts?: Plain[]): (candidate: Params) => Fit {
  const fit = method.fitter(input, params, starts ?? runStarts(method, input, params));
  return (candidate) => scope(() => fit(candidate));
}

/**
 * The fit of any candidate, reached the way that tuning reached it. A fractional place lies between two.
 * `approach` is the recipe's, for a model that was kept from the slider.
 */
export function pathOf(
  method: Method,
  input: Input,
  { candidates, starts }: Omit<Choice, 'ranking'>,
  approach: Params[] = [],
): (k: number) => Fit {
  const fit = fitterOf(method, input, candidates[0], starts);
  for (const setting of approach) fit({ ...candidates[0], ...setting });
  const fits = new Map<number, Fit>();
  return (k) => {
    if (!Number.isInteger(k)) {
      const params = interpolate(method, candidates[Math.floor(k)], candidates[Math.ceil(k)], k % 1);
      const found = fit(params);
      return { ...found, reached: { ...params, ...found.reached } };
    }
    while (method.path === 'warm' && fits.size < k) fits.set(fits.size, fit(candidates[fits.size]));
    const found = fits.get(k) ?? fit(candidates[k]);
    fits.set(k, found);
    return found;
  };
}

export function attempt(fit: () => Fit): Fit | Unsolvable {
  try {
    return fit();
  } catch (error) {
    if (error instanceof Unsolvable) return error;
    throw error;
  }
}

const BISECTIONS = 16;

function cannotMeet(method: Method, limit: number, fewest: number): InputError {
  const able = METHODS.find(
    (other) =>
      other !== method && other.family === method.family && (other.path === 'warm' || 'nonzeros' in other.params),
  );
  return new InputError(
    `${method.id} cannot keep to ${counted(limit, 'variable')} here: its smallest model that is not empty has ${fewest}. ` +
      `Raise the limit${able ? `, or use ${able.id}` : ''}.`,
  );
}

/** Fits the most preferred candidate that keeps to the limit on variables, and says which it was. */
export function fitChoice(
  method: Method,
  fitAt: (k: number) => Fit,
  ranking: number[],
  limit: number | null,
): { fit: Fit; chosen: number } {
  let fewest = Infinity;
  for (const chosen of ranking) {
    const fit = attempt(() => fitAt(chosen));
    if (fit instanceof Unsolvable) continue;
    const selected = countSelected(fit.model);
    if (selected > 0 && selected <= (limit ?? Infinity)) return { fit, chosen };
    // A warm path's empty model is a finding. A cold one ends in a jump, which can come sooner than it did in the folds.
    if (selected === 0 && (method.path === 'warm' || method.edges) && chosen === ranking[0]) return { fit, chosen };
    if (selected > 0) fewest = Math.min(fewest, selected);
  }
  if (limit === null || fewest === Infinity) return { fit: fitAt(ranking[0]), chosen: ranking[0] };
  // The grid stepped from an empty model straight past the limit, so look between those two.
  const chosen = ranking.toSorted((a, b) => a - b).find((k) => countSelected(fitAt(k).model) > 0) ?? 0;
  let best: Fit | undefined;
  for (let [low, high, step] = [chosen - 1, chosen, 0]; chosen > 0 && step < BISECTIONS; step++) {
    const fit = fitAt((low + high) / 2);
    const selected = countSelected(fit.model);
    if (selected > limit) [high, fewest] = [(low + high) / 2, Math.min(fewest, selected)];
    else [low, best] = [(low + high) / 2, selected > 0 ? fit : best];
  }
  if (!best) throw cannotMeet(method, limit, fewest);
  return { fit: best, chosen };
}
