// Nested cross-validation: preparation and tuning are redone from scratch inside each outer fold.
import { InputError, required } from '../api/errors.ts';
import { counted, quoted } from '../api/words.ts';
import { type Findings, type HeldOutFold, mergeFindings, tableOf } from '../methods/family.ts';
import { familyById } from '../methods/registry.ts';
import { Random } from '../numeric/random.ts';
import { range, tabulate } from '../numeric/sequences.ts';
import { DEFAULT_FOLDS, makeFolds, type Split } from './folds.ts';
import type { Problem } from './problem.ts';
import { inOrder, type Run } from './run.ts';
import type { PartFit } from './final.ts';
import { tune } from './tuning.ts';

export interface OuterFold extends Split {
  repeat: number;
  fold: number;
}

export interface FoldFit extends Omit<HeldOutFold, 'axes'>, PartFit {
  train: Int32Array;
  fold: number;
  selected: number;
  tuned: string[];
}

export interface Validated extends Findings {
  folds: FoldFit[];
}

/** They depend on the outcome, the subjects and the seed, never on the method. */
export function outerFolds(problem: Problem): OuterFold[] {
  const { holdOut, recipe } = problem;
  const rows = range(problem.samples.length);
  if (holdOut) {
    return (holdOut.kind === 'test' ? [1] : [...holdOut.labels.keys()]).map((group, fold) => ({
      train: rows.filter((row) => holdOut.codes[row] !== group),
      test: rows.filter((row) => holdOut.codes[row] === group),
      repeat: 0,
      fold,
    }));
  }
  return tabulate(recipe.validation.repeats, (repeat) => {
    const splits = makeFolds(
      problem,
      rows,
      recipe.validation.folds ?? DEFAULT_FOLDS,
      new Random(recipe.seed, 'outer', repeat),
    );
    return splits.map((split, fold) => ({ ...split, repeat, fold }));
  }).flat();
}

async function runFold(run: Run, { train, test, repeat, fold }: OuterFold): Promise<FoldFit> {
  const { holdOut, recipe } = run.problem;
  // With the final model's own seeds, a test set meets that very model.
  const seed = (stage: string) =>
    holdOut?.kind === 'test' ? [recipe.seed, stage] : [recipe.seed, 'outer', repeat, fold];
  const { candidates, ranking, search } = await tune(run, train, seed('tuning'));
  const held = await run.execute('holdOut', {
    split: { train, test },
    choice: { candidates, ranking },
    seed: seed('final'),
  });
  return { ...held, train, rows: test, repeat, fold, tuned: search?.description.parameters ?? [] };
}

function design({ recipe, outcome, holdOut }: Problem, folds: FoldFit[], tuned: boolean): string {
  const { repeats } = recipe.validation;
  const { subject } = recipe.roles;
  if (holdOut?.kind === 'test') {
    return (
      `Held-out figures come from the ${counted(folds[0].rows.length, 'sample')} whose ${quoted(holdOut.column)} is ` +
      `${quoted(holdOut.labels[1])}. They played no part in preparing, tuning or fitting the model.`
    );
  }
  const scheme = holdOut
    ? `leaving out each of the ${folds.length} values of ${quoted(holdOut.column)} in turn`
    : `${tuned ? 'nested ' : ''}${outcome ? 'stratified ' : ''}${folds.length / repeats}-fold cross-validation`;
  return (
    `Held-out figures come from ${scheme}${repeats > 1 ? `, repeated ${repeats} times` : ''}` +
    `${subject === null ? '' : `, with each ${quoted(subject)} kept within one fold`}. ` +
    `Preparation${tuned ? ' and tuning were' : ' was'} redone from the training samples of each fold.`
  );
}

/** Throws an InputError if any fold cannot be fitted. */
export async function heldOutFindings(run: Run): Promise<Validated> {
  const { method, problem } = run;
  const { holdOut } = problem;
  const folds = await inOrder(outerFolds(problem).map((fold) => runFold(run, fold)));
  const assess = required(familyById(method.family).assess, 'only a family that can be assessed is validated');
  const { foldScores, ...findings } = assess({ ...problem, folds });
  const tuned = [...new Set(folds.flatMap((fold) => fold.tuned))];
  const unconverged = folds.filter((fold) => !fold.converged).length;
  const table = tableOf(
    ['repeat', folds.map(({ repeat }) => repeat + 1)],
    ['fold', folds.map(({ fold, rows }) => (holdOut ? holdOut.labels[holdOut.codes[rows[0]]] : fold + 1))],
    ['held out', folds.map(({ rows }) => rows.length)],
    ...tuned.map(
      (name) => [name, folds.map(({ params }) => (typeof params[name] === 'number' ? params[name] : null))] as const,
    ),
    ['selected', folds.map(({ selected }) => selected)],
    ...Object.entries(foldScores),
  );
  const warnings =
    unconverged > 0
      ? [`The fit did not converge in ${unconverged} of ${counted(folds.length, 'validation fold')}.`]
      : [];
  return {
    ...mergeFindings(
      { procedure: [design(problem, folds, tuned.length > 0)], warnings, tables: { folds: table } },
      findings,
    ),
    folds,
  };
}

/** If one fold cannot be fitted there is no held-out figure at all: the other folds alone would flatter the model. */
export async function validate(run: Run): Promise<Validated> {
  try {
    return await heldOutFindings(run);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      folds: [],
      warnings: [`The model could not be validated, so nothing says how well it holds. In one fold: ${error.message}`],
    };
  }
}
