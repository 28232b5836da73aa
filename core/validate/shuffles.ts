// Prepared tables with their structure broken, for tuning and testing against chance.
import type { Block } from '../methods/input.ts';
import { asDense, DenseMatrix } from '../numeric/dense.ts';
import { uninitialised } from '../numeric/heap.ts';
import type { Random } from '../numeric/random.ts';
import { range } from '../numeric/sequences.ts';
import type { Problem } from './problem.ts';

type Design = Pick<Problem, 'subjects' | 'holdOut'>;

/** Sets of subjects that can take each other's place: of one size, and held out together. Each lists places in `rows`. */
export function exchangeable({ subjects, holdOut }: Design, rows: Int32Array): number[][][] {
  const units = Map.groupBy(rows.keys(), (i) => subjects[rows[i]]).values();
  return [...Map.groupBy(units, (unit) => `${unit.length} ${holdOut?.codes[rows[unit[0]]]}`).values()];
}

/** Subjects move whole, since their rows resemble each other in every table whether or not the tables are linked. */
export function shuffledRows(block: Block, design: Design, rows: Int32Array, random: Random): Block {
  const sources = range(rows.length);
  for (const peers of exchangeable(design, rows))
    random.shuffle([...peers]).forEach((donor, k) => peers[k].forEach((row, r) => (sources[row] = donor[r])));
  const { values: from, rows: n, cols } = asDense(block.x);
  const to = uninitialised(n * cols);
  for (let start = 0; start < to.length; start += n)
    for (let i = 0; i < n; i++) to[start + i] = from[start + sources[i]];
  return { ...block, x: new DenseMatrix(n, cols, to) };
}

export function shuffledColumns(block: Block, random: Random): Block {
  const x = DenseMatrix.from(block.x);
  for (const column of x.columns()) random.shuffle(column);
  return { ...block, x };
}
