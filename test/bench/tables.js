// The benchmark's findings as Markdown, in the form that docs/performance.md gives them.
import { cpus } from 'node:os';
import { mean, total } from '../../core/numeric/statistics.ts';
import { RUNS } from './measure.js';

/** The rows whose peer is the R package of a method's authors, and the geometric mean that they should reach. */
const AUTHORS_ROWS = [1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12];
const MEAN_TARGET = 30;

export function markdown(columns, rows) {
  const lines = [columns, ...rows].map((line) => line.map((cell) => String(cell ?? '')));
  const widths = columns.map((_, j) => Math.max(3, ...lines.map((line) => line[j].length)));
  return lines
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((line) => `| ${line.map((cell, j) => cell.padEnd(widths[j])).join(' | ')} |`);
}

const digits = (value, count = 3) => (Number.isFinite(value) ? String(+value.toPrecision(count)) : '');

/** Bold if it misses its target. */
const judged = (ratio, target) => (ratio < target ? `**${digits(ratio)}**` : digits(ratio));

/** How glmnet's time here compares with its record. Null if it did not run. */
function paceOf(results) {
  const yardsticks = results.filter(({ peer, peerSeconds }) => peer === 'glmnet' && peerSeconds);
  if (yardsticks.length === 0) return null;
  return total(yardsticks.map((r) => r.peerSeconds)) / total(yardsticks.map((r) => r.recorded));
}

export function ratioTables(results) {
  const pace = paceOf(results);
  const rated = results.map((result) => {
    const theirs = result.peerSeconds ?? result.recorded * (pace ?? 1);
    return { ...result, theirs, ratio: theirs / result.seconds };
  });
  const table = markdown(
    ['Row', 'Job', 'Seconds', 'Peer', "Peer's seconds", 'Ratio', 'Target', 'Quality', "Peer's quality"],
    rated.map(({ row, title, seconds, peer, peerSeconds, theirs, ratio, target, quality, peerQuality }) => [
      row,
      title,
      digits(seconds),
      peerSeconds ? peer : `${peer}†`,
      digits(theirs),
      judged(ratio, target),
      target,
      quality,
      peerQuality,
    ]),
  );
  const lines = [
    `${cpus()[0].model}, Node ${process.versions.node}. Median CPU seconds of ${RUNS} runs on one thread, unless a row says otherwise.`,
    pace === null
      ? '† Recorded time, not scaled, since glmnet (rows 13 and 14) did not run.'
      : `† Recorded time, scaled by ${pace.toFixed(2)}: glmnet's time here against its record.`,
    'Bold ratios miss their targets.',
    '',
    ...table,
  ];
  const authors = rated.filter(({ row }) => AUTHORS_ROWS.includes(row));
  if (authors.length < AUTHORS_ROWS.length) return lines;
  const geometricMean = Math.exp(mean(authors.map(({ ratio }) => Math.log(ratio))));
  return [
    ...lines,
    '',
    `Geometric mean against the authors' R packages (rows ${AUTHORS_ROWS.join(', ')}): ${judged(geometricMean, MEAN_TARGET)}; target ${MEAN_TARGET}.`,
  ];
}
