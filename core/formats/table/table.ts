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
  /** Null for a worksheet, whose numbers are stored as numbers. */
  separator: string | null;
  /** Visits the rows that are not blank, until `visit` returns false. */
  scan(decimal: DecimalMark, visit: (row: Row) => boolean): Promise<void>;
}

/** Outer spaces go, and an accent that macOS stores apart joins its letter. All else stays verbatim. */
export const tidy = (text: string): string =>
  (/[\u0300-\u036f\u3099\u309a\u1160-\u11ff]/.test(text) ? text.normalize() : text).trim();

export function cellsOf(row: Row, count = row.count): string[] {
  const cells: string[] = [];
  for (let j = 0; j < count; j++) cells.push(row.text(j));
  return cells;
}

export const isFilled = (row: Row, j: number): boolean =>
  j < row.count && (!Number.isNaN(row.values[j]) || row.text(j) !== '');

export function filledCount(row: Row): number {
  let count = 0;
  for (let j = 0; j < row.count; j++) if (isFilled(row, j)) count++;
  return count;
}

/** The number of cells up to the last that holds something. */
export function filledWidth(row: Row): number {
  let width = row.count;
  while (width > 0 && !isFilled(row, width - 1)) width--;
  return width;
}

/** A comment, the fence of a pasted code block, or Excel's line that names the separator. */
export function isRemark(row: Row): boolean {
  if (!Number.isNaN(row.values[0])) return false;
  const first = row.text(0);
  if (!/^(#(?!N\/A|\d+$)|```|;|sep=)/.test(first)) return false;
  // A sample may be called "#A1".
  return (
    /^#( |$)/.test(first) ||
    2 * row.values.subarray(0, row.count).filter(Number.isFinite).length < row.count - 1 ||
    row.count < 3
  );
}

/** The first rows: enough to guess from, and few if they are long. */
export async function headOf(table: Table, decimal: DecimalMark): Promise<Row[]> {
  const rows: Row[] = [];
  let [cells, long] = [0, 0];
  await table.scan(decimal, (row) => {
    rows.push(row.copy());
    cells += row.count;
    if (row.count > 1000) long++;
    return rows.length < 200 && (cells < 100_000 || long < 8);
  });
  return rows;
}

export function withoutFirstLines(table: Table, lines: number): Table {
  return { ...table, scan: (decimal, visit) => table.scan(decimal, (row) => row.line <= lines || visit(row)) };
}
