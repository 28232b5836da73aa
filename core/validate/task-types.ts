// The units of work that an analysis hands to the pool. Each is a pure function of the problem and its arguments.
import type { Dataset } from '../data/dataset.ts';
import type { Plain } from '../data/plain.ts';
import type { Applied, Edge, Plan } from '../methods/contract.ts';
import type { Findings } from '../methods/family.ts';
import type { Seed } from '../numeric/random.ts';
import type { Choice, StartBatch } from './choice.ts';
import type { Final, Fitted, PartFit } from './final.ts';
import type { Split } from './folds.ts';
import type { Selection } from './model-tables.ts';
import type { Trial, TrialScores } from './trials.ts';

interface Tasks {
  plan(args: { rows: Int32Array; seed: Seed }): Plan;
  trial(args: Trial): TrialScores;
  starts(args: StartBatch): Plain[];
  final(args: Choice): Final;
  holdOut(args: { split: Split; choice: Choice; seed: Seed }): PartFit & { applied: Applied; selected: number };
  subsample(args: {
    rows: Int32Array;
    choice: Choice;
    seed: Seed;
  }): PartFit & { selected: Selection[]; edges: Edge[]; clusters?: Int32Array };
  permutation(args: { metric: string; index: number }): number | null;
  predict(args: { fitted: Fitted; datasets: Dataset[] }): Findings;
}

export type TaskName = keyof Tasks;
export type TaskArguments<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskResult<Name extends TaskName> = ReturnType<Tasks[Name]>;
