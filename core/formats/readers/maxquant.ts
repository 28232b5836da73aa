// MaxQuant's proteinGroups.txt: several blocks of per-sample columns, of which one is wanted.
import { counted, listed, quoted } from '../../api/words.ts';
import { type Contents, setting } from '../reading.ts';
import { Grid } from '../table/grid.ts';
import { isUnitsRow } from '../table/odd-rows.ts';
import type { OpenTable } from '../table/open.ts';
import { cellsOf, type Row } from '../table/table.ts';

/** In order of preference. */
const QUANTITIES = ['LFQ intensity', 'Reporter intensity corrected', 'Intensity', 'iBAQ', 'MS/MS count'];
const FLAGS = ['Reverse', 'Potential contaminant', 'Contaminant', 'Only identified by site'];
const IDS = ['Protein IDs', 'Majority protein IDs'];
const DETAILS = ['Gene names', 'Protein names', 'Majority protein IDs'];

/** Versions of MaxQuant differ in their capitals. */
const same = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();
const inBlock = (name: string, quantity: string) =>
  same(name.slice(0, quantity.length + 1), `${quantity} `) && !same(name, 'iBAQ peptides');

function isHeader(row: Row): boolean {
  const names = row.count < 20_000 && Number.isNaN(row.values[row.count - 1]) ? cellsOf(row) : [];
  return (
    names.some((name) => IDS.some((id) => same(name, id))) &&
    names.some((name) => QUANTITIES.some((quantity) => inBlock(name, quantity)))
  );
}

export const looksLikeMaxQuant = (head: Row[]): boolean => head.slice(0, 5).some(isHeader);

export async function readMaxQuant({ table, head, cells, reading }: OpenTable): Promise<Contents> {
  const header = head.find(isHeader) ?? head[0];
  const names = cellsOf(header);
  const columnsOf = (wanted: string[]) =>
    wanted.map((name) => names.findIndex((other) => same(name, other))).filter((j) => j >= 0);
  const blocks = QUANTITIES.filter((quantity) => names.some((name) => inBlock(name, quantity)));
  const quantity = reading.settle('quantity', reading.options.quantity ?? blocks[0] ?? QUANTITIES[0], blocks);
  const data = [...names.keys()].filter((j) => inBlock(names[j], quantity));
  if (data.length === 0) {
    const present =
      blocks.length > 0
        ? `Set ${setting('quantity')} to one of ${listed(blocks.map(quoted))}`
        : `Check ${setting('format')}`;
    throw reading.error(`no column starts with ${quoted(quantity)}. ${present}.`, header.line);
  }
  const [id = 0] = columnsOf(IDS);
  const [flags, details] = [columnsOf(FLAGS), columnsOf(DETAILS).filter((j) => j !== id)];
  let flagged = 0;
  const grid = await Grid.read(table, reading, cells, {
    names,
    firstLine: header.line + 1,
    textColumns: [id, ...details],
    divert: (row) =>
      isUnitsRow(row, id, cells) ||
      (flags.some((j) => row.text(j) === '+') && !reading.options.keep?.includes(row.text(id)) && ++flagged > 0),
  });
  if (flagged > 0)
    reading.note(`Left out ${counted(flagged, 'row')} marked as reverse, contaminant or only identified by site.`);
  if (!reading.options.quantity && blocks.length > 1)
    reading.note(`The values are ${quoted(quantity)}. For another block, set ${setting('quantity')}.`);
  return {
    format: 'maxquant',
    ...(await grid.variablesInRows(id, data)),
    sampleNames: data.map((j) => names[j].slice(quantity.length + 1)),
    variableAnnotations: await grid.annotations(details),
    zerosAreMissing: quantity !== 'MS/MS count',
  };
}
