// A table with no format of its own: samples in rows or in columns, with or without a header, IDs and labels.
import { counted, listed, quoted } from '../../api/words.ts';
import type { Annotation } from '../../data/dataset.ts';
import { axisOf } from '../axis.ts';
import { asCovariance, namesAgree } from '../covariance.ts';
import { numbered } from '../names.ts';
import { type Contents, type Reading, setting } from '../reading.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { isBeyondLimit } from '../table/cells.ts';
import { badCell, checkSummary } from '../table/faults.ts';
import { Grid } from '../table/grid.ts';
import { findLayout } from '../table/layout.ts';
import { holdsClasses, OddRows, UNITS_NAME } from '../table/odd-rows.ts';
import type { OpenTable } from '../table/open.ts';
import { findOrientation } from '../table/orientation.ts';
import { assignRoles, checkTextColumns, findIdColumn, isEmpty, nameOf } from '../table/roles.ts';

export async function readPlainTable({ table, head, cells, reading }: OpenTable, sheets: Sheet[]): Promise<Contents> {
  const { names, body, hasHeader, declaredLabels } = findLayout(head, cells, reading);
  const oddRows = new OddRows({ names, body, hasHeader, declaredLabels }, cells, reading);
  const { setAside } = reading;
  const likelyText = (j: number) =>
    j === 0 || setAside.has(names[j]) || body.slice(0, 3).some((row) => cells.kind(row, j) === 'text');
  const grid = await Grid.read(table, reading, cells, {
    names,
    firstLine: body[0]?.line ?? Infinity,
    textColumns: [...names.keys()].filter(likelyText).slice(0, 100),
    divert: (row) => oddRows.take(row),
  });
  oddRows.report();
  const all = [...names.keys()];
  const numeric = all.filter((j) => grid.numbers(j) > 0 && grid.numbers(j) >= grid.texts[j]);
  if (numeric.length === 0) throw noNumbers(grid, reading);

  const id = await findIdColumn(grid, reading);
  const idChoices = all
    .filter((j) => j < 30 || grid.texts[j] > 0)
    .slice(0, 100)
    .map((j) => nameOf(grid, j));
  reading.settle('ids', id === null ? 'none' : nameOf(grid, id), ['none', ...idChoices]);
  const rowNames = id === null ? null : (await grid.textOf([id]))[0];
  const columnNames = numeric.filter((j) => j !== id).map((j) => names[j]);
  const isSquare = rowNames?.length === columnNames.length && namesAgree(rowNames, columnNames);
  const textColumns = all.filter((j) => j !== id && grid.texts[j] > grid.numbers(j));
  const labelRow = oddRows.labelRows.find((row) => {
    const name = oddRows.nameOf(row);
    if (setAside.has(name)) return reading.options.labels?.includes(name);
    return (
      id !== null &&
      holdsClasses(
        name,
        numeric.filter((j) => j !== id).map((j) => row.text(j)),
      )
    );
  });
  const samples = isSquare
    ? reading.settle('samples', reading.options.samples ?? 'rows')
    : findOrientation(
        {
          corner: id === null ? '' : names[id],
          rowNames,
          columnNames,
          labelRow: labelRow ? oddRows.nameOf(labelRow) : null,
          hasClassColumn: (await grid.textOf(textColumns.slice(0, 5))).some(
            (texts) => new Set(texts).size <= Math.min(20, texts.length / 2),
          ),
          sheets,
        },
        reading,
      );

  // A variable that is left out of a square matrix takes its row with it, which is done later.
  const named = isSquare ? new Set<string>() : setAside;
  const roles = assignRoles(
    grid,
    { id, samples: isSquare ? 'rows' : samples, named, declaredLabels, hasHeader },
    reading,
  );
  const data = all.filter((j) => roles[j] === 'data');
  const labels = all.filter(
    (j) => roles[j] === 'label' || roles[j] === 'ignore' || (j === id && named.has(nameOf(grid, j))),
  );
  if (data.length === 0)
    throw reading.error(`every column with numbers is an ID or a label. Choose some with ${setting('keep')}.`);
  await checkTextColumns(
    grid,
    labels.filter((j) => !named.has(nameOf(grid, j))),
    reading,
  );
  const [firstCells] = await grid.textOf([id ?? 0]);
  checkSummary(firstCells[firstCells.length - 1], 'row', reading, grid.lines.at(-1));
  if (samples === 'columns') checkSummary(names[data[data.length - 1]], 'column', reading);

  const ofRows = await grid.annotations(labels, (j) =>
    !hasHeader && labels.length === 1 && !named.has(names[j]) ? 'label' : nameOf(grid, j),
  );
  const ofColumns = oddRows.labelRows.flatMap((row): Annotation[] => {
    const name = oddRows.nameOf(row);
    if (samples === 'rows' && reading.options.ignore?.includes(name)) {
      reading.dropped.add(name);
      return [];
    }
    grid.checkWidth(row);
    const stray = data.find(
      (j) =>
        cells.kind(row, j) === 'text' && (samples === 'rows' ? !UNITS_NAME.test(name) : isBeyondLimit(row.text(j))),
    );
    if (stray !== undefined && !setAside.has(name)) {
      throw badCell(reading, row.text(stray), row.line, grid.columnLabel(stray), { row: name });
    }
    if (samples === 'rows') reading.note(`Line ${row.line} is read as the units of the variables.`);
    return [
      {
        name: name || (samples === 'rows' ? 'unit' : `row ${row.line}`),
        values: cells.labels(data.map((j) => row.text(j))),
      },
    ];
  });
  const empty = data.filter((j) => isEmpty(grid, j)).map((j) => quoted(names[j]));
  if (empty.length > 0) reading.note(`No values in ${counted(empty.length, 'column')}: ${listed(empty, 3)}.`);

  const [down, across] = [
    rowNames ?? numbered(grid.lines.length),
    hasHeader ? data.map((j) => names[j]) : numbered(data.length),
  ];
  const common = { format: table.format, matrix: grid.matrix(data, samples) };
  const contents: Contents =
    samples === 'rows'
      ? {
          ...common,
          sampleNames: down,
          variableNames: across,
          sampleAnnotations: ofRows,
          variableAnnotations: ofColumns,
        }
      : {
          ...common,
          sampleNames: across,
          variableNames: down,
          sampleAnnotations: ofColumns,
          variableAnnotations: ofRows,
        };
  if (samples === 'rows' ? hasHeader : id !== null)
    contents.axis = axisOf(contents.variableNames, samples === 'rows' ? '' : names[id ?? 0], cells);
  return asCovariance(contents, reading);
}

function noNumbers(grid: Grid, reading: Reading): Error {
  if (grid.lines.length === 0)
    return reading.error('there are no rows of data. Check that the file was saved in full.');
  const j = grid.names.findLastIndex((_, k) => grid.texts[k] > 0);
  const example = grid.firstText.get(j);
  const fix = `Check ${setting('separator')} and ${setting('decimal')}. A sheet of labels goes beside a table of values, as annotations (--annotations).`;
  const found = example ? `: this cell is ${quoted(example.text)}` : '';
  return reading.error(`no column holds numbers${found}. ${fix}`, example?.line, example && grid.columnLabel(j));
}
