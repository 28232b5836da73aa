// featureCounts: six columns about each gene, then one column of counts for each BAM file.
import type { Contents } from '../reading.ts';
import { Grid } from '../table/grid.ts';
import type { OpenTable } from '../table/open.ts';
import { cellsOf, filledWidth, isRemark, type Row } from '../table/table.ts';

const LEADING = ['geneid', 'chr', 'start', 'end', 'strand', 'length'];

const headerOf = (head: Row[]) => head.find((row) => !isRemark(row)) ?? head[0];

export const looksLikeFeatureCounts = (head: Row[]): boolean =>
  LEADING.every((name, j) => headerOf(head).text(j).toLowerCase() === name);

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
  const header = headerOf(head);
  const names = cellsOf(header, filledWidth(header));
  const columns = [...names.keys()];
  const grid = await Grid.read(table, reading, cells, {
    names,
    firstLine: header.line + 1,
    textColumns: columns.slice(0, LEADING.length),
  });
  // --extraAttributes puts further columns of text before the counts.
  const firstSample = columns.find((j) => j >= LEADING.length && grid.numbers(j) > grid.texts[j]) ?? names.length;
  const data = columns.slice(firstSample);
  return {
    format: 'featurecounts',
    ...(await grid.variablesInRows(0, data)),
    sampleNames: sampleNamesOf(data.map((j) => names[j])),
    variableAnnotations: await grid.annotations(columns.slice(1, firstSample)),
  };
}
