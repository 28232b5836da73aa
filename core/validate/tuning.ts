import { availableParallelism } from 'node:os';
import type { Progress } from '../api/analysis.ts';
import { InputError } from '../api/errors.ts';
import type { Params } from '../api/params.ts';
import type { TuningDescription } from '../api/result.ts';
import { listed } from '../api/words.ts';
import type { Plan, Tuning } from '../methods/contract.ts';
import type { Findings } from '../methods/family.ts';
import { familyById } from '../methods/registry.ts';
import { Random, type Seed } from '../numeric/random.ts';
import { tabulate } from '../numeric/sequences.ts';
import { candidatesOf, extension, type Grid, numberSpec, rankWithin, refinement, simplestFirst } from './candidates.ts';
import type { Choice } from './choice.ts';
import { curveOf, type CurvePoint, curveTable, measureOf } from './curve.ts';
import { DEFAULT_FOLDS, makeFolds, type Split } from './folds.ts';
import { inOrder, type Run } from './run.ts';
import { joinPieces, type TrialScores, tuningOf } from './trials.ts';

export interface Tuned extends Choice {
  /** Null when there was nothing to tune. Otherwise its points follow `candidates`. */
  search: {
    description: TuningDescription;
    curve: CurvePoint[];
    atEdge: boolean;
    unconverged: number;
    unsolved?: string;
  } | null;
  /** The parameters that took an untuned default. */
  defaults: Params;
  /** The plan's account of what it chose itself. */
  findings?: Findings;
  /** The candidates as they stood before any score was seen. */
  planned: Params[];
}

export interface TuningObserver {
  /** The grid is known, and this many trials are queued. */
  planned(trials: number): void;
  partial(curve: NonNullable<Progress['tuning']>): void;
}

const DEFAULT_CELL_FOLDS = 10;
/** A last step that gains less than this share of the curve's range is a plateau, not a slope. */
const PLATEAU = 0.01;

function resamplesOf({ problem }: Run, tuning: Tuning, rows: Int32Array, seed: Seed): (Split | null)[] {
  const { folds } = problem.recipe.validation;
  if (tuning.by === 'criterion') return [null];
  if (problem.samples.length === 0)
    throw new InputError('Tuning needs samples, and a covariance matrix has none. Set one value instead of a grid.');
  if (tuning.by === 'folds') return makeFolds(problem, rows, folds ?? DEFAULT_FOLDS, new Random(...seed, 'folds'));
  if (tuning.by === 'cells') return tabulate(folds ?? DEFAULT_CELL_FOLDS, () => null);
  return tabulate(1 + (typeof tuning.count === 'number' ? tuning.count : tuning.count(problem.params)), () => null);
}

/**
 * The tasks that each resample is cut into. A method that is never validated has no outer folds to fill the cores with,
 * but on a cold path its candidates can be fitted apart.
 */
function piecesOf({ method, threads = availableParallelism() }: Run, tuning: Tuning, resamples: number): number {
  const apart = method.path === 'cold' && tuning.by !== 'permutations' && !familyById(method.family).assess;
  return apart ? Math.ceil(threads / resamples) : 1;
}

function gridOf({ method, problem }: Run, plan: Plan): Grid {
  const given: Grid = { ...(plan.grid as Grid), ...problem.recipe.grid };
  const names = Object.keys(method.params).filter((name) => name in given);
  return simplestFirst(method, Object.fromEntries(names.map((name) => [name, given[name]])));
}

/** Whether the loss is lowest, and still falling, at the least simple value of this parameter. */
function fallsAtEdge(curve: CurvePoint[], name: string, values: number[]): boolean {
  const losses = values.map((value) =>
    Math.min(...curve.filter(({ params }) => params[name] === value).map(({ loss }) => loss)),
  );
  const [last, others] = [losses[losses.length - 1], losses.slice(0, -1)];
  return others.length > 0 && last < Math.min(...others) - PLATEAU * (Math.max(...losses) - last);
}

