// Lines of "row column value", which Matrix Market and the bag of words share.
import { formatCount, quoted } from '../../api/words.ts';
import type { StoredSparse } from '../../data/stored-matrix.ts';
import type { Reading } from '../reading.ts';
import { SparseBuilder } from '../sparse.ts';
import { CellReader } from '../table/cells.ts';
import { badCell } from '../table/faults.ts';
import { filledWidth, isRemark, type Row, type Table } from '../table/table.ts';

export interface EntryPlan {
  /** The line that gives the number of entries. They follow it. */
  line: number;
  /** The largest first and second index. */
  sizes: [number, number];
  entries: number;
  /** Which of the two indices is the sample. */
  sampleIndex: 0 | 1;
  /** A line has no value, and means 1. */
  pattern?: boolean;
  /** A line also stands for its mirror image. */
  symmetric?: boolean;
}

export async function readEntries(table: Table, plan: EntryPlan, reading: Reading): Promise<StoredSparse> {
  const { sizes, sampleIndex, pattern, symmetric } = plan;
  const [rows, cols] = [sizes[sampleIndex], sizes[1 - sampleIndex]];
  reading.checkSize(rows, cols, plan.entries * (symmetric ? 2 : 1), plan.line);
  const cells = new CellReader('point', reading.options.missing);
  const builder = new SparseBuilder();
  let found = 0;

  function index(row: Row, k: number): number {
    const value = row.values[k];
    if (Number.isInteger(value) && value >= 1 && value <= sizes[k]) return value - 1;
    const message = `${quoted(row.text(k))} is not an index from 1 to ${formatCount(sizes[k])}. Correct it, or the sizes in the header.`;
    throw reading.error(message, row.line, String(k + 1));
  }

  await table.scan('point', (row) => {
    if (row.line <= plan.line || isRemark(row)) return true;
    if (filledWidth(row) !== (pattern ? 2 : 3)) {
      const parts = pattern ? 'two indices' : 'two indices and a value';
      throw reading.error(
        `the line that starts with ${quoted(row.text(0))} should have ${parts}. Correct it, or copy the file again.`,
        row.line,
      );
    }
    const [i, j] = [index(row, sampleIndex), index(row, 1 - sampleIndex)];
    let value = pattern ? 1 : cells.value(row, 2);
    if (Number.isNaN(value) && cells.kind(row, 2) === 'text') throw badCell(reading, row.text(2), row.line, '3');
    if (cells.numericCodes.includes(value)) value = NaN;
    if (++found > plan.entries) return true;
    builder.add(i, j, value);
    if (symmetric && i !== j) builder.add(j, i, value);
    return true;
  });
  reading.checkCount(found, plan.entries, 'entries', plan.line);
  return builder.build(rows, cols, (i, j) => {
    const pair = sampleIndex === 0 ? `${i + 1} ${j + 1}` : `${j + 1} ${i + 1}`;
    return reading.error(`two lines start with "${pair}". Keep one of them.`);
  });
}
