import { InputError } from '../api/errors.ts';
import type { Outcome } from '../methods/input.ts';
import type { Random } from '../numeric/random.ts';
import { tabulate } from '../numeric/sequences.ts';
import { indexOfMax, mean, tally } from '../numeric/statistics.ts';

export interface Split {
  train: Int32Array;
  test: Int32Array;
}

export interface Design {
  outcome: Outcome | null;
  subjects: Int32Array;
  tables?: { groups: string[] | null }[];
}

export const DEFAULT_FOLDS = 5;

/** The rows of each subject, in random order, grouped by commonest class, by runs of similar outcomes or by study. */
export function strataOf(
  { outcome, subjects, tables }: Design,
  rows: Int32Array,
  runLength: number,
  random: Random,
): number[][][] {
  const units = random.shuffle([...Map.groupBy(rows, (row) => subjects[row]).values()]);
  if (!outcome) return [...Map.groupBy(units, ([row]) => tables?.[0].groups?.[row]).values()];
  const valuesOf = (unit: number[]): number[] => unit.map((row) => outcome.values[row]);
  if (outcome.kind === 'classes') {
    return [...Map.groupBy(units, (unit) => indexOfMax(tally(valuesOf(unit), outcome.classes.length))).values()];
  }
  const sorted = units.map((unit) => ({ unit, level: mean(valuesOf(unit)) })).sort((a, b) => a.level - b.level);
  return [...Map.groupBy(sorted, (_, k) => Math.floor(k / runLength)).values()].map((run) =>
    random.shuffle(run.map(({ unit }) => unit)),
  );
}

/** Stratified folds that keep each subject whole. There are fewer than asked for if there are fewer subjects. */
export function makeFolds(design: Design, rows: Int32Array, wanted: number, random: Random): Split[] {
  const strata = strataOf(design, rows, wanted, random);
  const count = Math.min(
    wanted,
    strata.reduce((sum, units) => sum + units.length, 0),
  );
  if (count < 2)
    throw new InputError('Cross-validation needs at least two subjects, but all the samples belong to one.');
  const foldOf = new Int32Array(design.subjects.length);
  const sizes = new Int32Array(count);
  for (const units of strata) {
    const shares = new Int32Array(count);
    // The largest subjects go first, each to the fold that has least of the stratum, then least of all.
    for (const unit of units.toSorted((a, b) => b.length - a.length)) {
      let fold = 0;
      for (let k = 1; k < count; k++) if ((shares[k] - shares[fold] || sizes[k] - sizes[fold]) < 0) fold = k;
      shares[fold] += unit.length;
      sizes[fold] += unit.length;
      for (const row of unit) foldOf[row] = fold;
    }
  }
  return tabulate(count, (k) => ({
    train: rows.filter((row) => foldOf[row] !== k),
    test: rows.filter((row) => foldOf[row] === k),
  }));
}
