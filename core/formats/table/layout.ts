// Where a table starts, and whether its first row names the columns.
import { counted, quoted } from '../../api/words.ts';
import { ID_NAME, VARIABLE_ID_NAME } from '../names.ts';
import { type Reading, setting } from '../reading.ts';
import { commonest, isMonotone, share, spread } from '../tally.ts';
import { type CellReader, isBeyondLimit } from './cells.ts';
import { cellsOf, filledCount, filledWidth, isFilled, isRemark, type Row } from './table.ts';

export interface Layout {
  hasHeader: boolean;
  /** One for each column. Empty where the header gives none. */
  names: string[];
  /** The rows of the head below the header. */
  body: Row[];
  /** Columns that the file itself marks as labels. */
  declaredLabels: number[];
}

const ORANGE_TYPE = /^(|[cdst]|continuous|discrete|string|time)$/;
const ORANGE_ROLE = /^(|[cmiw]|class|meta|ignore|weight)$/;

/** The number of rows above the header: comments, a title, export details or a thin row of group names. */
export function preambleLength(head: Row[], cells: CellReader): number {
  const rows = head.filter((row) => !isRemark(row));
  const usual = commonest(rows.map((row) => row.count)) ?? 0;
  const full = rows
    .filter((row) => row.count === usual)
    .slice(0, 40)
    .map(filledCount)
    .sort((a, b) => a - b);
  const typical = full[full.length >> 1] ?? 0;
  const hasNumbers = (row: Row) =>
    row.values.subarray(0, row.count).some(Number.isFinite) || cells.numbers(row).length > 0;

  const firstData = head.findIndex((row) => !isRemark(row) && hasNumbers(row));
  const fullHeader = head
    .slice(0, Math.max(0, firstData))
    .find((row) => !isRemark(row) && row.count === usual && filledCount(row) >= typical);

  function isAboveHeader(row: Row, next: Row): boolean {
    const filled = filledCount(row);
    if (isRemark(row)) {
      const fits = row.count === usual && filled > Math.max(1, 0.75 * typical);
      return !fits || isRemark(next) || (!hasNumbers(next) && rows.some(hasNumbers)) || row.text(0).includes(': ');
    }
    // A header may lack its first cells. A row with other gaps, above a row without, is not the header.
    const gapped = isFilled(row, 0) && row.count === usual && filled < typical;
    if (gapped && fullHeader && row.line < fullHeader.line && !ID_NAME.test(row.text(0))) return true;
    if (row.count < usual - 1) return cells.numbers(row).length <= 1;
    if (filled === 1 && cells.kind(row, 0) === 'text' && typical > 1)
      return usual > 2 || !hasNumbers(next) || row.count === usual;
    const nextIsHeader = next.count === usual && (!hasNumbers(next) || ID_NAME.test(next.text(0)));
    if (row.count > usual) return filledWidth(row) > usual && nextIsHeader;
    if (filled >= typical && (row.count === usual || !nextIsHeader)) return false;
    if (nextIsHeader && row.count < usual) return ID_NAME.test(next.text(0)) || /[:=]$/.test(row.text(0));
    const thin = filled < 0.75 * filledCount(next) && filledCount(next) - filled > 1;
    return (
      thin &&
      cells.numbers(row).length <= 1 &&
      (nextIsHeader || (filled <= 2 && cells.kind(row, 0) === 'text' && typical > 4))
    );
  }

  let length = 0;
  while (length + 1 < head.length && isAboveHeader(head[length], head[length + 1])) length++;
  return length;
}

/** R's write.table leaves out the header of the row names. */
export function lacksCorner(header: Row, body: Row[]): boolean {
  const longer = body.filter((row) => row.count === header.count + 1);
  if (2 * longer.length <= body.length || !longer.some((row) => isFilled(row, header.count))) return false;
  // If the first header is that of the IDs, the extra cell is a fault, such as a decimal comma without quotes.
  const distinct = (j: number) => new Set(longer.map((row) => row.text(j))).size === longer.length;
  if (!ID_NAME.test(header.text(0))) return distinct(0);
  return (
    distinct(0) && distinct(1) && longer.every((row, i) => row.values[0] === i + 1 && !Number.isInteger(row.values[1]))
  );
}

