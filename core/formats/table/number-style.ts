// Which mark is the decimal one. 1,5 and 0,435 and 1.234,5 settle it; 1,234 alone does not.
import { quoted } from '../../api/words.ts';
import { type Reading, setting } from '../reading.ts';
import { CellReader, plainDigits, type ThousandsMark } from './cells.ts';
import { type DecimalMark, isRemark, type Table } from './table.ts';

const OTHER = { point: 'comma', comma: 'point' } as const;
const ENOUGH_CELLS = 5000;

const groupMarks = (decimal: DecimalMark): ThousandsMark[] => [OTHER[decimal], 'space', 'apostrophe'];

/** A cell such as 1,234, whose one mark could be either. */
interface Doubt {
  text: string;
  line: number;
  column: number;
  mark: DecimalMark;
}

interface ColumnEvidence {
  doubt?: Doubt;
  doubts: number;
  /** Some cell shows its decimal mark. */
  settled: boolean;
  largestWhole: number;
}

async function survey(table: Table) {
  const [point, comma] = (['point', 'comma'] as const).map((mark) => new CellReader(mark, [], groupMarks(mark)));
  /** Cells that are numbers with this decimal mark only. */
  const votes = { point: 0, comma: 0 };
  const columns = new Map<number, ColumnEvidence>();
  let [seen, first, commaInDoubt] = [0, true, false];
  await table.scan('point', (row) => {
    // The header and the IDs may look like numbers of any style.
    if (first || isRemark(row)) {
      first &&= isRemark(row);
      return true;
    }
    for (let j = row.count > 2 ? 1 : 0; j < row.count; j++) {
      const plain = !Number.isNaN(row.values[j]);
      if (++seen > ENOUGH_CELLS && votes.point + votes.comma > 100) return false;
      if (plain && (table.separator === null || (seen > ENOUGH_CELLS && Number.isInteger(row.values[j])))) continue;
      const text = plainDigits(row.text(j));
      const [asPoint, asComma] = [point.number(text), comma.number(text)];
      if (Number.isNaN(asPoint) && Number.isNaN(asComma)) continue;
      const column = columns.get(j) ?? { doubts: 0, settled: false, largestWhole: -1 };
      columns.set(j, column);
      if (asPoint === asComma) column.largestWhole = Math.max(column.largestWhole, Math.abs(asPoint));
      else if (Number.isNaN(asPoint) || Number.isNaN(asComma)) {
        votes[Number.isNaN(asComma) ? 'point' : 'comma']++;
        column.settled = true;
      } else {
        column.doubt ??= { text, line: row.line, column: j + 1, mark: text.includes('.') ? 'point' : 'comma' };
        column.doubts++;
        commaInDoubt ||= text.includes(',');
      }
    }
    // Between commas the point is the default, and a later cell that disagrees is reported.
    return seen < ENOUGH_CELLS || (votes.point + votes.comma === 0 && (table.separator !== 'comma' || commaInDoubt));
  });
  return { votes, columns: [...columns.values()].filter(({ doubt, settled }) => doubt && !settled) };
}

/** The decimal mark, or null if no cell shows it. */
async function shownDecimal(table: Table, reading: Reading): Promise<DecimalMark | null> {
  const { votes, columns } = await survey(table);
  const shown = votes.point + votes.comma === 0 ? null : votes.comma > votes.point ? 'comma' : 'point';
  const inDoubt = ({ doubt, doubts, largestWhole }: ColumnEvidence) => {
    if (doubt?.mark === 'point' && table.separator === 'comma') return false;
    // Whatever the other columns do, 1,046 among 955 and 939 is hardly a little over one.
    if (shown)
      return (
        doubt?.mark === shown &&
        doubts >= 3 &&
        largestWhole >= 100 &&
        Math.abs(parseFloat(doubt.text)) < largestWhole / 20
      );
    return doubt?.mark === 'comma' || table.separator === 'semicolon' || largestWhole >= 0;
  };
  const doubt = columns.find(inDoubt)?.doubt;
  if (!doubt) return shown;
  const { text, line, column, mark } = doubt;
  const [small, large] = [text.replace(',', '.'), text.replace(/[.,]/, '')];
  const [asPoint, asComma] = mark === 'comma' ? [large, small] : [small, large];
  const meanings = `${asPoint} if the decimal mark is a point, and ${asComma} if it is a comma`;
  const why = shown
    ? `Other columns have decimal ${shown}s, but this one looks like thousands.`
    : 'No other cell settles it.';
  const answers: [string, string][] = [
    ['point', `${text} means ${asPoint}`],
    ['comma', `${text} means ${asComma}`],
  ];
  throw reading.ask('decimal', `${quoted(text)} is ${meanings}. ${why}`, answers, line, String(column));
}

export async function guessNumberStyle(table: Table, reading: Reading): Promise<CellReader> {
  const { decimal: stated, thousands, missing } = reading.options;
  if (stated && stated === thousands)
    throw reading.error(`${setting('decimal', stated)} and ${setting('thousands', stated)} must differ.`);
  const known =
    stated ?? (thousands === 'comma' || thousands === 'point' ? OTHER[thousands] : await shownDecimal(table, reading));
  const decimal = reading.settle('decimal', known ?? 'point');
  reading.settle('thousands', thousands ?? 'none');
  return new CellReader(
    decimal,
    missing,
    thousands ? [thousands] : known ? groupMarks(decimal) : ['space', 'apostrophe'],
  );
}

/** Call when the cells have been read. */
export function reportThousands({ grouped, decimal }: CellReader, reading: Reading): void {
  if (!grouped) return;
  reading.settle('thousands', grouped.mark);
  if (grouped.mark !== OTHER[decimal] || reading.options.decimal || reading.options.thousands) return;
  reading.note(
    `Other cells of ${reading.name} have decimal ${decimal}s, so the ${grouped.mark} in ${quoted(grouped.text)} marks thousands.`,
  );
}
