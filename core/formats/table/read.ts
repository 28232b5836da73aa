import type { Contents, Reading } from '../reading.ts';
import { ID_NAME, numbered } from '../names.ts';
import { CellReader } from './cells.ts';
import { Grid } from './grid.ts';
import { cellsOf, headOf, type Table } from './table.ts';

export async function readTable(table: Table, reading: Reading): Promise<Contents> {
  const { options } = reading;
  const cells = new CellReader(options.decimal ?? 'point', options.missing);
  const [header, ...body] = await headOf(table, cells.decimal);
  if (body.length === 0) throw reading.error('there are no rows of data. Check that the file was saved in full.');
  const names = cellsOf(header);
  const named = new Set([...(options.labels ?? []), ...(options.ignore ?? [])]);
  const all = [...names.keys()];
  const textColumns = all.filter((j) => j === 0 || named.has(names[j]) || cells.kind(body[0], j) === 'text');
  const grid = await Grid.read(table, reading, cells, { names, firstLine: header.line + 1, textColumns });

  const [first] = await grid.textOf([0]);
  const isLabel = (j: number) => named.has(names[j]) || grid.texts[j] > grid.numbers(j);
  const hasIds =
    names[0] === '' ||
    ID_NAME.test(names[0]) ||
    (grid.texts[0] > grid.numbers(0) && new Set(first).size === first.length);
  const others = all.slice(hasIds ? 1 : 0);
  const labels = all.filter((j) => (hasIds && j === 0 ? named.has(names[0]) : isLabel(j)));
  const data = others.filter((j) => !isLabel(j));
  if (data.length === 0) throw reading.error('no column holds numbers. Check the separator and the decimal mark.');
  const annotations = (await grid.textOf(labels)).map((texts, k) => ({
    name: names[labels[k]],
    values: cells.labels(texts),
  }));
  const [rowNames, columnNames] = [hasIds ? first : numbered(first.length), data.map((j) => names[j])];
  const samples = options.samples ?? 'rows';
  const common = { format: table.format, matrix: grid.matrix(data, samples) };
  return samples === 'rows'
    ? { ...common, sampleNames: rowNames, variableNames: columnNames, sampleAnnotations: annotations }
    : { ...common, sampleNames: columnNames, variableNames: rowNames, variableAnnotations: annotations };
}
