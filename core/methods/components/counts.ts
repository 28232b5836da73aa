// How a method that is steered by a penalty meets a request for so many variables per component.
import { InputError } from '../../api/errors.ts';
import { counted, formatCount } from '../../api/words.ts';
import { total } from '../../numeric/statistics.ts';
import type { Axis } from '../axes.ts';
import type { Plan } from '../contract.ts';
import type { Input } from '../input.ts';
import { forComponent, nonzeros as tunedNonzeros, readableCount } from '../shared-params.ts';

/** For a method whose paper gives no way to tune the count. */
export const untunedNonzeros = {
  ...tunedNonzeros,
  tunable: false,
  unset: '20, or half the variables if that is fewer',
} as const;

export interface CountSearch<T> {
  /** One for each component that is fitted at once: a single one for a method that deflates. */
  targets: number[];
  /** For each, a penalty that is expected to leave too few variables. The search starts one step under it. */
  strongest: number[];
  /** The result must stay valid until the search ends. */
  fit(penalties: number[]): T;
  counts(fit: T): number[];
  /** Each step down multiplies the penalty by this, until there are enough variables. */
  factor?: number;
  /** The most bisections after that. */
  bisections?: number;
}

export interface CountFound<T> {
  fit: T;
  penalties: number[];
  counts: number[];
}

/** The descent ends at this share of the strongest penalty. */
const WEAKEST = 1e-7;

/**
 * Lowers each penalty until its component has enough variables, then bisects on the log scale. Counts can jump, so
 * the nearest fit is returned: an empty component is the farthest of all, and of two as near the fuller wins.
 */
export function searchCounts<T>(search: CountSearch<T>): CountFound<T> {
  const { targets, strongest, factor = 0.5, bisections = 12 } = search;
  const brackets = strongest.map((high) => ({ low: 0, high, bisected: 0 }));
  const miss = (count: number, k: number): number =>
    count === 0 ? 1e9 : count < targets[k] ? targets[k] - count + 1e-3 : count - targets[k];
  let best: (CountFound<T> & { missed: number }) | undefined;
  for (let penalties = strongest.map((penalty) => factor * penalty); ;) {
    const [tried, fit] = [penalties, search.fit(penalties)];
    const counts = search.counts(fit);
    const missed = total(counts.map(miss));
    if (!best || missed < best.missed) best = { fit, penalties, counts, missed };
    penalties = brackets.map((bracket, k) => {
      if (counts[k] === targets[k] || bracket.bisected === bisections) return tried[k];
      if (counts[k] > targets[k]) bracket.low = tried[k];
      else bracket.high = tried[k];
      if (bracket.low === 0) return tried[k] > WEAKEST * strongest[k] ? factor * tried[k] : tried[k];
      bracket.bisected++;
      return Math.sqrt(bracket.low) * Math.sqrt(bracket.high);
    });
    if (penalties.every((penalty, k) => penalty === tried[k])) return best;
  }
}

/** Names the components that are empty, or whose count is not the one asked for. Null stands for no count asked. */
export function countWarnings(axes: Axis[], nonzeros: number | number[] | null): string[] {
  return axes.flatMap(({ name, variables: { length } }, k) => {
    if (nonzeros === null) return length > 0 ? [] : [`${name} is empty: its penalty is too strong.`];
    const asked = forComponent(nonzeros, k);
    return length === asked
      ? []
      : [`${name} has ${counted(length, 'variable')}, not the ${formatCount(asked)} asked for.`];
  });
}

interface PenaltyOrCount {
  lambda: number | number[] | null;
  nonzeros: number | number[] | null;
}

export function checkPenaltyOrCount(id: string, { lambda, nonzeros }: PenaltyOrCount): void {
  if (lambda !== null && nonzeros !== null) throw new InputError(`In ${id}, set lambda or nonzeros, not both.`);
}

/** With neither set, a model small enough to read. */
export function planReadable(
  { blocks: [{ x }] }: Input,
  { lambda, nonzeros }: PenaltyOrCount,
): Plan<{ nonzeros: number }> {
  return lambda === null && nonzeros === null ? { defaults: { nonzeros: readableCount(x.cols) } } : {};
}
