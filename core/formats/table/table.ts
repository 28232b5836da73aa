/** One line of cells. A scan reuses it for the next line, so keep a `copy`. */
export interface Row {
  line: number;
  count: number;
  /** The cells that are plainly numbers. All others are NaN. */
  values: Float64Array;
  /** Without quotes or outer spaces. Empty past the end of the row. */
  text(j: number): string;
  copy(): Row;
}

export type DecimalMark = 'point' | 'comma';

/** Rows of cells, from a text file or a worksheet. */
export interface Table {
  format: string;
  /** Visits the rows that are not blank, until `visit` returns false. */
  scan(decimal: DecimalMark, visit: (row: Row) => boolean | undefined): Promise<void>;
}

export const cellsOf = (row: Row, count = row.count): string[] => Array.from({ length: count }, (_, j) => row.text(j));

export const isFilled = (row: Row, j: number): boolean =>
  j < row.count && (!Number.isNaN(row.values[j]) || row.text(j) !== '');

/** The number of cells up to the last that holds something. */
export function filledWidth(row: Row): number {
  let width = row.count;
  while (width > 0 && !isFilled(row, width - 1)) width--;
  return width;
}

/** The first rows: enough to guess from, and few if they are long. */
export async function headOf(table: Table, decimal: DecimalMark): Promise<Row[]> {
  const rows: Row[] = [];
  let cells = 0;
  await table.scan(decimal, (row) => {
    rows.push(row.copy());
    cells += row.count;
    return rows.length < 8 || (rows.length < 200 && cells < 100_000);
  });
  return rows;
}
