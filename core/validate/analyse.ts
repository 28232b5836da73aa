import type { Params } from '../api/params.ts';
import { type Result, resultSchema } from '../api/result.ts';
import { TABLES } from '../api/tables.ts';
import type { Plain } from '../data/plain.ts';
import { type Findings, mergeFindings } from '../methods/family.ts';
import { familyById } from '../methods/registry.ts';
import { range, tabulate } from '../numeric/sequences.ts';
import type { Fitted } from './final.ts';
import { fingerprintOf } from './fingerprint.ts';
import { DEFAULT_FOLDS } from './folds.ts';
import { Meter, WEIGHTS } from './meter.ts';
import { validate } from './nested.ts';
import { tuningFindings } from './tuning-findings.ts';
import { inOrder, type Run, tune } from './tuning.ts';

export interface Analysed {
  result: Result;
  fitted: Fitted;
}

const NOT_VALIDATED: Findings = {
  summary: ['It was not validated, so nothing here says how well it holds on new samples.'],
};

function inStandardOrder(tables: Result['tables']): Result['tables'] {
  const names = new Set([...Object.keys(TABLES).filter((name) => name in tables), ...Object.keys(tables)]);
  return Object.fromEntries([...names].map((name) => [name, tables[name]]));
}

/** Enough to fill a desktop's cores, and few enough that preparing the data for each costs little. */
const START_TASKS = 32;

async function spreadStarts({ method, execute }: Run, params: Params): Promise<Plain[]> {
  const count = method.starts?.count(params) ?? 0;
  const size = Math.max(1, Math.ceil(count / START_TASKS));
  const batch = (k: number) => execute('starts', { params, from: k * size, to: Math.min((k + 1) * size, count) });
  return (await inOrder(tabulate(Math.ceil(count / size), batch))).flatMap((starts) => starts);
}

/** Tunes, fits and validates. The result depends on the problem alone, not on where or in what order tasks run. */
export async function analyse(unwatched: Run, meter = new Meter()): Promise<Analysed> {
  const run = { ...unwatched, execute: meter.watch(unwatched.execute) };
  const { method, problem, execute } = run;
  const { validation, seed } = problem.recipe;
  const assessable = familyById(method.family).assess !== undefined;
  const validated = assessable && validation.enabled;

  let heldOut: Promise<Findings> = Promise.resolve(assessable ? NOT_VALIDATED : {});
  const tuned = await tune(run, range(problem.samples.length), [seed, 'tuning'], {
    planned(resamples) {
      const outer = validated
        ? validation.repeats * Math.min(validation.folds ?? DEFAULT_FOLDS, problem.samples.length)
        : 0;
      meter.expect((1 + outer) * (WEIGHTS.plan + resamples * WEIGHTS.trial) + outer * WEIGHTS.holdOut + WEIGHTS.final);
      meter.phase = resamples > 0 ? 'Tuning' : 'Fitting';
      // Queued behind the main tuning, the outer folds keep every core busy from here on.
      if (validated) heldOut = validate(run);
      heldOut.catch(() => undefined);
    },
    partial: (curve) => (meter.tuning = curve),
  });
  meter.phase = validated ? 'Validating' : 'Fitting';
  const { candidates, ranking } = tuned;
  const final = await execute('final', { candidates, ranking, starts: await spreadStarts(run, candidates[0]) });

  const assessed = await heldOut;
  const findings = mergeFindings(
    { procedure: problem.procedure, warnings: problem.warnings, headlines: assessed.headlines },
    final.findings,
    tuningFindings(method, tuned, final),
    { ...assessed, headlines: [] },
  );
  const unsigned = {
    method: method.id,
    family: method.family,
    params: final.params,
    converged: final.converged,
    ...findings,
    tuning: tuned.search?.description ?? null,
    tables: inStandardOrder(findings.tables),
  };
  // The schema admits only finite numbers, so no NaN can leave here as a result.
  const checked = resultSchema.safeParse({ ...unsigned, fingerprint: fingerprintOf(unsigned) });
  if (!checked.success)
    throw new Error(`${method.id} gave an invalid value in ${checked.error.issues[0].path.join('.')}.`);
  return { result: checked.data, fitted: final.fitted };
}
