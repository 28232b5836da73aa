// Sheets that describe the samples or the variables of a dataset, joined by ID.
import { counted, listed, quoted } from '../api/words.ts';
import type { Annotation, Dataset } from '../data/dataset.ts';
import type { Reading } from './reading.ts';
import { CellReader } from './table/cells.ts';
import { cellsOf, filledWidth, type Table } from './table/table.ts';

export interface Sheet {
  reading: Reading;
  columns: { name: string; texts: string[] }[];
  lines: number[];
  cells: CellReader;
}

export async function readSheet(table: Table, reading: Reading): Promise<Sheet> {
  const cells = new CellReader(reading.options.decimal ?? 'point', reading.options.missing);
  const sheet: Sheet = { reading, columns: [], lines: [], cells };
  await table.scan(cells.decimal, (row) => {
    if (sheet.columns.length === 0) {
      if (!row.text(0).startsWith('#')) sheet.columns = cellsOf(row).map((name) => ({ name, texts: [] }));
      return true;
    }
    if (filledWidth(row) > sheet.columns.length) {
      throw reading.error(
        'there are more cells than headers. Put quotes round any cell that holds the separator.',
        row.line,
      );
    }
    sheet.columns.forEach(({ texts }, j) => texts.push(row.text(j)));
    sheet.lines.push(row.line);
    return true;
  });
  if (sheet.lines.length === 0) throw reading.error('the sheet has no rows. Check that it was saved in full.');
  return sheet;
}

/** The column of a sheet that holds the most of these names. */
export function bestKey(sheet: Sheet, names: readonly string[]): { key: number; matches: number } {
  const wanted = new Set(names);
  const counts = sheet.columns.map(({ texts }) => new Set(texts.filter((text) => wanted.has(text))).size);
  const matches = counts.reduce((a, b) => Math.max(a, b), 0);
  return { key: counts.indexOf(matches), matches };
}

const examples = (names: readonly string[]) => listed(names.map(quoted));

export function joinSheet(dataset: Dataset, sheet: Sheet, reading: Reading): void {
  const sides = [
    { what: 'sample', names: dataset.sampleNames, annotations: dataset.sampleAnnotations },
    { what: 'variable', names: dataset.variableNames, annotations: dataset.variableAnnotations },
  ].slice(dataset.kind === 'covariance' ? 1 : 0);
  const agreement = (matches: number, names: string[]) => matches / (names.length + sheet.lines.length - matches);
  const [{ what, names, annotations, key, matches }] = sides
    .map((side) => ({ ...side, ...bestKey(sheet, side.names) }))
    .sort((a, b) => agreement(b.matches, b.names) - agreement(a.matches, a.names));
  if (matches === 0) {
    const wanted = sides.map((side) => `${side.what}s (such as ${quoted(side.names[0])})`).join(' or ');
    throw sheet.reading.error(`no column holds the names of the ${wanted} of ${reading.name}. Add a column with them.`);
  }
  const ids = sheet.columns[key].texts;
  const known = new Set(names);
  const rowOf = new Map<string, number>();
  ids.forEach((id, i) => {
    const earlier = rowOf.get(id);
    if (earlier === undefined) rowOf.set(id, i);
    else if (known.has(id) && sheet.columns.some(({ texts }) => texts[i] !== texts[earlier])) {
      const message = `${quoted(id)} is also on line ${sheet.lines[earlier]}, with other values. Keep one of the two.`;
      throw sheet.reading.error(message, sheet.lines[i], String(key + 1));
    }
  });
  const rows = names.map((name) => rowOf.get(name));
  sheet.columns.forEach(({ name, texts }, j) => {
    if (j === key || (name === '' && texts.every((text) => text === ''))) return;
    const values = sheet.cells.labels(rows.map((i) => (i === undefined ? '' : texts[i])));
    addAnnotation(annotations, { name: name || `column ${j + 1}`, values }, sheet.reading.name, reading);
  });
  const absent = names.filter((name) => !rowOf.has(name));
  const unused = [...rowOf.keys()].filter((id) => !known.has(id));
  if (absent.length > 0)
    reading.note(`${sheet.reading.name} has no row for ${counted(absent.length, what)}: ${examples(absent)}.`);
  if (unused.length > 0) {
    reading.note(`${counted(unused.length, 'row')} of ${sheet.reading.name} matched no ${what}: ${examples(unused)}.`);
  }
}

function addAnnotation(annotations: Annotation[], added: Annotation, source: string, reading: Reading): void {
  const namesake = annotations.find(({ name }) => name === added.name);
  if (!namesake) annotations.push(added);
  else if (added.values.some((value, k) => value !== null && value !== namesake.values[k])) {
    const name = `${added.name} (${source})`;
    annotations.push({ ...added, name });
    reading.note(
      `${quoted(added.name)} in ${source} differs from the column of that name, and is kept as ${quoted(name)}.`,
    );
  }
}
