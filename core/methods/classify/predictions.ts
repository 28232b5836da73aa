import type { Table } from '../../api/result.ts';
import type { Applied } from '../contract.ts';
import { tableOf } from '../family.ts';
import type { Classes } from '../input.ts';
import { decisionOf, predictedClasses } from './decisions.ts';

export function predictionTable(samples: string[], applied: Applied, outcome: Classes, basis: string): Table {
  const named = (codes: Int32Array): string[] => Array.from(codes, (k) => outcome.classes[k]);
  return tableOf(
    ['sample', samples],
    ['predicted', named(predictedClasses(decisionOf(applied)))],
    ['observed', named(outcome.values)],
    ['basis', samples.map(() => basis)],
    ...(applied.probabilities ?? []).map((values, k) => [`P(${outcome.classes[k]})`, values] as const),
  );
}
