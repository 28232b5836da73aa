// The permutation test: the whole validated procedure, tuning included, is run again on shuffled outcomes.
import { InputError, required } from '../api/errors.ts';
import type { Table } from '../api/result.ts';
import { counted, formatNumber, quoted } from '../api/words.ts';
import type { Findings, Yardstick } from '../methods/family.ts';
import { outcomeAt } from '../methods/input.ts';
import { Random } from '../numeric/random.ts';
import { range, tabulate } from '../numeric/sequences.ts';
import { heldOutFindings } from './nested.ts';
import type { Problem } from './problem.ts';
import { inOrder, type Run } from './run.ts';

/** Scores this close are the same count of hits, summed in another order. */
const TIE = 1e-12;

/**
 * For each sample, the sample whose outcome it takes. Subjects with one outcome exchange it whole; within any other
 * subject the outcomes are shuffled. Nothing moves between groups that are held out together.
 */
export function permutedSources(
  { outcome, subjects, holdOut }: Pick<Problem, 'outcome' | 'subjects' | 'holdOut'>,
  random: Random,
): Int32Array {
  const { values } = required(outcome, 'only an outcome is permuted');
  const sources = range(subjects.length);
  const units = [...Map.groupBy(sources, (row) => subjects[row]).values()];
  const isConstant = (unit: number[]): boolean => unit.every((row) => values[row] === values[unit[0]]);
  for (const unit of units.filter((each) => !isConstant(each))) {
    random.shuffle([...unit]).forEach((source, k) => (sources[unit[k]] = source));
  }
  for (const peers of Map.groupBy(units.filter(isConstant), ([row]) => holdOut?.codes[row]).values()) {
    random
      .shuffle([...peers])
      .forEach((donor, k) => peers[k].forEach((row, r) => (sources[row] = donor[r % donor.length])));
  }
  return sources;
}

/** The held-out score under permutation `index`, or null if that outcome could not be fitted. */
export async function permutedScore(
  runOn: (problem: Problem) => Run,
  problem: Problem,
  metric: string,
  index: number,
): Promise<number | null> {
  const sources = permutedSources(problem, new Random(problem.recipe.seed, 'permutation', index));
  const outcome = problem.outcome && outcomeAt(problem.outcome, sources);
  try {
    return (await heldOutFindings(runOn({ ...problem, outcome }))).metrics?.[metric] ?? null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** A permutation that failed counts against the model, so the p-value errs only upwards. */
function asGood({ better }: Yardstick, observed: number, score: number | null): boolean {
  return score === null || (better === 'higher' ? score - observed : observed - score) >= -TIE;
}

function nullTable(yardstick: Yardstick, observed: number, scores: (number | null | undefined)[]): Table {
  const rows = scores.flatMap((score, k) =>
    score === undefined ? [] : [[k + 1, score, asGood(yardstick, observed, score)]],
  );
  return {
    columns: ['permutation', yardstick.label, 'at least as good'],
    rows: [['observed', observed, null], ...rows],
  };
}

/** `partial` gets a function that builds the table so far. */
export async function permutationTest(
  run: Run,
  yardstick: Yardstick,
  observed: number,
  partial: (table: () => Table) => void,
): Promise<Findings> {
  const { validation, roles } = run.problem.recipe;
  const count = validation.permutations;
  const scores = new Array<number | null | undefined>(count).fill(undefined);
  const table = (): Table => nullTable(yardstick, observed, scores);
  await inOrder(
    tabulate(count, async (index) => {
      scores[index] = await run.execute('permutation', { metric: yardstick.metric, index });
      partial(table);
    }),
  );
  const matched = scores.filter((score) => asGood(yardstick, observed, score ?? null)).length;
  const failed = scores.filter((score) => score === null).length;
  const pValue = (1 + matched) / (1 + count);
  const outOf = `${matched} of ${counted(count, 'shuffled outcome')} did as well`;
  const { holdOut } = run.problem;
  return {
    summary: [`In a permutation test, ${outOf} (p = ${formatNumber(pValue, 2)}).`],
    headlines: [{ label: 'Permutation p', value: pValue, format: 'number', detail: outOf }],
    warnings: [
      ...(pValue > 0.05 && matched > 0
        ? ['Shuffled outcomes often score as well as the real one, so the model may have found only noise.']
        : []),
      ...(pValue > 0.05 && matched === 0
        ? [`With ${counted(count, 'permutation')} the p-value cannot fall under 0.05. Use 99 or more.`]
        : []),
      ...(failed > 0
        ? [`${counted(failed, 'permutation')} could not be fitted, and counted as doing as well as the real outcome.`]
        : []),
    ],
    procedure: [
      `The whole procedure, tuning included, was repeated on ${counted(count, 'permutation')} of the outcome` +
        (roles.subject === null
          ? ''
          : `, which moved each ${quoted(roles.subject)} whole if its outcome was constant and shuffled within it otherwise`) +
        (holdOut ? `, within each ${quoted(holdOut.column)}` : '') +
        `. With b of them reaching at least the observed ${yardstick.label}, p = (1 + b) / (1 + ${count}) (Phipson and Smyth, 2010).`,
    ],
    metrics: { pValue, permutationFailures: failed },
    tables: { permutations: table() },
  };
}
