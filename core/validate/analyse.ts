import type { Params } from '../api/params.ts';
import type { Result } from '../api/result.ts';
import type { Plain } from '../data/plain.ts';
import type { Findings } from '../methods/family.ts';
import { familyById } from '../methods/registry.ts';
import { tabulate } from '../numeric/sequences.ts';
import { startRounds } from './choice.ts';
import type { Fitted } from './final.ts';
import { heldOutAxes } from './held-out-axes.ts';
import { linkTest } from './link-test.ts';
import { Meter } from './meter.ts';
import { validate, type Validated } from './nested.ts';
import { permutationTest } from './permutation.ts';
import { assembleResult } from './result.ts';
import { inOrder, type Run } from './run.ts';
import { stability } from './stability.ts';
import { tuningFindings } from './tuning-findings.ts';
import { tune } from './tuning.ts';

export interface Analysed {
  result: Result;
  /** Null for a comparison or a prediction, which fit no model of their own. */
  fitted: Fitted | null;
}

const NOT_VALIDATED = 'It was not validated, so nothing here says how well it holds on new samples.';

/** Enough to fill a desktop's cores, and few enough that preparing the data for each costs little. */
const START_TASKS = 32;

async function spreadStarts({ method, execute }: Run, params: Params): Promise<Plain[]> {
  const count = method.starts?.count(params) ?? 0;
  const size = Math.max(1, Math.ceil(count / START_TASKS));
  let earlier: Plain[] = [];
  for (let round = 0; round < startRounds(method, params); round++) {
    const [first, end] = [round * count, (round + 1) * count];
    const batch = (k: number) =>
      execute('starts', { params, from: first + k * size, to: Math.min(first + (k + 1) * size, end), earlier });
    earlier = earlier.concat(...(await inOrder(tabulate(Math.ceil(count / size), batch))));
  }
  return earlier;
}

function permutations(run: Run, heldOut: Findings, meter: Meter): Promise<Findings> | Findings {
  const { yardstick } = familyById(run.method.family);
  if (run.problem.recipe.validation.permutations === 0 || !yardstick) return {};
  const observed = heldOut.metrics?.[yardstick.metric];
  if (observed === undefined)
    return { warnings: ['There is no permutation test, since there is no held-out score to test.'] };
  meter.phase = 'Permuting';
  return permutationTest(run, yardstick, observed, (table) => (meter.permutations = table));
}

/** Tunes, fits and validates. The result depends on the problem alone, not on where or in what order tasks run. */
export async function analyse(unwatched: Run, meter = new Meter()): Promise<Analysed & { fitted: Fitted }> {
  const run = { ...unwatched, execute: meter.watch(unwatched.execute) };
  const { method, problem, execute } = run;
  const { validation, seed } = problem.recipe;
  const assessable = familyById(method.family).assess !== undefined;
  const validated = assessable && validation.enabled;

  let validating: Promise<Validated> = Promise.resolve({ folds: [], summary: assessable ? [NOT_VALIDATED] : [] });
  const tuned = await tune(run, problem.training, [seed, 'tuning'], {
    planned(resamples) {
      meter.expect(problem, resamples, validated);
      meter.phase = resamples > 0 ? 'Tuning' : 'Fitting';
      // Queued behind the main tuning, the outer folds keep every core busy from here on.
      if (validated) validating = validate(run);
      validating.catch(() => undefined);
    },
    partial: (curve) => (meter.tuning = curve),
  });
  meter.phase = validated ? 'Validating' : 'Fitting';
  const { candidates, ranking } = tuned;
  const final = await execute('final', { candidates, ranking, starts: await spreadStarts(run, candidates[0]) });
  const heldOut = await validating;
  const linked = familyById(method.family).link !== undefined;
  if (linked) meter.phase = 'Permuting';
  const tested = await (linked ? linkTest(run, tuned, final) : permutations(run, heldOut, meter));
  if (validation.stability > 0) meter.phase = 'Subsampling';
  const stable = validation.stability > 0 ? await stability(run, final) : {};

  const { params, converged, fitted } = final;
  const leading = [...(heldOut.headlines ?? []), ...((linked && tested.headlines) || [])];
  const result = assembleResult(
    { method: method.id, family: method.family, params, converged, tuning: tuned.search?.description ?? null },
    { procedure: problem.procedure, warnings: problem.warnings, headlines: leading },
    final.findings,
    tuned.findings ?? {},
    tuningFindings(method, tuned, final),
    { ...heldOut, headlines: [], tables: { ...heldOut.tables, ...heldOutAxes(problem, final.axes, heldOut.folds) } },
    linked ? { ...tested, headlines: [] } : tested,
    stable,
  );
  return { result, fitted };
}
