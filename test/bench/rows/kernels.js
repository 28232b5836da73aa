// The dense products beside OpenBLAS on one thread, on a table of the size of a microarray study.
import path from 'node:path';
import { DenseMatrix } from '../../../core/numeric/dense.ts';
import { scope, vector } from '../../../core/numeric/heap.ts';
import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { median } from '../../../core/numeric/statistics.ts';
import { cpuSeconds, peer, RUNS } from '../measure.js';

const [ROWS, COLS] = [128, 12_624];
/** The two sides take turns, so that a change in the machine's pace falls on both. */
const TURNS = 5;

function ourSeconds(multiply, repeats) {
  return scope(() => {
    const [x, random] = [new DenseMatrix(ROWS, COLS), new Random('bench')];
    for (let at = 0; at < x.values.length; at++) x.values[at] = random.uniform();
    const operands = { u: vector(ROWS).fill(1), v: vector(COLS).fill(1), short: vector(ROWS), long: vector(COLS) };
    const batch = () => tabulate(repeats, () => scope(() => multiply(x, operands)));
    return median(tabulate(RUNS, () => cpuSeconds(batch)));
  });
}

const beside = (row, product, target, repeats, operations, multiply) => ({
  row,
  title: `${product}, ${ROWS} × ${COLS}, ${repeats} times`,
  peer: 'OpenBLAS',
  target,
  run() {
    const job = { rows: ROWS, cols: COLS, product, repeats, runs: RUNS };
    const script = path.join(import.meta.dirname, '../products.py');
    const turns = tabulate(TURNS, () => [
      ourSeconds(multiply, repeats),
      peer('/usr/bin/python3', [script], job, 'python3-numpy python3-threadpoolctl libopenblas0'),
    ]);
    const [seconds, blas] = [median(turns.map(([own]) => own)), turns[0][1]?.blas];
    const peerSeconds = blas && median(turns.map(([, theirs]) => theirs.seconds));
    const rate = (time) => `${((repeats * operations) / time / 1e9).toFixed(1)} GFLOP/s`;
    return { seconds, peerSeconds, quality: rate(seconds), peerQuality: blas ? `${rate(peerSeconds)} (${blas})` : '' };
  },
});

export const JOBS = [
  beside('kernel-1', 'Xv', 0.9, 200, 2 * ROWS * COLS, (x, { v, short }) => x.multiply(v, short)),
  beside('kernel-2', "X'u", 0.9, 200, 2 * ROWS * COLS, (x, { u, long }) => x.multiplyTransposed(u, long)),
  // Both sides compute one triangle.
  beside('kernel-3', "XX'", 0.45, 10, ROWS * (ROWS + 1) * COLS, (x) => x.rowProduct()),
];
