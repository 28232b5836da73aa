import { COMPARISON } from '../api/analysis.ts';
import { InputError, required } from '../api/errors.ts';
import type { Cell, Result, Table } from '../api/result.ts';
import { variableKeys } from '../api/tables.ts';
import { counted, formatNumber, formatPercent } from '../api/words.ts';
import { type Findings, tableOf, type Yardstick } from '../methods/family.ts';
import { familyById, methodById } from '../methods/registry.ts';
import { mean, standardDeviation, studentQuantile, total } from '../numeric/statistics.ts';
import type { Comparison } from './compare.ts';
import { sampleTable } from './model-tables.ts';
import { assembleResult } from './result.ts';

/** How one method's analysis ended. */
export type Entry = { method: string; seconds: number } & ({ result: Result } | { failure: string });

interface Ranked {
  method: string;
  seconds: number;
  result: Result;
  score: number;
  /** Largest loading first. */
  variables: string[];
}

const columnOf = (table: Table | undefined, heading: string | undefined): Cell[] =>
  table && heading && table.columns.includes(heading)
    ? table.rows.map((row) => row[table.columns.indexOf(heading)])
    : [];

/**
 * The mean difference over shared folds, with a 95% interval whose variance is widened for the overlap of their
 * training sets (Nadeau and Bengio, 2003). `testShare` is the held-out size over the training size.
 */
export function pairedDifference(
  differences: number[],
  testShare: number,
): [mean: number, lower: number | null, upper: number | null] {
  const [centre, count] = [mean(differences), differences.length];
  if (count < 2) return [centre, null, null];
  const half = studentQuantile(0.975, count - 1) * standardDeviation(differences) * Math.sqrt(1 / count + testShare);
  return [centre, centre - half, centre + half];
}

function difference(
  a: Ranked,
  b: Ranked,
  { foldColumn }: Yardstick,
  samples: number,
): ReturnType<typeof pairedDifference> {
  const [first, second] = [a, b].map(({ result }) => columnOf(result.tables.folds, foldColumn));
  const differences = first.flatMap((score, k) =>
    typeof score === 'number' && typeof second[k] === 'number' ? score - second[k] : [],
  );
  if (differences.length === 0) return [a.score - b.score, null, null];
  const heldOut = mean(columnOf(a.result.tables.folds, 'held out').map(Number));
  return pairedDifference(differences, heldOut / (samples - heldOut));
}

function pairTable(ranked: Ranked[], yardstick: Yardstick, samples: number): Table {
  const rows = ranked.flatMap((a, k) => {
    const own = new Set(a.variables);
    return ranked.slice(k + 1).map((b) => {
      const shared = b.variables.filter((name) => own.has(name)).length;
      const either = own.size + b.variables.length - shared;
      return [a.method, b.method, ...difference(a, b, yardstick, samples), shared, either > 0 ? shared / either : null];
    });
  });
  return { columns: ['method', 'against', 'difference', 'lower', 'upper', 'shared variables', 'overlap'], rows };
}

/** The variables that more than half of the methods select. A method that keeps every variable has no vote. */
function consensusTable(ranked: Ranked[], variables: number): Table {
  const voters = ranked.filter((each) => each.variables.length < variables);
  const ranks = voters.map((each) => new Map(each.variables.map((name, k) => [name, k + 1])));
  const agreed = [...new Set(voters.flatMap((each) => each.variables))]
    .map((name) => ({ name, found: ranks.flatMap((rank) => rank.get(name) ?? []) }))
    .filter(({ found }) => found.length > Math.max(1, voters.length / 2))
    .sort((a, b) => b.found.length - a.found.length || mean(a.found) - mean(b.found));
  return tableOf(
    ['variable', agreed.map(({ name }) => name)],
    ['methods', agreed.map(({ found }) => found.length)],
    ...voters.map(
      ({ method }, k) => [`rank in ${method}`, agreed.map(({ name }) => ranks[k].get(name) ?? null)] as const,
    ),
  );
}

function comparisonTable(
  ranked: Ranked[],
  failed: { method: string; failure: string }[],
  { label, interval }: Yardstick,
): Table {
  const rows = ranked.map(({ method, score, result: { metrics, converged }, seconds }): Cell[] => {
    const limits = [0, 1].map((side) => (interval && metrics[interval[side]]) ?? null);
    return [method, score, ...limits, metrics.selected, converged, Number(seconds.toPrecision(3)), 'done'];
  });
  const failures = failed.map(({ method, failure }) => [
    method,
    null,
    null,
    null,
    null,
    null,
    null,
    `failed: ${failure}`,
  ]);
  return {
    columns: ['method', label, 'lower', 'upper', 'selected', 'converged', 'seconds', 'status'],
    rows: [...rows, ...failures],
  };
}

