// A table on pages: its heading repeats on each, and one too wide for the page goes on in further panels.
import { total } from '../../numeric/statistics.ts';
import type { ReportTable } from '../document.ts';
import { INK } from '../look.ts';
import { lineHeight, type Sheet, type Style } from './sheet.ts';

const CELL: Style = { size: 8, leading: 1.3 };
const HEAD: Style = { ...CELL, bold: true };
const NUMBER: Style = { ...CELL, tabular: true };
const GAP = 12;
const WIDEST_GAP = 34;
const PADDING = 2.4;
/** A longer word is broken, rather than push the other columns off the page. */
const LONGEST_WORD = 130;
/** Text is not squeezed into a narrower column than this. */
const NARROWEST_TEXT = 84;
/** A page never holds fewer rows of a table. */
const FEWEST_ROWS = 4;
/** A table no taller than this stays on one page. */
const UNBROKEN = 250;
const LANE_GAP = 28;
const LANE_ROWS = 8;

interface Column {
  index: number;
  numeric: boolean;
  least: number;
  /** The width at which nothing wraps. */
  most: number;
}

function columnsOf(sheet: Sheet, { columns, rows }: ReportTable): Column[] {
  const longest = (texts: string[], style: Style) => Math.max(0, ...texts.map((text) => sheet.measure(text, style)));
  return columns.map(({ heading, numeric }, index) => {
    const [head, cells] = [sheet.spell(heading), rows.map((row) => sheet.spell(row[index]))];
    const body = longest(cells, numeric ? NUMBER : CELL);
    const words = numeric
      ? body
      : Math.max(
          Math.min(body, NARROWEST_TEXT),
          longest(
            cells.flatMap((cell) => cell.split(' ')),
            CELL,
          ),
        );
    const least = Math.min(LONGEST_WORD, Math.max(words, longest(head.split(' '), HEAD))) + 1;
    return { index, numeric, least, most: Math.max(least, body + 1, sheet.measure(head, HEAD) + 1) };
  });
}

const span = (widths: number[]): number => total(widths) + GAP * (widths.length - 1);

/** Each begins with the names. */
function panelsOf([names, ...others]: Column[], width: number): Column[][] {
  const panels = [[names]];
  for (const column of others) {
    const last = panels[panels.length - 1];
    if (span([...last, column].map(({ least }) => least)) <= width) last.push(column);
    else panels.push([names, column]);
  }
  return panels;
}

/** Spare room goes first to the columns that need least to stop wrapping. */
function widthsOf(panel: Column[], width: number): number[] {
  const widths = panel.map(({ least }) => least);
  const wants = panel.map(({ least, most }, j) => ({ j, want: most - least })).sort((a, b) => a.want - b.want);
  wants.forEach(({ j, want }, k) => (widths[j] += Math.min(want, (width - span(widths)) / (wants.length - k))));
  return widths;
}

interface Row {
  heading: boolean;
  height: number;
  cells: { lines: string[]; style: Style; numeric: boolean; width: number }[];
}

function rowOf(sheet: Sheet, texts: string[], panel: Column[], widths: number[], heading = false): Row {
  const tallest = Math.floor((sheet.bottom - sheet.top) / lineHeight(CELL) / (FEWEST_ROWS + 2));
  const cells = panel.map(({ index, numeric }, j) => {
    const style = heading ? HEAD : numeric ? NUMBER : CELL;
    const all = sheet.wrap(texts[index], widths[j], style);
    return {
      lines: all.length > tallest ? [...all.slice(0, tallest - 1), '…'] : all,
      style,
      numeric,
      width: widths[j],
    };
  });
  return {
    heading,
    cells,
    height: 2 * PADDING + lineHeight(CELL) * Math.max(...cells.map(({ lines }) => lines.length)),
  };
}

function drawRow(sheet: Sheet, { heading, height, cells }: Row, left: number, gap: number): void {
  let x = left;
  for (const { lines, style, numeric, width } of cells) {
    const top = heading ? height - PADDING - lines.length * lineHeight(CELL) : PADDING;
    sheet.place(lines, numeric ? x + width : x, sheet.y + top, style, Number(numeric));
    x += width + gap;
  }
  sheet.y += height;
  sheet.rule(heading ? INK.rule : INK.faintRule, heading ? 0.7 : 0.3, left, x - gap);
}

const heightOf = (rows: Row[]): number => total(rows.map(({ height }) => height));

function drawPanel(sheet: Sheet, table: ReportTable, panel: Column[], title: Title): void {
  // A long, narrow table runs down two or three lanes of each page, as in a newspaper.
  const fitting = Math.floor((sheet.width + LANE_GAP) / (span(panel.map(({ most }) => most)) + LANE_GAP));
  const lanes = Math.max(1, Math.min(3, fitting, Math.floor(table.rows.length / LANE_ROWS)));
  const lane = (sheet.width + LANE_GAP) / lanes - LANE_GAP;
  const widths = widthsOf(panel, lane);
  // Lanes stay further apart than the columns within them.
  const gap = Math.min(
    lanes > 1 ? 0.7 * LANE_GAP : WIDEST_GAP,
    (lane - total(widths)) / Math.max(1, widths.length - 1),
  );
  const pitch = lanes > 1 ? Math.min(lane + LANE_GAP, total(widths) + gap * (widths.length - 1) + 2 * LANE_GAP) : 0;
  const head = rowOf(
    sheet,
    table.columns.map(({ heading }) => heading),
    panel,
    widths,
    true,
  );
  const rows = table.rows.map((texts) => rowOf(sheet, texts, panel, widths));
  const whole = heightOf(rows.slice(0, Math.ceil(rows.length / lanes)));
  title.open(head.height + (whole < UNBROKEN ? whole : heightOf(rows.slice(0, FEWEST_ROWS))));
  while (rows.length > 0) {
    const [top, needed] = [sheet.y, Math.ceil(rows.length / lanes)];
    let depth = needed;
    while (depth > 1 && top + head.height + heightOf(rows.slice(0, depth)) > sheet.bottom + 0.01) depth--;
    if (depth < needed && needed >= 2 * FEWEST_ROWS) depth = Math.min(depth, needed - FEWEST_ROWS);
    let lowest = top;
    for (let k = 0; k < lanes && rows.length > 0; k++) {
      sheet.y = top;
      for (const row of [head, ...rows.splice(0, depth)]) drawRow(sheet, row, sheet.left + k * pitch, gap);
      lowest = Math.max(lowest, sheet.y);
    }
    sheet.y = lowest;
    if (rows.length === 0) break;
    sheet.turn();
    title.resume(0);
  }
}

/** Each sets what stands above the rows, on a page with room for `following`. */
export interface Title {
  open(following: number): void;
  resume(following: number): void;
}

export function drawTable(sheet: Sheet, table: ReportTable, title: Title): void {
  if (table.rows.length === 0) return title.open(0);
  panelsOf(columnsOf(sheet, table), sheet.width).forEach((panel, k) =>
    drawPanel(sheet, table, panel, k === 0 ? title : { ...title, open: title.resume }),
  );
}
