import * as XLSX from '@e965/xlsx';
import { expect } from 'vitest';
import { InputError } from '../../core/api/errors.ts';
import { storedColumn } from '../../core/data/stored-matrix.ts';

/** The values, one array for each sample. */
export function rowsOf({ matrix }) {
  const columns = Array.from({ length: matrix.cols }, (_, j) => storedColumn(matrix, j));
  return Array.from({ length: matrix.rows }, (_, i) => columns.map((column) => column[i]));
}

export const shapeOf = ({ matrix }) => [matrix.rows, matrix.cols];
export const labelsOf = (annotations) => Object.fromEntries(annotations.map(({ name, values }) => [name, values]));

/** The message of the InputError that a reading must end in. */
export async function refusal(reading) {
  const error = await reading.then(
    () => null,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

/** `sheets` maps each name to its rows, or to a worksheet. */
export function workbook(sheets, bookType = 'xlsx') {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    XLSX.utils.book_append_sheet(book, Array.isArray(rows) ? XLSX.utils.aoa_to_sheet(rows) : rows, name);
  }
  return XLSX.write(book, { type: 'buffer', bookType, compression: true });
}

const tabbed = (...lines) => `${lines.join('\n').replaceAll('|', '\t')}\n`;

/** One small file of each format. */
export const FILES = {
  'rows.csv': 'id,class,a,b\ns1,x,1.5,-2\ns2,y,,4e2\ns3,x,0.1,7\n',
  'columns.csv': 'Sample,s1,s2,s3,s4\nLabel,x,x,y,y\n70.1__34.7,1.5,2,3,4\n80.2__40.1,5,6,7,8.5\n',
  'european.csv': 'Probe Nr;Zeit;a;b\nk1;18.00.00;1.234,5;0,435\nk2;19.00.00;-200,0;-200\nk3;19.00.00;7;2,5\n',
  'short.txt': '"a" "b"\n"1" 41 NA\n"2" 36 8.5\n',
  'orange.csv': 'type,1801.2,1797.4,1793.5\nd,c,c,c\nclass\n1,0.1,0.3,0.2\n2,0.4,0.2,0.6\n',
  'series.tsv': tabbed('0|0.5|0.1|0.7', '1|0.2|0.9|0.3', '0|0.6|0.2|0.8', '1|0.1|0.8|0.4', '1|0.3|0.7|0.2'),
  'geo.txt': tabbed(
    '!Series_title|"A, study"',
    '!Series_supplementary_file|"ftp://example.org/GSE1_counts.csv.gz"',
    '',
    '!Sample_title|"first"|"second"',
    '!Sample_characteristics_ch1|"age: 40"|"state: ill"',
    '!Sample_characteristics_ch1|"state: well"|""',
    '!series_matrix_table_begin',
    '"ID_REF"|"GSM1"|"GSM2"',
    '20|1.5|',
    '21|3|4',
    '!series_matrix_table_end',
  ),
  'two.gct': tabbed('#1.2', '2|3', 'NAME|Description|a|b|c', 'g1|first|1|2|3', 'g2|na|4|5|-6.5'),
  'three.gct': tabbed('#1.3', '2|2|1|2', 'id|entrez|a|b', 'dose||10|-666', 'drug||x|y', 'g1|1859|1|NA', 'g2|6197|3|4'),
  'proteinGroups.txt': tabbed(
    'Protein IDs|Gene names|Peptides a|iBAQ peptides|iBAQ a|iBAQ b|LFQ intensity a|LFQ intensity b|Reverse|Potential contaminant',
    'P1;P2|ALB|3|9|1|2|100|0||',
    'REV__P3||1|9|3|4|5|6|+|',
    'P4|TF|2|9|5|6|300|400||',
    'CON__P5||1|9|7|8|9|9||+',
  ),
  'counts.txt': tabbed(
    '# Program:featureCounts v2.0.6; Command:"featureCounts" "-a"',
    'Geneid|Chr|Start|End|Strand|Length|out/WT_1Aligned.sortedByCoord.out.bam|out/KO_1.bam',
    'g1|1;1|90;200|150;300|+;+|161|11|0',
    'g2|X|500|900|-|401|7|9',
  ),
  'one.dpt': `${tabbed('4000.10|0.9', '3998.20|0.8', '3996.30|0.85')}# end\n; really`,
  'lower.txt': '  .8\n  .7  .2\n  .4  .5  .1\n',
  'square.csv': 'variable,a,b,c\na,4,1,0.5\nb,1,9,2\nc,0.5,2,1\n',
  'sparse.libsvm': '+1 1:0.5 3:2 \n-1\n1 3:-1 2:4 # why\n',
  'docword.small.txt': '2\n4\n3\n1 1 2\n1 3 1\n2 2 5\n',
  'matrix.mtx': '%%MatrixMarket matrix coordinate integer general\n%\n3 2 3\n3 1 7\n1 1 2\n2 2 5\n',
};
