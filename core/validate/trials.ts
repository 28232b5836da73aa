// One resample of tuning: every candidate is fitted and scored on it.
import { required } from '../api/errors.ts';
import type { Params } from '../api/params.ts';
import { countSelected, type Model } from '../methods/axes.ts';
import { withAllClasses } from '../methods/classify/decisions.ts';
import { type Applied, type Fit, type Method, type Tuning, Unsolvable } from '../methods/contract.ts';
import { type Block, type Input, outcomeAt } from '../methods/input.ts';
import { familyById } from '../methods/registry.ts';
import { scope, vector } from '../numeric/heap.ts';
import { Random, type Seed } from '../numeric/random.ts';
import { tabulate } from '../numeric/sequences.ts';
import { total } from '../numeric/statistics.ts';
import { axpy, dot } from '../numeric/vector.ts';
import { attempt, fitterOf } from './choice.ts';
import type { Split } from './folds.ts';
import { type HiddenCells, hideCells, scaleHidden } from './hidden-cells.ts';
import { newBlocks, type Training, trainingInput } from './inputs.ts';
import type { Problem } from './problem.ts';
import { shuffledColumns, shuffledRows } from './shuffles.ts';

export interface Trial {
  candidates: Params[];
  /** All the rows that tuning may use. */
  rows: Int32Array;
  /** The same for every resample of one tuning. */
  seed: Seed;
  /** Which resample, of how many. Among permutations, 0 is the data as they are. */
  index: number;
  count: number;
  /** For tuning by folds. */
  split: Split | null;
  /** For the test of a link between tables, the one that is not shuffled. The score is then the family's. */
  unshuffled?: number;
  /** If tasks share the resample, this one fits every `pieces`th candidate, from number `piece` on. */
  share?: { piece: number; pieces: number };
}

export interface TrialScores {
  scores: number[];
  selected: number[];
  unconverged: number;
  /** Why the first candidate that had no solution had none. Its score is NaN. */
  unsolved?: string;
  /** The number of rows or cells that the scores are means of. */
  weight: number;
}

interface Scorer {
  input: Input;
  weight: number;
  score(fit: Fit): number;
}

type Scheme<By> = Extract<Tuning, { by: By }>;

/** Applies a model to rows that it did not learn from, in the terms of the whole problem. */
export function applyHeldOut(
  method: Method,
  { outcome }: Problem,
  { present }: Training,
  model: Model,
  blocks: Block[],
): Applied {
  const applied = method.apply(model, blocks);
  return outcome?.kind === 'classes' ? withAllClasses(applied, present, outcome.classes.length) : applied;
}

function byFolds(method: Method, problem: Problem, { measure }: Scheme<'folds'>, trial: Trial): Scorer {
  const { train, test } = required(trial.split, 'tuning by folds is given its split');
  const training = trainingInput(method, problem, train, [...trial.seed, trial.index]);
  const blocks = newBlocks(method, problem.tables, test, training.preparations);
  const [outcome, population] = [test, trial.rows].map((rows) => problem.outcome && outcomeAt(problem.outcome, rows));
  return {
    input: training.input,
    weight: test.length,
    score: ({ model }) =>
      measure.score({
        model,
        applied: applyHeldOut(method, problem, training, model, blocks),
        blocks,
        outcome,
        population,
      }),
  };
}

function byCells(
  method: Method,
  problem: Problem,
  tuning: Scheme<'cells'>,
  { rows, seed, index, count }: Trial,
): Scorer {
  const key = new Random(...seed).integer(2 ** 31);
  let hidden: HiddenCells | undefined;
  const { input, preparations } = trainingInput(method, problem, rows, [...seed, index], (frame) => {
    hidden = hideCells(frame, key, index, count);
  });
  const { cells, values } = required(hidden, 'a table of samples has its cells hidden');
  scaleHidden({ cells, values }, preparations[0].scaling);
  return {
    input,
    weight: values.length,
    score({ model }) {
      const errors = vector(values.length);
      tuning.impute(model, cells, errors);
      axpy(-1, values, errors);
      return dot(errors, errors) / Math.max(values.length, 1);
    },
  };
}

function byLink(method: Method, problem: Problem, { rows, seed, index, unshuffled }: Trial): Scorer {
  const link = required(familyById(method.family).link, 'only a family that links tables is tested so');
  const { input } = trainingInput(method, problem, rows, [...seed, index]);
  input.blocks = input.blocks.map((block, k) =>
    index === 0 || k === unshuffled ? block : shuffledRows(block, problem, rows, input.random),
  );
  return { input, weight: 1, score: (fit) => link(fit, input) };
}

function scorerFor(method: Method, problem: Problem, tuning: Tuning, trial: Trial): Scorer {
  if (trial.unshuffled !== undefined) return byLink(method, problem, trial);
  if (tuning.by === 'folds') return byFolds(method, problem, tuning, trial);
  if (tuning.by === 'cells') return byCells(method, problem, tuning, trial);
  const { input } = trainingInput(method, problem, trial.rows, [...trial.seed, trial.index]);
  if (tuning.by === 'criterion') return { input, weight: 1, score: (fit) => tuning.value(fit, input) };
  const shuffled = (block: Block): Block =>
    tuning.shuffle === 'rows'
      ? shuffledRows(block, problem, trial.rows, input.random)
      : shuffledColumns(block, input.random);
  if (trial.index > 0) input.blocks = input.blocks.map(shuffled);
  return { input, weight: 1, score: (fit) => tuning.statistic(fit, input) };
}

export const tuningOf = (method: Method, { params, samples }: Problem): Tuning =>
  required(
    method.tuningFor?.(params, samples.length > 0) ?? method.tuning,
    'only a method with a tuning scheme has candidates',
  );

export function runTrial(
  method: Method,
  problem: Problem,
  trial: Trial,
  progress: (fraction: number) => void,
): TrialScores {
  const tuning = tuningOf(method, problem);
  const { input, weight, score } = scorerFor(method, problem, tuning, trial);
  const candidates = trial.candidates.map((candidate) => tuning.trial?.(candidate) ?? candidate);
  const fitOne = fitterOf(method, input, candidates[0]);
  const result: TrialScores = { scores: [], selected: [], unconverged: 0, weight };
  const { piece, pieces } = trial.share ?? { piece: 0, pieces: 1 };
  const own = candidates.filter((_, k) => k % pieces === piece);
  for (const candidate of own) {
    scope(() => {
      const fit = attempt(() => fitOne(candidate));
      if (fit instanceof Unsolvable) {
        result.scores.push(NaN);
        result.selected.push(0);
        result.unsolved ??= fit.message;
        return;
      }
      result.scores.push(score(fit));
      result.selected.push(countSelected(fit.model));
      result.unconverged += Number(!fit.converged);
    });
    progress(result.scores.length / own.length);
  }
  return result;
}

/** The scores of a resample, from those of the tasks that shared it. */
export function joinPieces(pieces: TrialScores[]): TrialScores {
  const count = total(pieces.map(({ scores }) => scores.length));
  const dealt = (name: 'scores' | 'selected'): number[] =>
    tabulate(count, (k) => pieces[k % pieces.length][name][Math.floor(k / pieces.length)]);
  const scores = dealt('scores');
  const failed = scores.findIndex((score, k) => Number.isNaN(score) && pieces[k % pieces.length].unsolved);
  return {
    scores,
    selected: dealt('selected'),
    unconverged: total(pieces.map(({ unconverged }) => unconverged)),
    weight: pieces[0].weight,
    ...(failed >= 0 && { unsolved: pieces[failed % pieces.length].unsolved }),
  };
}