/** Chooses the unset parameters from these rows alone. */
export async function tune(run: Run, rows: Int32Array, seed: Seed, observer?: TuningObserver): Promise<Tuned> {
  const { method, problem, execute } = run;
  const plan = await execute('plan', { rows, seed: [...seed, 'plan'] });
  const defaults = (plan.defaults ?? {}) as Params;
  const base = { ...problem.params, ...defaults, ...(plan.chosen as Params) };
  let grid = gridOf(run, plan);
  const untuned = candidatesOf(base, grid);
  if (untuned.length === 1) {
    observer?.planned(0);
    return { candidates: untuned, ranking: [0], search: null, defaults, findings: plan.findings, planned: untuned };
  }

  const tuning = tuningOf(method, problem);
  const splits = resamplesOf(run, tuning, rows, seed);
  const parameters = Object.keys(grid);
  const [axis] = parameters;
  const spec = numberSpec(method, axis);
  const rule = problem.recipe.validation.rule ?? tuning.rule;
  const resamples = splits.length - Number(tuning.by === 'permutations');
  const logScale = spec.logScale === true && grid[axis].every((value) => value > 0);
  const description = { by: tuning.by, parameters, logScale, ...measureOf(tuning), rule, resamples };
  let curve: CurvePoint[] = [];
  let unconverged = 0;
  let unsolved: string | undefined;
  const ranking = (): number[] => rankWithin(curve, rule, problem.recipe.maxVariables);

  const search = async (values: number[]): Promise<void> => {
    const candidates = candidatesOf(base, simplestFirst(method, { ...grid, [axis]: values }));
    const trials = new Array<TrialScores | undefined>(splits.length);
    const points = (): CurvePoint[] => [
      ...curve,
      ...curveOf(
        tuning,
        candidates,
        trials.filter((trial) => trial !== undefined),
      ),
    ];
    const pieces = Math.min(piecesOf(run, tuning, splits.length), candidates.length);
    const resample = async (split: Split | null, index: number): Promise<void> => {
      const whole = { candidates, rows, seed, index, count: splits.length, split };
      const shared = (piece: number) => execute('trial', { ...whole, share: { piece, pieces } });
      const trial = pieces === 1 ? await execute('trial', whole) : joinPieces(await inOrder(tabulate(pieces, shared)));
      trials[index] = trial;
      unconverged += trial.unconverged;
      if (tuning.by === 'permutations' && !trials[0]) return;
      observer?.partial({
        description,
        table: curveTable(description, points(), null),
        finished: Math.min(trials.filter(Boolean).length, resamples),
      });
    };
    const pending = splits.map(resample);
    if (curve.length === 0) observer?.planned(pieces * splits.length);
    await inOrder(pending).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        `${listed(parameters)} could not be tuned, and can be set by hand. In one resample: ${error.message}`,
      );
    });
    unsolved ??= trials.find((trial) => trial?.unsolved)?.unsolved;
    grid = simplestFirst(method, { ...grid, [axis]: [...grid[axis], ...values] });
    // The sort is stable, so the other parameters keep their order.
    curve = points().sort(
      (a, b) => grid[axis].indexOf(Number(a.params[axis])) - grid[axis].indexOf(Number(b.params[axis])),
    );
  };

  await search(grid[axis]);
  if (unsolved && curve.every(({ loss }) => loss === Infinity))
    throw new InputError(`No candidate could be fitted while tuning. ${unsolved}`);
  if (!(axis in problem.recipe.grid)) {
    // Without an outcome a denser model nearly always fits better, so only a supervised grid is extended.
    const beyond = problem.outcome && fallsAtEdge(curve, axis, grid[axis]) ? extension(spec, grid[axis]) : [];
    const around = tuning.refine ? refinement(spec, grid[axis], Number(curve[ranking()[0]].params[axis])) : [];
    if (beyond.length + around.length > 0) await search([...beyond, ...around]);
  }
  const atEdge = fallsAtEdge(curve, axis, grid[axis]) && extension(spec, grid[axis]).length > 0;
  const candidates = curve.map((point) => point.params);
  return {
    candidates,
    ranking: ranking(),
    search: { description, curve, atEdge, unconverged, unsolved },
    defaults,
    findings: plan.findings,
    planned: untuned,
  };
}
