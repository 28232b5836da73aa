// How far the clusters follow what is already known of the samples.
import type { Cell, Table } from '../../api/result.ts';
import { formatNumber, quoted } from '../../api/words.ts';
import { labelNumber, levelsOf } from '../../data/levels.ts';
import { agreement, crossCounts } from '../../numeric/partitions.ts';
import { range, tabulate } from '../../numeric/sequences.ts';
import { mean, total } from '../../numeric/statistics.ts';
import type { Findings } from '../family.ts';
import { clusterName } from './model.ts';

/** Numbers with more values than this are a measurement. */
const MOST_NUMERIC_CLASSES = 10;
const MOST_CROSSED = 30;

function varianceBetween(values: number[], labels: Int32Array): number {
  const squares = (part: number[]): number => {
    const centre = mean(part);
    return total(part.map((value) => (value - centre) ** 2));
  };
  return 1 - total([...Map.groupBy(values, (_, i) => labels[i]).values()].map(squares)) / squares(values);
}

/** Null for an annotation that is constant, or that names each sample. Samples without a value are left out. */
function compared(name: string, cells: Cell[], all: Int32Array, clusters: number) {
  const known = range(cells.length).filter((i) => cells[i] !== null);
  const [texts, labels] = [Array.from(known, (i) => String(cells[i])), known.map((i) => all[i])];
  const [levels, numbers] = [levelsOf(texts), texts.map(labelNumber)];
  const numeric = !numbers.some(Number.isNaN) && new Set(numbers).size > 1;
  const classes =
    levels.length > 1 && levels.length < texts.length && !(numeric && levels.length > MOST_NUMERIC_CLASSES);
  if (!classes && !numeric) return null;
  const places = new Map(levels.map((level, k) => [level, k]));
  const codes = Int32Array.from(texts, (text) => places.get(text) ?? 0);
  const counts = classes && levels.length <= MOST_CROSSED ? crossCounts(labels, codes, clusters) : null;
  return {
    name,
    samples: known.length,
    ...(classes ? agreement(labels, codes) : { adjustedRand: null, error: null }),
    variance: numeric ? varianceBetween(numbers, labels) : null,
    crossed: counts ? levels.map((level, l): Cell[] => [name, level, ...counts.map((row) => row[l])]) : [],
  };
}

/** `annotations` has a row for each label, and the samples' names first. */
export function agreementFindings(annotations: Table, labels: Int32Array, clusters: number): Findings {
  const cellsOf = (j: number): Cell[] => annotations.rows.map((row) => row[j]);
  const found = annotations.columns
    .flatMap((name, j) => (j > 0 && compared(name, cellsOf(j), labels, clusters)) || [])
    .sort((a, b) => (b.adjustedRand ?? -2) - (a.adjustedRand ?? -2) || (b.variance ?? 0) - (a.variance ?? 0));
  if (found.length === 0) return {};
  const tables = {
    agreement: {
      columns: ['annotation', 'adjusted Rand', 'clustering error', 'variance between clusters', 'samples'],
      rows: found.map(({ name, adjustedRand, error, variance, samples }) => [
        name,
        adjustedRand,
        error,
        variance,
        samples,
      ]),
    },
  };
  const [{ name, adjustedRand }] = found;
  if (adjustedRand === null) return { tables };
  const crossed = found.flatMap((each) => each.crossed);
  const several = found.filter((each) => each.adjustedRand !== null).length > 1;
  return {
    summary: [
      `${several ? `They agree best with ${quoted(name)}, at an adjusted Rand index of` : `Their adjusted Rand index with ${quoted(name)} is`} ` +
        `${formatNumber(Number(adjustedRand.toFixed(2)))}, where 1 is a perfect match and 0 is chance.`,
    ],
    headlines: [
      { label: 'Agreement', value: adjustedRand, format: 'number', detail: `Adjusted Rand index with ${name}` },
    ],
    procedure: [
      'The method sees no annotation. Each was compared with the clusters afterwards (Hubert and Arabie, 1985).',
    ],
    metrics: { adjustedRand },
    tables: {
      ...tables,
      ...(crossed.length > 0 && {
        clusterMembers: { columns: ['annotation', 'value', ...tabulate(clusters, clusterName)], rows: crossed },
      }),
    },
  };
}
