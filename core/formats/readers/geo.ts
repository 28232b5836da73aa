// A GEO series matrix: lines about the series, lines about the samples, then probes by samples.
import { counted, listed } from '../../api/words.ts';
import type { Annotation } from '../../data/dataset.ts';
import { storedDense } from '../../data/stored-matrix.ts';
import type { Contents } from '../reading.ts';
import { Grid } from '../table/grid.ts';
import type { OpenTable } from '../table/open.ts';
import { cellsOf, filledWidth, type Row } from '../table/table.ts';

export const looksLikeGeo = (head: Row[]): boolean =>
  /^!(Series_|Sample_|series_matrix_table_begin)/.test(head[0].text(0));

interface GeoHeader {
  sampleNames: string[];
  annotations: Annotation[];
  supplements: string[];
  /** The line of the table's header. */
  line: number;
}

export async function readGeoHeader({ table, cells, reading }: OpenTable): Promise<GeoHeader> {
  const above: Row[] = [];
  await table.scan(cells.decimal, (row) => above.push(row.copy()) > 0 && row.text(0).startsWith('!'));
  const header = above.pop();
  if (!header || header.text(0).startsWith('!')) {
    throw reading.error('the file ends before its table ("ID_REF") begins. Download it again.');
  }
  const sampleNames = cellsOf(header, filledWidth(header)).slice(1);
  const labels = new Map<string, string[]>();
  const put = (name: string, i: number, value: string) => {
    const values = labels.get(name) ?? sampleNames.map(() => '');
    values[i] = values[i] ? `${values[i]}; ${value}` : value;
    labels.set(name, values);
  };
  for (const row of above) {
    const [, field, channel] =
      /^!Sample_(characteristics|title|source_name|platform_id)(?:_ch(\d))?$/.exec(row.text(0)) ?? [];
    if (!field) continue;
    reading.checkCount(
      filledWidth(row) > header.count ? filledWidth(row) - 1 : sampleNames.length,
      sampleNames.length,
      'samples',
      row.line,
    );
    const suffix = channel && channel !== '1' ? ` (channel ${channel})` : '';
    sampleNames.forEach((_, i) => {
      const text = row.text(i + 1);
      // A sample that lacks a characteristic shifts its later ones up, so each cell goes by its own key.
      const pair = field === 'characteristics' && /^([^:]+):\s*([^]*)$/.exec(text);
      if (text !== '') put((pair ? pair[1].trim() : field.replace('_', ' ')) + suffix, i, pair ? pair[2] : text);
    });
  }
  const annotations = [...labels]
    .filter(([name, values]) => name !== 'platform id' || new Set(values).size > 1)
    .map(([name, values]) => ({ name, values: cells.labels(values) }))
    .sort((a, b) => Number(/^(title|source name)/.test(a.name)) - Number(/^(title|source name)/.test(b.name)));
  const supplements = above
    .filter((row) => row.text(0) === '!Series_supplementary_file')
    .map((row) => row.text(1).replace(/.*\//, ''));
  return { sampleNames, annotations, supplements, line: header.line };
}

export async function readGeo(open: OpenTable): Promise<Contents> {
  const { table, cells, reading } = open;
  const { sampleNames, annotations, supplements, line } = await readGeoHeader(open);
  let ended = false;
  const grid = await Grid.read(table, reading, cells, {
    names: ['ID_REF', ...sampleNames],
    firstLine: line + 1,
    textColumns: [0],
    divert: (row) => (ended ||= row.text(0) === '!series_matrix_table_end'),
  });
  if (!ended)
    throw reading.error('the line "!series_matrix_table_end" is missing, so the file is cut short. Download it again.');
  const common = { format: 'geo', sampleNames, sampleAnnotations: annotations };
  if (grid.lines.length > 0)
    return {
      ...common,
      ...(await grid.variablesInRows(
        0,
        sampleNames.map((_, i) => i + 1),
      )),
    };
  const where =
    supplements.length > 0
      ? `a supplementary file on its GEO page: ${listed(supplements)}`
      : 'the supplementary files on its GEO page';
  return {
    ...common,
    matrix: storedDense(sampleNames.length, 0),
    variableNames: [],
    whyEmpty:
      `this series has labels for ${counted(sampleNames.length, 'sample')} but 0 variables, as is usual for sequencing. ` +
      `Its values are in ${where}. Open that file, and add this one as its sample sheet (--annotations).`,
  };
}
