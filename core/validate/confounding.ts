import { formatPercent, quoted } from '../api/words.ts';
import type { Outcome } from '../methods/input.ts';
import { mean, total } from '../numeric/statistics.ts';
import type { Labelling } from './roles.ts';

/** Columns that usually say how or where a sample was measured. */
export const BATCH_NAME =
  /(^|[^a-z])(batch|plate|run|site|cent(re|er)|study|lab|chip|lane|operator|instrument|date)(es|s)?([^a-z]|$)/i;

const CONFOUNDED = 0.25;

/**
 * The share of the outcome's variation that the batches explain, less what that many groups explain by chance
 * (Kelley's epsilon squared). Classes count through their indicators.
 */
export function explainedByBatch(outcome: Outcome, batches: Labelling): number {
  const rows = [...batches.keys()].filter((i) => batches[i] !== null);
  const groups = [...Map.groupBy(rows, (i) => batches[i]).values()];
  if (groups.length < 2 || groups.length === rows.length) return 0;
  const readings: ((i: number) => number)[] =
    outcome.kind === 'number'
      ? [(i) => outcome.values[i]]
      : outcome.classes.map((_, k) => (i) => Number(outcome.values[i] === k));
  const squares = (members: number[]): number =>
    total(
      readings.map((read) => {
        const centre = mean(members.map(read));
        return total(members.map((i) => (read(i) - centre) ** 2));
      }),
    );
  const overall = squares(rows) / (rows.length - 1);
  return overall > 0 ? 1 - total(groups.map(squares)) / (rows.length - groups.length) / overall : 0;
}

export function confoundingWarnings(outcome: Outcome, column: string, batches: Labelling): string[] {
  const share = explainedByBatch(outcome, batches);
  if (share < CONFOUNDED) return [];
  return [
    `${quoted(outcome.name)} is confounded with ${quoted(column)}, which explains ${formatPercent(share, 0)} of it. ` +
      'A model may learn the batch rather than the biology, and random folds cannot tell. ' +
      (share > 0.99
        ? 'Only new samples, balanced across batches, can.'
        : `Leaving out one ${quoted(column)} at a time is a harder test.`),
  ];
}
