// GCT 1.2 and 1.3: a version line, a line of sizes, then variables by samples with annotations on both sides.
import type { Annotation } from '../../data/dataset.ts';
import type { Contents } from '../reading.ts';
import { Grid } from '../table/grid.ts';
import type { OpenTable } from '../table/open.ts';
import { cellsOf, filledWidth, type Row } from '../table/table.ts';

export const looksLikeGct = (head: Row[]): boolean => /^#1[.,][23]$/.test(head[0].text(0));

/** GCT 1.3 marks a missing annotation with -666. */
const withoutCode = ({ name, values }: Annotation) => ({
  name,
  values: values.map((value) => (value === '-666' ? null : value)),
});

export async function readGct({ table, head, cells, reading }: OpenTable): Promise<Contents> {
  const [, sizeRow, header] = head as (Row | undefined)[];
  const sizes = sizeRow ? cellsOf(sizeRow).join(' ').trim().split(/\s+/).map(Number) : [];
  if (
    !sizeRow ||
    !header ||
    ![2, 4].includes(sizes.length) ||
    !sizes.every((size) => Number.isInteger(size) && size >= 0)
  ) {
    throw reading.error(
      'a GCT file gives its numbers of rows and columns here, and then a header. Correct the line.',
      sizeRow?.line ?? 2,
    );
  }
  const [variables, samples, labelColumns = 1, labelRows = 0] = sizes;
  reading.checkSize(samples, variables, samples * variables, sizeRow.line);
  const names = cellsOf(header, filledWidth(header));
  reading.checkCount(Math.max(0, names.length - 1 - labelColumns), samples, 'samples', sizeRow.line);
  const columns = [...names.keys()];
  const [details, data] = [columns.slice(1, 1 + labelColumns), columns.slice(1 + labelColumns)];
  const labels: Row[] = [];
  const grid = await Grid.read(table, reading, cells, {
    names,
    firstLine: header.line + 1,
    textColumns: [0, ...details],
    divert: (row) => labels.length < labelRows && labels.push(row.copy()) > 0,
  });
  reading.checkCount(grid.lines.length, variables, 'rows', sizeRow.line);
  return {
    format: 'gct',
    ...(await grid.variablesInRows(0, data)),
    sampleNames: data.map((j) => names[j]),
    sampleAnnotations: labels.map((row) => {
      grid.checkWidth(row);
      return withoutCode({ name: row.text(0), values: cells.labels(data.map((j) => row.text(j))) });
    }),
    variableAnnotations: (await grid.annotations(details)).map(withoutCode),
  };
}
