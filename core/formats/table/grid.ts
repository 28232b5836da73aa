// One pass over a table: every cell as a double, and text only for the few columns and rows that hold labels.
import { counted, quoted } from '../../api/words.ts';
import { type StoredDense, storedDense } from '../../data/stored-matrix.ts';
import type { Annotation } from '../../data/dataset.ts';
import { type Reading, setting } from '../reading.ts';
import type { CellReader } from './cells.ts';
import { badCell, checkSummary } from './faults.ts';
import { filledWidth, isRemark, type Row, type Table } from './table.ts';

export interface GridPlan {
  /** One for each column; empty where the header gives none. */
  names: string[];
  /** Rows above this line are not data. */
  firstLine: number;
  /** Columns whose text will probably be needed. Any other costs a second pass. */
  textColumns: number[];
  /** Returns true to take a row out of the grid. */
  divert?: (row: Row) => boolean;
}

/** More labels than this would not fit in memory as strings. */
const MOST_TEXT_CELLS = 30_000_000;

export class Grid {
  /** The line of each row. */
  readonly lines: number[] = [];
  /** For each column, how many cells are missing, and how many are neither missing nor numbers. */
  readonly missing: Int32Array;
  readonly texts: Int32Array;
  readonly firstText = new Map<number, { line: number; text: string }>();
  readonly names: string[];
  readonly cells: CellReader;
  private readonly table: Table;
  private readonly reading: Reading;
  private readonly kept = new Map<number, string[]>();
  /** Row after row. The number of rows is not known beforehand. */
  private readonly blocks: Float64Array[] = [];
  private readonly blockRows: number;
  private readonly namedWidth: number;

  private constructor(table: Table, reading: Reading, cells: CellReader, { names, textColumns }: GridPlan) {
    [this.table, this.reading, this.cells, this.names] = [table, reading, cells, names];
    this.missing = new Int32Array(names.length);
    this.texts = new Int32Array(names.length);
    this.blockRows = Math.max(16, Math.floor(2 ** 15 / names.length));
    this.namedWidth = names.findLastIndex((name) => name !== '') + 1;
    for (const j of textColumns) this.kept.set(j, []);
  }

