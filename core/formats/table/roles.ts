// What each column of a plain table is: the IDs, a label or data.
import type { ColumnRole } from '../../api/import.ts';
import { counted, listed, quoted } from '../../api/words.ts';
import { AXIS_NAME, CLASS_NAME, ID_NAME, VARIABLE_ID_NAME } from '../names.ts';
import { type Reading, setting } from '../reading.ts';
import { isMonotone, share, spread } from '../tally.ts';
import { CellReader, isBeyondLimit, LIMIT_WORD } from './cells.ts';
import type { Grid } from './grid.ts';

const LEADING_COLUMNS = 30;
const SUBJECT_NAME = /^(patient|subject|mouse|animal|participant|case)/i;
/** Numbers that describe a gene or a peak, in a table whose samples are columns. */
const VARIABLE_DETAIL =
  /^(chr|chrom|chromosome|start|end|stop|pos|position|strand|(gene|effective)?[ ._]?length|entrez.*|gene[ ._]?id|(row )?(m\/?z|mass|rt|retention[ ._]?time)( ?[[(].*)?|(mz|rt)(min|max|med)|npeaks|charge|base ?mean|log2? ?(fc|fold.*)|p[ ._-]?(val(ue)?|adj)|q[ ._-]?value|fdr)$/i;

/** Such as 12 mg, 5%, $3, (0.5) or 1.2 ± 0.3. */
const DRESSED_NUMBER = /^[($€£]?\s*[+-]?\d[\d,]*\.?\d*\s*([-)%$€£]|\*+|±.*|[°µμ]?[a-zA-Z/]{1,6})?$/;

const isText = (grid: Grid, j: number) => grid.texts[j] > grid.numbers(j);
export const isEmpty = (grid: Grid, j: number): boolean => grid.missing[j] === grid.lines.length;

/** The name by which options know a column. */
export const nameOf = (grid: Grid, j: number): string => grid.names[j] || `column ${j + 1}`;

export async function findIdColumn(grid: Grid, reading: Reading): Promise<number | null> {
  const { ids, keep = [] } = reading.options;
  const all = [...grid.names.keys()];
  if (ids !== undefined) {
    const stated = all.find((j) => nameOf(grid, j) === ids);
    if (stated !== undefined || ids === 'none') return stated ?? null;
    const some = listed(all.map((j) => quoted(nameOf(grid, j))));
    throw reading.error(`there is no column ${quoted(ids)} for ${setting('ids')}. The columns are ${some}.`);
  }
  const first = all.find((j) => !isEmpty(grid, j));
  if (first === undefined) return null;
  const byName = all.filter((j) => j !== first && hasIdName(grid, j)).slice(0, 5);
  const candidates = [first, ...byName].filter((j) => !keep.includes(nameOf(grid, j)));
  const distinct = (await grid.textOf(candidates)).map((texts) => new Set(texts).size / texts.length);
  const name = grid.names[first];
  const isAxis = AXIS_NAME.test(name) && isMonotone([...grid.column(first)]);
  const firstIsNamed = hasIdName(grid, first) || isAxis || (name === '' && (isText(grid, first) || distinct[0] === 1));
  // The first column, unless it only happens to be unique and a column named "id" follows.
  const exact = candidates.find((j, k) => distinct[k] === 1 && (j !== first || firstIsNamed));
  if (exact !== undefined && (exact === first || !VARIABLE_ID_NAME.test(name))) return exact;
  if (candidates[0] !== first) return null;
  if (firstIsNamed)
    return SUBJECT_NAME.test(name) || (distinct[0] <= 0.5 && !VARIABLE_ID_NAME.test(name) && grid.lines.length > 4)
      ? null
      : first;
  return isText(grid, first) && distinct[0] >= 0.9 && !CLASS_NAME.test(name) && !reading.setAside.has(name)
    ? first
    : null;
}

function hasIdName(grid: Grid, j: number): boolean {
  const name = grid.names[j];
  if (isEmpty(grid, j) || !(ID_NAME.test(name) || VARIABLE_ID_NAME.test(name))) return false;
  if (grid.texts[j] > 0 || /id$/i.test(name)) return true;
  // "Protein" may be a measurement, and NO is nitric oxide.
  return name !== 'NO' && ID_NAME.test(name) && grid.column(j).every(Number.isInteger);
}

/** A few whole numbers, each repeated, beside measurements. */
export function looksLikeCodes(values: Float64Array, neighbours: Float64Array[]): boolean {
  if (values.some((value) => Math.abs(value % 1) > 0)) return false;
  const present = values.filter(Number.isFinite);
  const levels = new Set(present).size;
  if (levels < 2 || levels > 60 || present.length < 2 * levels + 1) return false;
  return share(neighbours, (column) => column.some((value) => Math.abs(value % 1) > 0)) > 0.8;
}

export interface RoleClues {
  id: number | null;
  samples: 'rows' | 'columns';
  /** Names that the user set aside. */
  named: Set<string>;
  declaredLabels: number[];
  hasHeader: boolean;
}

/** Null for a column with neither a name nor a value. */
export function assignRoles(grid: Grid, clues: RoleClues, reading: Reading): (ColumnRole | null)[] {
  const { keep = [], ignore = [] } = reading.options;
  const details: string[] = [];
  const roles = grid.names.map((header, j): ColumnRole | null => {
    const name = nameOf(grid, j);
    if (j === clues.id) return 'id';
    if (clues.named.has(name)) return ignore.includes(name) ? 'ignore' : 'label';
    if (header === '' && isEmpty(grid, j)) return null;
    if (keep.includes(name)) return 'data';
    if (isText(grid, j) || clues.declaredLabels.includes(j)) return 'label';
    const describesRows = j < LEADING_COLUMNS && hasIdName(grid, j);
    const classFirst =
      !clues.hasHeader &&
      j === 0 &&
      grid.names.length > 3 &&
      looksLikeCodes(
        grid.column(0),
        [1, 2, 3].map((k) => grid.column(k)),
      );
    if (!describesRows && !classFirst && !(clues.samples === 'columns' && VARIABLE_DETAIL.test(name))) return 'data';
    details.push(name);
    return 'label';
  });
  if (details.length > 0) {
    const message = `Read as labels, although they hold numbers: ${listed(details.map(quoted))}. To analyse one, use ${setting('keep')}.`;
    reading.offer(message, reading.adding('Analyse them', 'keep', ...details));
  }
  reading.columns = roles
    .flatMap((role, index) => {
      if (!role || (index >= LEADING_COLUMNS && index < roles.length - 3 && role === 'data' && grid.texts[index] === 0))
        return [];
      const holds =
        grid.texts[index] > 0
          ? grid.numbers(index) > 0
            ? 'both'
            : 'text'
          : isEmpty(grid, index)
            ? 'nothing'
            : 'numbers';
      return [{ index, name: nameOf(grid, index), role, holds, flagged: false } as const];
    })
    .slice(0, 500);
  return roles;
}

/** A column must not become a label unnoticed because its numbers are spelled in a way that was not understood. */
export async function checkTextColumns(grid: Grid, columns: number[], reading: Reading): Promise<void> {
  const { cells } = grid;
  const otherMark = cells.decimal === 'point' ? 'comma' : 'point';
  const otherStyle = new CellReader(otherMark, [], [cells.decimal]);
  const doubtful: string[] = [];
  const texts = await grid.textOf(columns);
  columns.forEach((j, k) => {
    const first = grid.firstText.get(j);
    if (!first) return;
    const words = spread(texts[k].filter((text) => !cells.isMissing(text) && Number.isNaN(cells.number(text))));
    const limits = grid.numbers(j) > 0 ? words.every(isBeyondLimit) : words.every((text) => LIMIT_WORD.test(text));
    if (limits || words.every((text) => Number.isFinite(otherStyle.number(text)))) grid.refuseText([j]);
    const withUnits = share(words, (text) => DRESSED_NUMBER.test(text)) > 0.9;
    const manyLevels = new Set(words).size > Math.max(2, words.length / 3);
    if (grid.numbers(j) > 0 || (withUnits && manyLevels))
      doubtful.push(`${quoted(nameOf(grid, j))} (${quoted(first.text)})`);
  });
  if (doubtful.length === 0) return;
  const message = `Read as labels, because text is mixed with their numbers: ${listed(doubtful, 3)}. To analyse`;
  reading.note(
    `${message} ${doubtful.length === 1 ? 'it' : counted(doubtful.length, 'column')}, remove the text or declare it in ${setting('missing')}.`,
  );
}
