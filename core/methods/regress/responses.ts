import { required } from '../../api/errors.ts';
import type { Table } from '../../api/result.ts';
import type { Doubles } from '../../data/plain.ts';
import type { Applied } from '../contract.ts';
import { tableOf } from '../family.ts';
import type { Outcome } from '../input.ts';

export interface Response {
  name: string;
  values: Float64Array;
}

/** The outcome, then any further responses. */
export function responsesOf(outcome: Outcome | null): Response[] {
  if (outcome?.kind !== 'number') throw new Error('Broken assumption: a regression is given numbers.');
  return [{ name: outcome.name, values: outcome.values }, ...outcome.others];
}

export const predictedOf = (applied: Applied): Doubles[] =>
  required(applied.predicted, 'a regression gives predicted values');

export function predictionTable(samples: string[], predicted: Doubles[], responses: Response[], basis: string): Table {
  const [{ values }, ...others] = responses;
  return tableOf(
    ['sample', samples],
    ['predicted', predicted[0]],
    ['observed', values],
    ['basis', samples.map(() => basis)],
    ['residual', values.map((value, i) => value - predicted[0][i])],
    ...others.flatMap((other, k) => [
      [`predicted ${other.name}`, predicted[k + 1]] as const,
      [`observed ${other.name}`, other.values] as const,
    ]),
  );
}