  static async read(table: Table, reading: Reading, cells: CellReader, plan: GridPlan): Promise<Grid> {
    const grid = new Grid(table, reading, cells, plan);
    await table.scan(cells.decimal, (row) => {
      if (row.line < plan.firstLine) return true;
      const isComment =
        isRemark(row) && (filledWidth(row) === 1 || (row.count !== plan.names.length && /^# /.test(`${row.text(0)} `)));
      if (!isComment && !plan.divert?.(row)) grid.add(row);
      return true;
    });
    return grid;
  }

  checkWidth(row: Row): void {
    const width = this.names.length;
    if (row.count >= this.namedWidth && (row.count <= width || filledWidth(row) <= width)) return;
    const fix =
      row.count < width
        ? 'The file may be cut short. Complete the line, with empty cells for missing values, or remove it.'
        : `Put quotes round any cell that holds the separator, or check ${setting('separator')} and ${setting('skip')}.`;
    const found = `the line that starts with ${quoted(row.text(0))} has ${counted(row.count, 'cell')}`;
    throw this.reading.error(`${found}, but the table has ${counted(width, 'column')}. ${fix}`, row.line);
  }

  private add(row: Row): void {
    this.checkWidth(row);
    const [i, width] = [this.lines.length, this.names.length];
    this.reading.checkSize(i + 1, width, (i + 1) * width, row.line);
    if (i % this.blockRows === 0) this.blocks.push(new Float64Array(this.blockRows * width));
    const block = this.blocks[this.blocks.length - 1];
    const offset = (i % this.blockRows) * width;
    const { values, count } = row;
    for (let j = 0; j < width; j++) {
      const value = j < count ? values[j] : NaN;
      block[offset + j] = Number.isNaN(value) ? this.otherCell(row, j) : value;
    }
    for (const code of this.cells.numericCodes) {
      for (let k = offset; k < offset + width; k++) if (block[k] === code) block[k] = NaN;
    }
    for (const [j, texts] of this.kept) texts.push(row.text(j));
    this.lines.push(row.line);
  }

  private otherCell(row: Row, j: number): number {
    const text = row.text(j);
    if (this.cells.isMissing(text)) {
      this.missing[j]++;
      return NaN;
    }
    const value = this.cells.number(text);
    if (Number.isNaN(value) && this.texts[j]++ === 0) this.firstText.set(j, { line: row.line, text });
    return value;
  }

  numbers(j: number): number {
    return this.lines.length - this.missing[j] - this.texts[j];
  }

  column(j: number): Float64Array {
    const { blocks, blockRows, names } = this;
    return Float64Array.from(
      this.lines,
      (_, i) => blocks[Math.floor(i / blockRows)][(i % blockRows) * names.length + j],
    );
  }

  /** The cells of some columns as they were written. */
  async textOf(columns: readonly number[]): Promise<string[][]> {
    const wanted = [...new Set(columns)].filter((j) => !this.kept.has(j)).map((j): [number, string[]] => [j, []]);
    if (wanted.length * this.lines.length > MOST_TEXT_CELLS) {
      this.refuseText(columns);
      throw this.reading.error(
        `${counted(wanted.length, 'column')} of labels are too many. Remove some from the file.`,
      );
    }
    let i = 0;
    if (wanted.length > 0 && this.lines.length > 0) {
      await this.table.scan(this.cells.decimal, (row) => {
        if (row.line !== this.lines[i]) return true;
        for (const [j, texts] of wanted) texts.push(row.text(j));
        return ++i < this.lines.length;
      });
    }
    for (const [j, texts] of wanted) this.kept.set(j, texts);
    return columns.map((j) => this.kept.get(j) ?? []);
  }

  /** Such as `3 ("dose")`. */
  columnLabel(j: number): string {
    return this.names[j] && this.names[j] !== `column ${j + 1}` ? `${j + 1} (${quoted(this.names[j])})` : String(j + 1);
  }

  /** The chosen columns as a matrix with samples in rows. Refuses a cell that is not a number. */
  matrix(columns: readonly number[], samples: 'rows' | 'columns'): StoredDense {
    this.refuseText(columns);
    const { blocks, blockRows, names, lines } = this;
    const [height, width, chosen] = [lines.length, names.length, columns.length];
    const matrix = samples === 'rows' ? storedDense(height, chosen) : storedDense(chosen, height);
    const [rowStep, columnStep] = samples === 'rows' ? [1, height] : [chosen, 1];
    const { values } = matrix;
    blocks.forEach((block, b) => {
      const rows = Math.min(blockRows, height - b * blockRows);
      for (let c = 0; c < chosen; c++) {
        let to = b * blockRows * rowStep + c * columnStep;
        for (let i = 0, from = columns[c]; i < rows; i++, from += width, to += rowStep) values[to] = block[from];
      }
    });
    return matrix;
  }

  /** For the formats that have a row for each variable. */
  async variablesInRows(
    id: number,
    samples: readonly number[],
  ): Promise<{ matrix: StoredDense; variableNames: string[] }> {
    const [variableNames] = await this.textOf([id]);
    checkSummary(variableNames.at(-1) ?? '', 'row', this.reading, this.lines.at(-1));
    return { matrix: this.matrix(samples, 'columns'), variableNames };
  }

  async annotations(columns: readonly number[], nameOf = (j: number) => this.names[j]): Promise<Annotation[]> {
    return (await this.textOf(columns)).map((texts, k) => ({
      name: nameOf(columns[k]),
      values: this.cells.labels(texts),
    }));
  }

  refuseText(columns: readonly number[]): void {
    let first: { j: number; line: number; text: string } | undefined;
    let others = -1;
    for (const j of columns) {
      const cell = this.texts[j] > 0 && this.firstText.get(j);
      if (cell && (!first || cell.line < first.line)) first = { j, ...cell };
      others += this.texts[j];
    }
    if (!first) return;
    const column = this.reading.columns.length > 0 ? this.names[first.j] || `column ${first.j + 1}` : undefined;
    throw badCell(this.reading, first.text, first.line, this.columnLabel(first.j), { column, others });
  }
}