function verdict(ranked: Ranked[], pairs: Table, { label, format }: Yardstick, validated: boolean): Findings {
  const [best] = ranked;
  const shown = format === 'percent' ? formatPercent(best.score) : formatNumber(best.score, 3);
  const level = pairs.rows.filter(
    ([method, , , lower, upper]) => method === best.method && (lower === null || Number(lower) * Number(upper) <= 0),
  ).length;
  return {
    summary: [
      `Of ${counted(ranked.length, 'method')}, ${best.method} has the best ${validated ? 'held-out ' : ''}${label}: ${shown}, with ${counted(best.result.metrics.selected, 'variable')}.`,
      ...(validated && level > 0
        ? [`The folds cannot tell it apart from ${level === ranked.length - 1 ? 'any' : level} of the others.`]
        : []),
    ],
    headlines: [
      {
        label: `Best ${label}`,
        value: best.score,
        format,
        detail: `${best.method}; ${validated ? 'held out, but the best of several' : 'on the training data'}`,
      },
    ],
    warnings:
      validated && ranked.length > 1
        ? [
            'The best of several scores is optimistic, since it was picked for being the best. Report all the methods tried, or confirm the winner on new samples.',
          ]
        : [],
    procedure: [
      validated
        ? 'Every method was tuned and validated on the same folds, with its own default scaling unless one was set. A difference is the mean over those folds, with a 95% interval corrected for their overlap (Nadeau and Bengio, 2003).'
        : 'Every method had the same scaling, the same number of components and, where it takes one, the same number of variables for each.',
      'Overlap is the number of variables that both methods select over the number that either does.',
    ],
  };
}

export function comparisonResult({ recipe, first }: Comparison, entries: Entry[]): Result {
  const { family } = methodById(recipe.method);
  const { assess, ...rest } = familyById(family);
  const yardstick = required(rest.yardstick, 'only a family with a yardstick is compared');
  const ranked: Ranked[] = [];
  const failed: { method: string; failure: string }[] = [];
  for (const entry of entries) {
    if ('failure' in entry) failed.push(entry);
    else if (!(yardstick.metric in entry.result.metrics))
      failed.push({ ...entry, failure: entry.result.warnings.at(-1) ?? 'It has no score.' });
    else
      ranked.push({
        ...entry,
        score: entry.result.metrics[yardstick.metric],
        variables: variableKeys(entry.result.tables.loadings),
      });
  }
  if (ranked.length === 0)
    throw new InputError(`No method could be compared. ${failed[0].method}: ${failed[0].failure}`);
  const sign = yardstick.better === 'higher' ? -1 : 1;
  ranked.sort((a, b) => sign * (a.score - b.score) || a.variables.length - b.variables.length);

  const pairs = pairTable(ranked, yardstick, first.samples.length);
  const consensus = consensusTable(ranked, total(first.tables.map((table) => table.variables.length)));
  const ownWarnings = ranked.flatMap(({ method, result }) =>
    result.warnings.filter((text) => !first.warnings.includes(text)).map((text) => `${method}: ${text}`),
  );
  const params = Object.fromEntries(
    ranked.flatMap(({ method, result }) =>
      Object.entries(result.params).map(([name, value]) => [`${method}.${name}`, value]),
    ),
  );
  return assembleResult(
    { method: COMPARISON, family, params, converged: ranked.every(({ result }) => result.converged), tuning: null },
    { procedure: first.procedure, warnings: first.warnings },
    verdict(ranked, pairs, yardstick, assess !== undefined),
    {
      headlines: [
        {
          label: 'Consensus variables',
          value: consensus.rows.length,
          format: 'count',
          detail: 'Selected by more than half of the methods',
        },
      ],
      warnings: [...failed.map(({ method, failure }) => `${method} failed. ${failure}`), ...ownWarnings],
      metrics: { compared: ranked.length, failed: failed.length, consensus: consensus.rows.length },
      tables: {
        comparison: comparisonTable(ranked, failed, yardstick),
        pairs,
        consensus,
        ...(first.samples.length > 0 && {
          samples: sampleTable(
            first.tables.map(({ dataset }) => dataset),
            first.samples,
            first.outcome?.name ?? null,
          ),
        }),
      },
    },
  );
}
