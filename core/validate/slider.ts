// The sparsity slider. Each stop is a recipe, so what it shows and what keeping it saves come from the same code.
import { InputError } from '../api/errors.ts';
import type { Slider, SliderPoint } from '../api/explore-calls.ts';
import type { Params } from '../api/params.ts';
import type { Recipe } from '../api/recipe.ts';
import type { Result, Table } from '../api/result.ts';
import type { Method } from '../methods/contract.ts';
import { scope } from '../numeric/heap.ts';
import { tabulate } from '../numeric/sequences.ts';
import { interpolate, numberSpec, simplestFirst } from './candidates.ts';
import { fitFinal } from './final.ts';
import { trainingInput } from './inputs.ts';
import type { Problem } from './problem.ts';
import { resolveSettings } from './settings.ts';
import { inlineExecutor } from './tasks.ts';
import { tune } from './tuning.ts';

/** The names that methods give to their sparsity. Where several have a value, the first acts on the variables. */
const SPARSITIES = ['nonzeros', 'totalNonzeros', 'threshold', 'bound', 'lambda', 'cost', 'boundShare'];
/** What a count of variables takes the place of. */
const REPLACED_BY_COUNT = ['totalNonzeros', 'benchmark', 'varianceShare', 'bound', 'lambda'];
const ROUND_COUNTS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 70, 100, 150, 200, 300, 500, 700, 1000];
/** A coarser grid gets stops between its candidates. */
const FEWEST_STOPS = 16;

type Setting = Record<string, number>;

/** What the slider needs of the analysis. */
export interface Saved extends Pick<Result, 'params' | 'tuning'> {
  curve?: Table;
}

export interface Path extends Slider {
  /** The parameters that stay put along it, the other tuned ones included. */
  fixed: Params;
  /** For each stop of a warm path, the settings that are fitted before it. */
  approaches: Setting[][];
}

const isCount = (name: string): boolean => name === 'nonzeros' || name === 'totalNonzeros';

/** Only a count, or a parameter that a plan has candidates for, has a known range. */
const canMove = (method: Method, name: string): boolean =>
  name in method.params && (isCount(name) || numberSpec(method, name).tunable === true);

export const hasSparsity = (method: Method): boolean => SPARSITIES.some((name) => canMove(method, name));

/** The candidates of the tuning, in the order in which the final fit walks them. */
function tunedCandidates(method: Method, { tuning, curve }: Saved) {
  if (!tuning || !curve) return [];
  const { parameters } = tuning;
  const signs = parameters.map((name) => (numberSpec(method, name).simpler === 'higher' ? -1 : 1));
  return curve.rows
    .toSorted((a, b) => signs.reduce((found, sign, k) => found || sign * (Number(a[k]) - Number(b[k])), 0))
    .map((row) => ({
      setting: Object.fromEntries(parameters.map((name, k) => [name, Number(row[k])])),
      score: row[parameters.length] as number | null,
      chosen: row.at(-1) === true,
    }));
}

function roundCounts(variables: number, most: number, own: number): number[] {
  const limit = Math.min(variables, Math.max(most, 2 * own));
  return [...ROUND_COUNTS.filter((count) => count < limit), Math.min(limit, Math.max(...ROUND_COUNTS, 2 * own))];
}

/** Values for a parameter that was not tuned: round counts, or the candidates that tuning would have had. */
function plannedValues(method: Method, problem: Problem, name: string, params: Params, own: number): number[] {
  return scope(() => {
    const { input } = trainingInput(method, problem, problem.training, [problem.recipe.seed, 'tuning', 'plan']);
    if (!isCount(name)) return method.plan?.(input, { ...params, [name]: null }).grid?.[name] ?? [];
    // A method that is slow for long lists says so for its variance curve.
    const most = method.curve?.most?.(input, params) ?? Infinity;
    return roundCounts(Math.max(...input.blocks.map(({ x }) => x.cols)), most || 50, own);
  });
}

function subdivided(method: Method, name: string, values: number[]): number[] {
  const parts = Math.ceil((FEWEST_STOPS - 1) / Math.max(values.length - 1, 1));
  const between = (from: number, to: number): number[] =>
    tabulate(parts - 1, (k) => Number(interpolate(method, { [name]: from }, { [name]: to }, (k + 1) / parts)[name]));
  return values.flatMap((value, k) => [value, ...(k > 0 ? between(values[k - 1], value) : [])]);
}

const settingOf = (fixed: Params, parameter: string, value: number) => ({
  params: { ...fixed, [parameter]: value },
  grid: {},
  maxVariables: null,
  slider: undefined,
});