/** Null if the first row could be either. */
function looksLikeHeader(first: Row, body: Row[], cells: CellReader): boolean | null {
  if (body.length === 0) return cells.numbers(first).length < filledCount(first) / 2;
  const columns = spread([...Array(first.count).keys()]);
  const kinds = (j: number, kind: string) => share(body, (row) => cells.kind(row, j) === kind);
  const numeric = columns.filter((j) => kinds(j, 'number') > kinds(j, 'text'));
  const textual = columns.filter((j) => kinds(j, 'text') > kinds(j, 'number'));
  const [titled, numbered] = ['text', 'number'].map((kind) => numeric.filter((j) => cells.kind(first, j) === kind));
  if (numbered.length <= titled.length)
    return titled.length > 0 || numeric.length === 0 || textual.some((j) => isFilled(first, j));
  const corner = first.text(0);
  if (ID_NAME.test(corner) || VARIABLE_ID_NAME.test(corner) || lacksCorner(first, body)) return true;
  if (
    corner === '' &&
    body.every((row) => isFilled(row, 0)) &&
    (textual.includes(0) || isMonotone(body.map((row) => row.values[0])))
  )
    return true;

  const valuesOf = (row: Row) => numbered.map((j) => cells.value(row, j));
  const [values, below] = [valuesOf(first), body.map(valuesOf)];
  if (values.length > 1 && below.slice(0, values.length - 1).every((row, i) => row[0] === values[i + 1])) return false;
  const rest = below.flat().filter(Number.isFinite);
  const [lowest, highest] = [rest.reduce((a, b) => Math.min(a, b)), rest.reduce((a, b) => Math.max(a, b))];
  const apart = values.every((value) => value < lowest || value > highest);
  const wholeAboveFractions =
    values.length > 2 && values.every(Number.isInteger) && share(rest, Number.isInteger) < 0.25;
  const ordered = values.length > 2 && isMonotone(values);
  const orderedAlone = ordered && share(below, isMonotone) < 0.25;
  // Wavelengths, times or doses as names.
  if ((orderedAlone && (apart || values.length >= 8)) || (ordered && wholeAboveFractions)) return true;

  // A few words among numbers are names beside wavelengths, or stray cells in a row of data.
  if (titled.length > 0) return titled.every((j) => isBeyondLimit(first.text(j))) ? false : null;
  const stem = (text: string) => text.replace(/\d+/g, '0');
  if (textual.length > 0) {
    return textual.every((j) => body.some((row) => stem(row.text(j)) === stem(first.text(j)))) ? false : null;
  }
  return wholeAboveFractions || (orderedAlone && values.every(Number.isInteger)) ? null : false;
}

export function findLayout(head: Row[], cells: CellReader, reading: Reading): Layout {
  const { options } = reading;
  let start = options.skip === undefined ? preambleLength(head, cells) : 0;
  let verdict = options.header ? options.header === 'yes' : looksLikeHeader(head[start], head.slice(start + 1), cells);
  const above = head[start - 1] as Row | undefined;
  if (verdict === false && !options.header && above && !isRemark(above) && filledCount(above) > 1) {
    // A header that does not fit its rows is a fault to report, not a title to skip.
    [start, verdict] = [start - 1, true];
  }
  const first = head[start];
  reading.settle('skip', options.skip ?? first.line - 1);
  for (const row of reading.preview) if (row.line < first.line) row.kind = 'skipped';
  const titles = head.slice(0, start).filter((row) => !isRemark(row));
  if (titles.length > 0) {
    const title = quoted(cellsOf(titles[0]).filter(Boolean).join(' '));
    reading.note(`Skipped ${counted(titles.length, 'line')} above the table, starting with ${title}.`);
  }
  if (verdict === null) {
    const doubt = `the row that starts with ${quoted(cellsOf(first, 3).join(' '))} could be the header or the first row of data.`;
    throw reading.ask(
      'header',
      doubt,
      [
        ['yes', 'It names the columns'],
        ['no', 'It is data'],
      ],
      first.line,
    );
  }
  reading.settle('header', verdict ? 'yes' : 'no');
  if (!verdict) {
    if (!options.header)
      reading.note(
        `The first row is read as data, and the columns are numbered. If it names them, set ${setting('header', 'yes')}.`,
      );
    const names = Array.from({ length: first.count }, (_, j) =>
      head.slice(start).some((row) => isFilled(row, j)) || j < filledWidth(first) ? `column ${j + 1}` : '',
    );
    return { hasHeader: false, names, body: head.slice(start), declaredLabels: [] };
  }
  for (const row of reading.preview) if (row.line === first.line) row.kind = 'header';
  const body = head.slice(start + 1);
  const names = lacksCorner(first, body) ? ['', ...cellsOf(first)] : cellsOf(first);
  return { hasHeader: true, names, ...withoutOrangeRows(body) };
}

/** Orange follows the header with a row of types and a row of roles. */
function withoutOrangeRows(body: Row[]): Pick<Layout, 'body' | 'declaredLabels'> {
  const consistsOf = (row: Row | undefined, word: RegExp) =>
    row && word.test(row.text(row.count - 1)) && cellsOf(row).every((cell) => word.test(cell));
  if (!consistsOf(body[0], ORANGE_TYPE) || filledCount(body[0]) < 2) return { body, declaredLabels: [] };
  const [types, roles] = [cellsOf(body[0]), consistsOf(body[1], ORANGE_ROLE) ? cellsOf(body[1]) : []];
  const declaredLabels = [...types.keys()].filter((j) => /^[dst]/.test(types[j]) || roles[j]);
  return { body: body.slice(roles.length > 0 ? 2 : 1), declaredLabels };
}
