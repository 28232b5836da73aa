// How often each variable is selected again in half of the samples (Meinshausen and Bühlmann, 2010).
import { InputError, required } from '../api/errors.ts';
import type { Cell, Table } from '../api/result.ts';
import { counted, formatCount, quoted } from '../api/words.ts';
import { type Findings, mergeFindings } from '../methods/family.ts';
import { Random } from '../numeric/random.ts';
import { tabulate } from '../numeric/sequences.ts';
import { indexOfMax } from '../numeric/statistics.ts';
import { clusterStability, type Reclustering } from './cluster-stability.ts';
import { EdgeTally } from './edge-stability.ts';
import { datasetEdges, type Final } from './final.ts';
import { strataOf } from './folds.ts';
import { axesAt, matchAxes } from './matching.ts';
import { axisNames, selectedVariables } from './model-tables.ts';
import type { Problem } from './problem.ts';
import { inOrder, type Run } from './run.ts';
import { tune } from './tuning.ts';

const STABLE = 0.5;
/** Small classes keep this many subjects, or all they have: with fewer, tuning cannot split them. */
const MIN_PER_CLASS = 3;

interface Tally {
  block: number;
  variable: number;
  /** Subsamples that selected it on any axis. */
  times: number;
  /** The one that was counted last. */
  latest: number;
  /** For each of the final model's axes: its loading there, and the subsamples that gave it each sign. */
  loadings: number[];
  positive: number[];
  negative: number[];
}

/** Half of the subjects of each class, or of each pair of similar outcomes. */
export function halfSample(problem: Pick<Problem, 'outcome' | 'subjects' | 'training'>, random: Random): Int32Array {
  const fewest = problem.outcome?.kind === 'classes' ? MIN_PER_CLASS : 1;
  const strata = strataOf(problem, problem.training, 2, random);
  return Int32Array.from(
    strata.flatMap((units) => units.slice(0, Math.max(fewest, Math.ceil(units.length / 2))).flat()),
  ).sort();
}