/** Other settings can rule a value out, such as fewer loadings than components. */
function isAllowed(method: Method, recipe: Recipe): boolean {
  try {
    resolveSettings(method, recipe);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Null if the method has no sparsity, or the data leave it only one value. */
export function pathFor(method: Method, problem: Problem, saved: Saved): Path | null {
  if (!hasSparsity(method)) return null;
  const { recipe } = problem;
  const tuned = tunedCandidates(method, saved);
  const gridded = Object.keys(recipe.grid).map((name): [string, number] => [name, recipe.grid[name][0]]);
  const choice = tuned.find(({ chosen }) => chosen)?.setting ?? Object.fromEntries(gridded);
  const fixed: Params = { ...recipe.params, ...choice };
  // A list also said how many components there are.
  if (Object.values(fixed).some(Array.isArray) && problem.params.components)
    fixed.components ??= problem.params.components;
  const settings = { ...problem.params, ...fixed };

  let parameter =
    SPARSITIES.find((name) => (saved.params[name] ?? null) !== null && canMove(method, name)) ?? 'nonzeros';
  let own = saved.params[parameter];
  const others = Object.keys(choice).filter((name) => name !== parameter);
  const line = tuned.filter(({ setting }) => parameter in setting && others.every((n) => setting[n] === choice[n]));
  const planned = (): number[] =>
    plannedValues(method, problem, parameter, settings, Math.max(...[own].flat().map(Number)) || 0);
  const tried = line.map(({ setting }) => setting[parameter]);
  // To meet a limit on variables, the final fit may have searched between two candidates, in a way that no stop repeats.
  if (tried.length > 0 && !tried.includes(Number(own))) own = null;
  let values = tried.length > 1 && !isCount(parameter) ? tried : [...tried, ...planned()];
  if (values.length === 0 && 'nonzeros' in method.params) {
    [parameter, own] = ['nonzeros', null];
    values = planned();
  }
  if (parameter === 'nonzeros' && own === null) {
    for (const name of REPLACED_BY_COUNT) if (name in fixed) fixed[name] = null;
  }

  const ordered = (list: number[]): number[] => simplestFirst(method, { [parameter]: list })[parameter];
  const walked = ordered(values);
  const stops = ordered([
    ...(method.path === 'cold' ? subdivided(method, parameter, walked) : walked),
    ...(typeof own === 'number' ? [own] : []),
  ]).filter((value) => isAllowed(method, { ...recipe, ...settingOf(fixed, parameter, value) }));
  if (stops.length < 2) return null;

  const candidateAt = (value: number): number =>
    tuned.findIndex(
      ({ setting }) => (setting[parameter] ?? own) === value && others.every((name) => setting[name] === choice[name]),
    );
  const approach = (value: number): Setting[] => {
    if (method.path === 'cold') return [];
    const k = candidateAt(value);
    if (k >= 0) return tuned.slice(0, k).map(({ setting }) => setting);
    if (value === own && tuned.length === 0) return recipe.slider?.approach ?? [];
    return walked.filter((each) => stops.indexOf(each) < stops.indexOf(value)).map((each) => ({ [parameter]: each }));
  };
  return {
    parameter,
    label: numberSpec(method, parameter).label,
    stops: stops.map((value) => ({ value, score: tuned[candidateAt(value)]?.score ?? null })),
    saved: typeof own === 'number' ? stops.indexOf(own) : null,
    fixed,
    approaches: stops.map(approach),
  };
}

/** The recipe of the model at one stop of the slider of this analysis. */
export function recipeAt(recipe: Recipe, analysis: number, path: Path, stop: number): Recipe {
  const { parameter, stops, fixed, approaches } = path;
  return {
    ...recipe,
    ...settingOf(fixed, parameter, stops[stop].value),
    slider: { parameter, approach: approaches[stop] },
    origin: { kind: 'chosen', analysis },
  };
}

const DRAWN = ['loadings', 'variables', 'scores', 'predictions', 'links', 'edges', 'sharing'];

/** The first two stages of `analyse`, for a recipe from `recipeAt`. */
export async function pointOf(method: Method, problem: Problem): Promise<SliderPoint> {
  const run = { method, problem, execute: inlineExecutor(method, problem) };
  const choice = await tune(run, problem.training, [problem.recipe.seed, 'tuning']);
  const { params, findings } = scope(() => fitFinal(method, problem, choice, { preview: true }));
  const { summary = [], warnings = [], metrics = {}, tables = {} } = findings;
  // The annotations of the samples are the same at every stop, unless the clusters are among them.
  const drawn = [...DRAWN, ...(method.clustersOf ? ['samples'] : [])].filter((name) => name in tables);
  return {
    params,
    warnings,
    finding: summary[0] ?? '',
    selected: metrics.selected,
    edges: metrics.edges ?? null,
    tables: Object.fromEntries(drawn.map((name) => [name, tables[name]])),
  };
}
