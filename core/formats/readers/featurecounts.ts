// featureCounts: six columns about each gene, then one column of counts for each BAM file.
import type { Contents } from '../reading.ts';
import { Grid } from '../table/grid.ts';
import { isUnitsRow } from '../table/odd-rows.ts';
import type { OpenTable } from '../table/open.ts';
import { cellsOf, filledWidth, isRemark, type Row } from '../table/table.ts';

const LEADING = ['geneid', 'chr', 'start', 'end', 'strand', 'length'];

const isHeader = (row: Row) => LEADING.every((name, j) => row.text(j).toLowerCase() === name);

export const looksLikeFeatureCounts = (head: Row[]): boolean => head.slice(0, 10).some(isHeader);

/** The shortest of the file's stem, its folder and its whole path that tells the samples apart. */
function sampleNamesOf(paths: string[]): string[] {
  const parts = paths.map((path) => path.split(/[\\/]/));
  const stems = parts.map((part) =>
    part[part.length - 1].replace(/[._]?(Aligned\..*out|sorted)?\.(bam|sam|cram)$/i, ''),
  );
  const folders = parts.map((part) => part.at(-2) ?? '');
  return [stems, folders].find((names) => !names.includes('') && new Set(names).size === names.length) ?? paths;
}

export async function readFeatureCounts({ table, head, cells, reading }: OpenTable): Promise<Contents> {
  const header = head.find(isHeader) ?? head.find((row) => !isRemark(row)) ?? head[0];
  const names = cellsOf(header, filledWidth(header));
  const columns = [...names.keys()];
  const grid = await Grid.read(table, reading, cells, {
    names,
    firstLine: header.line + 1,
    textColumns: columns.slice(0, LEADING.length),
    divert: (row) => isUnitsRow(row, 0, cells),
  });
  // --extraAttributes adds columns of text.
  const isSample = (j: number) => j >= LEADING.length && grid.numbers(j) >= grid.texts[j];
  const data = columns.filter(isSample);
  return {
    format: 'featurecounts',
    ...(await grid.variablesInRows(0, data)),
    sampleNames: sampleNamesOf(data.map((j) => names[j])),
    variableAnnotations: await grid.annotations(columns.filter((j) => j > 0 && !isSample(j))),
  };
}
