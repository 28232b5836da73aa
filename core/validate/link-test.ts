// Whether tables are linked beyond chance (Witten and Tibshirani, 2009), corrected for the choice among settings.
import type { Params } from '../api/params.ts';
import { counted, formatNumber, quoted } from '../api/words.ts';
import { type Findings, tableOf } from '../methods/family.ts';
import { familyById, methodById } from '../methods/registry.ts';
import { tabulate } from '../numeric/sequences.ts';
import { indexOfMax, mean, standardDeviation } from '../numeric/statistics.ts';
import type { Final } from './final.ts';
import type { Problem } from './problem.ts';
import { inOrder, type Run } from './run.ts';
import { exchangeable } from './shuffles.ts';
import type { Tuned } from './tuning.ts';

const DEFAULT_SHUFFLES = 99;
/** Correlations or z scores this close differ only by rounding. */
const TIE = 1e-9;

const shuffleCount = ({ recipe }: Problem): number => recipe.validation.permutations || DEFAULT_SHUFFLES;

/**
 * The table that stays in place, for each test. Shuffling every table away from an outcome would let one that follows it
 * pass beside pure noise. So each stays with the outcome in turn, and all those tests must reject.
 */
const unshuffledTables = ({ outcome, tables }: Problem): number[] => (outcome ? [...tables.keys()] : [0]);

/** The number of tasks that the test takes, or 0 for a family that has none. */
export const linkTrials = (problem: Problem): number =>
  familyById(methodById(problem.recipe.method).family).link
    ? unshuffledTables(problem).length * (1 + shuffleCount(problem))
    : 0;

/** The first value is the real one. It counts among the shuffles, so the p-value is never 0 (Phipson and Smyth, 2010). */
const pValueOf = (values: number[]): number =>
  values.filter((value) => value >= values[0] - TIE).length / values.length;

/** Real and shuffled fits are standardised together, which keeps them exchangeable. */
function standardised(values: number[]): number[] {
  const [centre, spread] = [mean(values), standardDeviation(values)];
  return values.map((value) => (spread > TIE ? (value - centre) / spread : 0));
}

/** For each setting, the correlation of the real tables and then that of each shuffle. */
async function correlations({ problem, execute }: Run, candidates: Params[], unshuffled: number): Promise<number[][]> {
  const count = 1 + shuffleCount(problem);
  const trial = { candidates, rows: problem.training, seed: [problem.recipe.seed, 'link', unshuffled], count };
  const trials = await inOrder(
    tabulate(count, (index) => execute('trial', { ...trial, index, split: null, unshuffled })),
  );
  return candidates.map((_, c) => trials.map(({ scores }) => scores[c]));
}

function procedureOf(problem: Problem, settings: number): string {
  const [{ recipe, holdOut, outcome }, count] = [problem, shuffleCount(problem)];
  const { subject } = recipe.roles;
  return (
    `The first component was refitted at ${counted(settings, 'setting')} on ${counted(count, 'shuffle')} of the samples between the tables` +
    (subject === null ? '' : `, which exchanged each ${quoted(subject)} whole with one that has as many samples`) +
    (holdOut ? `, within each ${quoted(holdOut.column)}` : '') +
    '. Training correlations were standardised within each setting, and the largest z was compared, which allows for ' +
    `the choice of setting. With b shuffles reaching it, p = (1 + b) / (1 + ${count}).` +
    (problem.tables.length > 2 ? ' A small p says that some of the tables are linked, not that all are.' : '') +
    (outcome
      ? ` Each table in turn stayed with ${quoted(outcome.name)} while the rest were shuffled, and the largest p is ` +
        'reported. It does not show that the shared pattern is related to that outcome.'
      : '')
  );
}

function warningsOf(problem: Problem, matched: number, pValue: number): string[] {
  const fixed = exchangeable(problem, problem.training).filter((peers) => peers.length === 1);
  const stuck = fixed.flat(2).length;
  const warnings: string[] = [];
  if (stuck > problem.training.length / 4)
    warnings.push(`${counted(stuck, 'sample')} had no like subject to be exchanged with, so the p-value errs upwards.`);
  if (pValue <= 0.05) return warnings;
  return [
    ...warnings,
    matched > 0
      ? 'Shuffled tables often correlate as strongly as the real ones, so the model may have found only noise.'
      : `With ${counted(shuffleCount(problem), 'permutation')} the p-value cannot fall under 0.05. Use 99 or more.`,
  ];
}

export async function linkTest(run: Run, tuned: Tuned, final: Final): Promise<Findings> {
  const { problem } = run;
  const { planned, search } = tuned;
  const parameters = search?.description.parameters ?? [];
  // A setting that tuning added on seeing the real data is shown, but must stay out of the test.
  const chosen = tuned.candidates[final.chosen];
  const isChosen = (candidate: Params): boolean => parameters.every((name) => candidate[name] === chosen[name]);
  const candidates = planned.some(isChosen) ? planned : [...planned, chosen];
  const tests = (await inOrder(unshuffledTables(problem).map((k) => correlations(run, candidates, k)))).map((r) => {
    const z = r.map(standardised);
    const largest = z[0].map((_, b) =>
      z.slice(0, planned.length).reduce((most, own) => Math.max(most, own[b]), -Infinity),
    );
    return { r, z, largest, pValue: pValueOf(largest) };
  });
  const { r, z, largest, pValue } = tests[indexOfMax(tests.map((test) => test.pValue))];
  const asGood = largest.map((value) => value >= largest[0] - TIE);
  const matched = asGood.filter(Boolean).length - 1;
  const chance = r.map((values) => mean(values.slice(1)));
  const shuffledCorrelation = chance[candidates.findIndex(isChosen)];
  const outOf = `${matched} of ${counted(shuffleCount(problem), 'shuffle')} did as well`;
  const training = final.findings.metrics?.trainingCorrelation ?? 0;
  return {
    summary: [
      `In a permutation test, ${outOf} (p = ${formatNumber(pValue, 2)}). In the training samples the correlation is ` +
        `${training.toFixed(2)}, where shuffled tables reach ${shuffledCorrelation.toFixed(2)} on average.`,
    ],
    headlines: [
      {
        label: 'Permutation p',
        value: pValue,
        format: 'number',
        detail: planned.length > 1 ? `${outOf}; corrected for ${planned.length} settings` : outOf,
      },
    ],
    warnings: warningsOf(problem, matched, pValue),
    procedure: [procedureOf(problem, planned.length)],
    metrics: { pValue, shuffledCorrelation },
    tables: {
      shuffles: tableOf(
        ['permutation', largest.map((_, b) => b || 'observed')],
        ['largest z', largest],
        ['at least as good', asGood.map((good, b) => (b > 0 ? good : null))],
      ),
      settingTests: tableOf(
        ...parameters.map((name) => [name, candidates.map((candidate) => Number(candidate[name]))] as const),
        ['training correlation', r.map(([real]) => real)],
        ['mean when shuffled', chance],
        ['z', z.map(([real]) => real)],
        ['uncorrected p', r.map(pValueOf)],
      ),
    },
  };
}