async function subsample(run: Run, final: Final, index: number) {
  const { problem, execute } = run;
  const seed = [problem.recipe.seed, 'stability', index];
  const rows = halfSample(problem, new Random(...seed));
  try {
    // A penalty that suits all the samples is too strong for half of them, while a count or a bound stays the same.
    const { candidates, ranking } = problem.outcome
      ? await tune(run, rows, seed)
      : { candidates: [final.params], ranking: [0] };
    const { axes, selected, edges, clusters, converged } = await execute('subsample', {
      rows,
      choice: { candidates, ranking },
      seed,
    });
    return {
      selected,
      edges,
      converged,
      clusters: clusters && { places: rows.map((row) => problem.training.indexOf(row)), labels: clusters },
      // The weights of a clustering have one axis, and no sign to match.
      matches: clusters
        ? [{ place: 0, sign: 1 }]
        : matchAxes(axesAt(final.axes, problem.training, rows), axes, problem.outcome),
    };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function stabilityTable({ tables }: Problem, names: string[], tallies: Tally[], fits: number): Table {
  const rows = tallies.map(({ block, variable, times, loadings, positive, negative }): Cell[] => {
    const counts = positive.map((count, k) => count + negative[k]);
    const main = indexOfMax(loadings.some((loading) => loading !== 0) ? loadings.map(Math.abs) : counts);
    const sign = counts[main] > 0 ? Math.sign(positive[main] - negative[main]) : null;
    const agreement = counts[main] > 0 ? Math.max(positive[main], negative[main]) / counts[main] : null;
    const byAxis = names.flatMap((_, k) => [loadings[k], positive[k] / fits, negative[k] / fits]);
    const { name, variableNames } = tables[block].dataset;
    return [variableNames[variable], times / fits, sign, agreement, ...byAxis, ...(tables.length > 1 ? [name] : [])];
  });
  const byAxis = names.flatMap((name) => [`${name}: loading`, `${name}: positive`, `${name}: negative`]);
  return {
    columns: ['variable', 'frequency', 'sign', 'sign agreement', ...byAxis, ...(tables.length > 1 ? ['table'] : [])],
    rows,
  };
}

export async function stability(run: Run, final: Final): Promise<Findings> {
  const { problem } = run;
  const { validation, roles } = problem.recipe;
  const names = axisNames(final.axes);
  const tallies = new Map<number, Tally>();
  const zeros = (): number[] => names.map(() => 0);
  const tallyOf = (block: number, variable: number): Tally => {
    const key = variable * problem.tables.length + block;
    const tally = tallies.get(key) ?? {
      block,
      variable,
      times: 0,
      latest: -1,
      loadings: zeros(),
      positive: zeros(),
      negative: zeros(),
    };
    tallies.set(key, tally);
    return tally;
  };
  const chosen = selectedVariables(problem, final.fitted.preparations, final.fitted.model.axes).map(
    ({ block, variable, loadings }) => Object.assign(tallyOf(block, variable), { loadings }),
  );

  const edges = run.method.edges && new EdgeTally(datasetEdges(run.method, final.fitted));
  const clusters = run.method.clustersOf?.(final.fitted.model);
  const reclusterings = new Array<Reclustering | undefined>(validation.stability);

  // Counts do not depend on the order in which they are added, so each fit is counted and dropped as it arrives.
  const outcomes = await inOrder(
    tabulate(validation.stability, async (index) => {
      const fit = await subsample(run, final, index);
      if (fit instanceof InputError) return fit;
      edges?.add(fit.edges);
      reclusterings[index] = fit.clusters;
      for (const { block, place, variables, loadings } of fit.selected) {
        const match = fit.matches.at(place);
        variables.forEach((variable, k) => {
          const tally = tallyOf(block, variable);
          if (tally.latest !== index) tally.times++;
          tally.latest = index;
          if (match && loadings[k] !== 0) tally[loadings[k] * match.sign > 0 ? 'positive' : 'negative'][match.place]++;
        });
      }
      return fit.converged;
    }),
  );
  const failures = outcomes.filter((outcome) => outcome instanceof InputError);
  const unconverged = outcomes.filter((outcome) => outcome === false).length;
  const fits = outcomes.length - failures.length;
  const warnings = [
    ...(failures.length > 0
      ? [
          `${failures.length} of ${counted(outcomes.length, 'subsample')} could not be fitted, and the stability leaves them out. In the first: ${failures[0].message}`,
        ]
      : []),
    ...(unconverged > 0 ? [`The fit did not converge in ${counted(unconverged, 'subsample')}.`] : []),
  ];
  if (fits === 0) return { warnings, metrics: { stabilityFailures: failures.length } };

  if (edges)
    return mergeFindings({ warnings, metrics: { stabilityFailures: failures.length } }, edges.findings(problem, fits));

  const stable = chosen.filter(({ times }) => times >= STABLE * fits).length;
  const ordered = [...tallies.values()].sort(
    (a, b) => b.times - a.times || a.block - b.block || a.variable - b.variable,
  );
  const variables = {
    summary: [
      `Of its ${counted(chosen.length, 'variable')}, ${formatCount(stable)} came back in at least half of ${counted(fits, 'subsample')}.`,
    ],
    warnings,
    procedure: [
      `Stability is the share of ${counted(fits, 'random half', 'random halves')} of the samples that selected a variable ` +
        `(Meinshausen and Bühlmann, 2010)${roles.subject === null ? '' : `, with each ${quoted(roles.subject)} kept whole`}. ` +
        `${problem.outcome ? 'Preparation and tuning were redone in each' : 'Preparation was redone in each, and the parameters were kept'}.` +
        (clusters
          ? ''
          : ' Components were matched to the final ones, in order and sign, by the correlation of their scores.'),
    ],
    metrics: { stableVariables: stable, stabilityFailures: failures.length },
    tables: { stability: stabilityTable(problem, names, ordered, fits) },
  };
  if (!clusters) return variables;
  const table = required(final.findings.tables?.clusters, 'a model that clusters has a table of clusters');
  return mergeFindings(
    clusterStability(
      clusters,
      reclusterings.filter((each) => each !== undefined),
      table,
    ),
    variables,
  );
}
