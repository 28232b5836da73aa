// Nested cross-validation: preparation and tuning are redone from scratch inside each outer fold.
import { InputError, required } from '../api/errors.ts';
import { counted, quoted } from '../api/words.ts';
import { type Findings, mergeFindings, tableOf } from '../methods/family.ts';
import { familyById } from '../methods/registry.ts';
import { Random } from '../numeric/random.ts';
import { range, tabulate } from '../numeric/sequences.ts';
import { DEFAULT_FOLDS, makeFolds, type Split } from './folds.ts';
import type { Problem } from './problem.ts';
import { inOrder, type Run, tune } from './tuning.ts';

export interface OuterFold extends Split {
  repeat: number;
  fold: number;
}

export function outerFolds(problem: Problem): OuterFold[] {
  const { seed, validation } = problem.recipe;
  const rows = range(problem.samples.length);
  return tabulate(validation.repeats, (repeat) =>
    makeFolds(problem, rows, validation.folds ?? DEFAULT_FOLDS, new Random(seed, 'outer', repeat)).map(
      (split, fold) => ({ ...split, repeat, fold }),
    ),
  ).flat();
}

async function runFold(run: Run, { train, test, repeat, fold }: OuterFold) {
  const seed = [run.problem.recipe.seed, 'outer', repeat, fold];
  const { candidates, ranking, search } = await tune(run, train, seed);
  const held = await run.execute('holdOut', { split: { train, test }, choice: { candidates, ranking }, seed });
  return { ...held, rows: test, repeat, fold, tuned: search?.description.parameters ?? [] };
}

function design({ recipe, outcome }: Problem, folds: number, tuned: boolean): string {
  const { repeats } = recipe.validation;
  const { subject } = recipe.roles;
  return (
    `Held-out figures come from ${tuned ? 'nested ' : ''}${outcome ? 'stratified ' : ''}${folds / repeats}-fold cross-validation` +
    `${repeats > 1 ? `, repeated ${repeats} times` : ''}${subject === null ? '' : `, with each ${quoted(subject)} kept within one fold`}. ` +
    `Preparation${tuned ? ' and tuning were' : ' was'} redone from the training samples of each fold.`
  );
}

async function validateIn(run: Run, outer: OuterFold[]): Promise<Findings> {
  const { method, problem } = run;
  const folds = await inOrder(outer.map((fold) => runFold(run, fold)));
  const assess = required(familyById(method.family).assess, 'only a family that can be assessed is validated');
  const { foldScores, ...findings } = assess({ ...problem, folds });
  const tuned = [...new Set(folds.flatMap((fold) => fold.tuned))];
  const unconverged = folds.filter((fold) => !fold.converged).length;
  const table = tableOf(
    ['repeat', folds.map(({ repeat }) => repeat + 1)],
    ['fold', folds.map(({ fold }) => fold + 1)],
    ['held out', folds.map(({ rows }) => rows.length)],
    ...tuned.map(
      (name) => [name, folds.map(({ params }) => (params[name] === null ? null : Number(params[name])))] as const,
    ),
    ['selected', folds.map(({ selected }) => selected)],
    ...Object.entries(foldScores),
  );
  const warnings =
    unconverged > 0
      ? [`The fit did not converge in ${unconverged} of ${counted(folds.length, 'validation fold')}.`]
      : [];
  return mergeFindings(
    { procedure: [design(problem, folds.length, tuned.length > 0)], warnings, tables: { folds: table } },
    findings,
  );
}

/** If one fold cannot be fitted there is no held-out figure at all: the other folds alone would flatter the model. */
export async function validate(run: Run): Promise<Findings> {
  try {
    return await validateIn(run, outerFolds(run.problem));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      warnings: [`The model could not be validated, so nothing says how well it holds. In one fold: ${error.message}`],
    };
  }
}
