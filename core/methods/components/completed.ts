import type { Cell, Table } from '../../api/result.ts';
import type { Cells } from '../../numeric/cells.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { tabulate } from '../../numeric/sequences.ts';
import type { Block } from '../input.ts';

/** Undoing a centring leaves rounding error, which would turn an observed 0.1 into 0.09999999999999998. */
function tidied(value: number, centre: number): number {
  if (value === 0 || centre === 0) return value;
  const digits = 14 - Math.max(0, Math.ceil(Math.log10(Math.abs(centre / value))));
  return digits < 1 ? 0 : Number(value.toPrecision(digits));
}

/** The table with its scaling undone, and with `imputed`, which is on the prepared scale, in these cells. */
export function completedTable(block: Block, { starts, rows }: Cells, imputed: ArrayLike<number>): Table {
  const x = DenseMatrix.from(block.x);
  for (let j = 0; j < x.cols; j++) for (let e = starts[j]; e < starts[j + 1]; e++) x.set(rows[e], j, imputed[e]);
  return {
    columns: ['sample', ...tabulate(x.cols, block.variableName)],
    rows: tabulate(x.rows, (i): Cell[] => [
      block.sampleName(i),
      ...tabulate(x.cols, (j) => tidied(block.unscaled(x.get(i, j), j), block.unscaled(0, j))),
    ]),
  };
}
