// The tables of a report, which is for reading. The CSV files and the workbook hold every cell.
import type { Result, Table } from '../api/result.ts';
import { counted, formatCount } from '../api/words.ts';
import { columnFormats, type ShownTable, shownTables } from '../figures/display.ts';
import type { Block } from './document.ts';

const MOST_COLUMNS = 16;
/** A reader goes through what a method found, and only glances at the rest. */
const FINDINGS = new Set(
  'loadings coefficients edges variableGroups clusters predictions comparison pairs consensus tuning folds'.split(' '),
);
const MOST_ROWS = { findings: 200, others: 20 };

/** These are the stuff of a figure, or of another program. */
const UNREAD = new Set(
  (
    'profile path roc tree dissimilarity selectedValues clusterValues variableValues crossCorrelations completed ' +
    'denoised permutations shuffles lossTrace heldOutAxes heldOutScores samples'
  ).split(' '),
);

export function tableBlock(title: string, caption: string, table: Table): Block {
  const formats = columnFormats(table);
  return {
    ...{ type: 'table', title, caption },
    columns: table.columns.map((heading, j) => ({ heading, numeric: formats[j].numeric })),
    rows: table.rows.map((row) => row.map((cell, j) => formats[j].format(cell))),
  };
}

function shortened({ name, title, caption, columns, rows }: ShownTable, label: string, stored: Table): Block {
  const most = MOST_ROWS[FINDINGS.has(name) ? 'findings' : 'others'];
  // A table is not cut for the sake of a few rows.
  const count = rows.length > 1.25 * most ? most : rows.length;
  const width = Math.max(columns.length, stored.columns.length);
  const cuts = [
    ...(count < rows.length ? [`${count} of ${counted(rows.length, 'row')}`] : []),
    ...(width > MOST_COLUMNS ? [`${MOST_COLUMNS} of ${counted(width, 'column')}`] : []),
  ];
  const notes = [
    caption.replace(/ These are the first \d+ of .*/, ''),
    cuts.length > 0 && `These are the first ${cuts.join(' and the first ')}; the CSV and XLSX exports hold them all.`,
    rows.length === 0 && 'It has no rows.',
  ];
  return tableBlock(`${label}. ${title}`, notes.filter(Boolean).join(' '), {
    columns: columns.slice(0, MOST_COLUMNS),
    rows: rows.slice(0, count).map((row) => row.slice(0, MOST_COLUMNS)),
  });
}

/** `label` gives the nth table its "Table n". */
export function tableBlocks(result: Result, label: (n: number) => string): Block[] {
  const { read = [], unread = [] } = Object.groupBy(shownTables(result), ({ name }) =>
    UNREAD.has(name) ? 'unread' : 'read',
  );
  const blocks = read.map((table, k) => shortened(table, label(k + 1), result.tables[table.name]));
  if (unread.length === 0) return blocks;
  const further = {
    title: 'Further tables',
    caption: 'These are in the CSV and XLSX exports.',
    columns: ['table', 'name', 'rows', 'columns'].map((heading, j) => ({ heading, numeric: j > 1 })),
    rows: unread.map(({ name, title }) => {
      const { rows, columns } = result.tables[name];
      return [title, name, formatCount(rows.length), formatCount(columns.length)];
    }),
  };
  return [...blocks, { type: 'table', ...further }];
}
