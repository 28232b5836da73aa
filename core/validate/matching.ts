// Components come in any order and with either sign, so those of two fits are matched by the scores they give.
import { correlation } from '../numeric/statistics.ts';
import type { Outcome } from '../methods/input.ts';
import { axisNames } from './model-tables.ts';
import type { PartFit } from './final.ts';

type Axes = PartFit['axes'];

export interface Match {
  /** The place among the reference's names. */
  place: number;
  sign: 1 | -1;
}

/** Coefficients for a class or a response have a meaning, and so a sign, of their own. */
export function areNamedByOutcome(axes: { name: string }[], outcome: Outcome | null): boolean {
  const names = !outcome
    ? []
    : outcome.kind === 'classes'
      ? outcome.classes
      : [outcome, ...outcome.others].map(({ name }) => name);
  return axes.every(({ name }) => names.includes(name));
}

/** For each of the fit's names, its partner in the reference, if any. Both hold the scores of the same rows. */
export function matchAxes(reference: Axes, fit: Axes, outcome: Outcome | null): (Match | null)[] {
  const [known, names] = [axisNames(reference), axisNames(fit)];
  const isFixed = (name: string): boolean => areNamedByOutcome([{ name }], outcome);
  const matches = names.map((name): Match | null =>
    isFixed(name) && known.includes(name) ? { place: known.indexOf(name), sign: 1 } : null,
  );
  const pairs = names.flatMap((name, own) =>
    known.map((partner, place) => {
      let likeness = 0;
      for (const axis of fit.filter((each) => each.name === name)) {
        const other = reference.find((each) => each.name === partner && each.block === axis.block);
        if (other) likeness += correlation(axis.scores, other.scores);
      }
      return { own, place, likeness };
    }),
  );
  for (const { own, place, likeness } of pairs.sort((a, b) => Math.abs(b.likeness) - Math.abs(a.likeness))) {
    if (isFixed(names[own]) || isFixed(known[place])) continue;
    if (!matches[own] && !matches.some((match) => match?.place === place))
      matches[own] = { place, sign: likeness < 0 ? -1 : 1 };
  }
  return matches;
}

/** The final model's axes, with the scores of these rows only. `rows` rise, and so do `fitted`, its own. */
export function axesAt(axes: Axes, fitted: Int32Array, rows: Int32Array): Axes {
  const place = new Map(Array.from(fitted, (row, i) => [row, i]));
  return axes.map((axis) => ({ ...axis, scores: Float64Array.from(rows, (row) => axis.scores[place.get(row) ?? -1]) }));
}
