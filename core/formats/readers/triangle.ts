// Half of a correlation or covariance matrix, as papers print it: with or without names and the diagonal.
import { counted } from '../../api/words.ts';
import { type StoredDense, storedDense } from '../../data/stored-matrix.ts';
import { covarianceContents, impossibleEntry } from '../covariance.ts';
import { numbered } from '../names.ts';
import type { Contents } from '../reading.ts';
import type { CellReader } from '../table/cells.ts';
import { badCell } from '../table/faults.ts';
import type { OpenTable } from '../table/open.ts';
import { cellsOf, filledCount, isRemark, type Row } from '../table/table.ts';

/** The rows of numbers, below a title or a header. */
function bodyOf(head: Row[], cells: CellReader): { header: Row | undefined; rows: Row[] } {
  const all = head.filter((row) => !isRemark(row));
  const isNumbering = (row: Row) => filledCount(row) > 2 && cells.numbers(row).every((value, k) => value === k + 1);
  const start = all.findIndex((row, i) => cells.numbers(row).length > 0 && !(i < 2 && isNumbering(row)));
  return {
    header: all.slice(0, Math.max(0, start)).find((row) => filledCount(row) > 2),
    rows: start < 0 ? [] : all.slice(start),
  };
}

export function looksLikeTriangle(head: Row[], cells: CellReader): boolean {
  const [last, previous] = head
    .filter((row) => !isRemark(row))
    .slice(-2)
    .map((row) => cells.numbers(row).length);
  if (last === previous) return false;
  const { header, rows } = bodyOf(head, cells);
  // Text in a cell is a fault to report, so it counts as a value here.
  const lengths = rows.map(
    (row) =>
      cellsOf(row).filter((_, j) => (j === 0 ? cells.kind(row, j) === 'number' : cells.kind(row, j) !== 'missing'))
        .length,
  );
  const fits = (length: (i: number) => number) =>
    lengths.filter((found, i) => found === length(i)).length >= Math.max(3, 0.75 * rows.length);
  if (!fits((i) => i + 1) && !fits((i) => lengths[0] - i)) return false;
  // Samples whose last values are missing can make a triangle too, but their names are not in the header.
  const names = header ? cellsOf(header) : [];
  return (
    !header ||
    cells.numbers(header).length > 0 ||
    rows.slice(0, -1).every((row) => cells.kind(row, 0) !== 'text' || names.includes(row.text(0)))
  );
}

function filled(rows: Float64Array[], hasDiagonal: boolean, upper: boolean): StoredDense {
  const shift = hasDiagonal ? 0 : 1;
  const p = rows.length + shift;
  const matrix = storedDense(p, p);
  for (let j = 0; j < p; j++) matrix.values[j * p + j] = 1;
  rows.forEach((row, r) =>
    row.forEach((value, k) => {
      const [i, j] = upper ? [r, r + k + shift] : [r + shift, k];
      matrix.values[j * p + i] = matrix.values[i * p + j] = value;
    }),
  );
  return matrix;
}

export async function readTriangle({ table, head, cells, reading }: OpenTable): Promise<Contents> {
  const { header, rows: top } = bodyOf(head, cells);
  const named = top.length > 0 && top.every((row) => cells.kind(row, 0) === 'text');
  const upper = top.length > 1 && cells.numbers(top[0]).length > cells.numbers(top[1]).length;
  const rows: Float64Array[] = [];
  const rowNames: string[] = [];
  let lastLine = 0;
  await table.scan(cells.decimal, (row) => {
    if (isRemark(row) || row.line <= (header?.line ?? 0)) return true;
    const values = cells.numbers(row);
    // Without the diagonal, one row has a name and no value.
    if (named && (row.line >= top[0].line || row.line === top[0].line - 1)) rowNames.push(row.text(0));
    if (row.line < (top[0]?.line ?? 0)) return true;
    const bad = [...Array(row.count).keys()].find((j) => (j > 0 || !named) && cells.kind(row, j) === 'text');
    if (bad !== undefined) throw badCell(reading, row.text(bad), row.line, String(bad + 1));
    if (values.length === 0 && upper) return true;
    const expected = upper ? (rows[0]?.length ?? values.length) - rows.length : rows.length + 1;
    if (values.length !== expected) {
      throw reading.error(
        `this row of the triangle has ${counted(values.length, 'number')}, not ${expected}. Complete or correct it.`,
        row.line,
      );
    }
    reading.checkSize(expected, expected, expected * expected, row.line);
    rows.push(Float64Array.from(values));
    lastLine = row.line;
    return true;
  });
  if (rows.length === 0 || (upper && rows[rows.length - 1].length > 1))
    throw reading.error('the triangle is cut short. Complete it.', lastLine);

  const headerNames = header && cells.numbers(header).length === 0 ? cellsOf(header).filter(Boolean) : [];
  const knownSize = named ? (header ? rowNames.length : undefined) : header && filledCount(header);
  const fitsSize = (hasDiagonal: boolean) =>
    ![rows.length, rows.length + 1].includes(knownSize ?? 0) || knownSize === rows.length + (hasDiagonal ? 0 : 1);
  const unit = rows.every((row) => row[upper ? 0 : row.length - 1] === 1);
  const [withIt, without] = [true, false].map(
    (hasDiagonal) => fitsSize(hasDiagonal) && !impossibleEntry(filled(rows, hasDiagonal, upper)),
  );
  const { diagonal } = reading.options;
  if (!diagonal && !unit && withIt && without) {
    const [yes, no] = [
      `covariances of ${rows.length} variables, with the diagonal`,
      `correlations of ${rows.length + 1} variables, without it`,
    ];
    throw reading.ask('diagonal', `the triangle could hold ${yes}, or ${no}.`, [
      ['yes', `It holds ${yes}`],
      ['no', `It holds ${no}`],
    ]);
  }
  const hasDiagonal = reading.settle('diagonal', diagonal ?? (unit || !without ? 'yes' : 'no')) === 'yes';
  const matrix = filled(rows, hasDiagonal, upper);
  const p = matrix.cols;
  if (!diagonal && !hasDiagonal)
    reading.note(`The triangle has no diagonal, so its ${rows.length} lines are the correlations of ${p} variables.`);
  const names = [rowNames.slice(-p), headerNames.slice(-p)].find((list) => list.length === p) ?? numbered(p);
  return covarianceContents({ format: 'triangle', matrix, sampleNames: names, variableNames: names }, matrix, reading);
}
