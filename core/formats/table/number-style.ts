// Which mark is the decimal one. 1,5 and 0,435 and 1.234,5 settle it; 1,234 alone does not.
import { quoted } from '../../api/words.ts';
import { type Reading, setting } from '../reading.ts';
import { CellReader, plainDigits, type ThousandsMark } from './cells.ts';
import { type DecimalMark, isRemark, type Table } from './table.ts';

const OTHER = { point: 'comma', comma: 'point' } as const;
const ENOUGH_CELLS = 5000;

const groupMarks = (decimal: DecimalMark): ThousandsMark[] => [OTHER[decimal], 'space', 'apostrophe'];

interface Evidence {
  /** Cells that are numbers with this decimal mark only. */
  votes: Record<DecimalMark, number>;
  /** The first cell whose one mark could be either. */
  doubts: Partial<Record<DecimalMark, { text: string; line: number; column: number }>>;
  /** Some column mixes 1.234 with 567, as a column of counts with thousands points would. */
  likeCounts: boolean;
}

async function survey(table: Table): Promise<Evidence> {
  const [point, comma] = (['point', 'comma'] as const).map((mark) => new CellReader(mark, [], groupMarks(mark)));
  const votes = { point: 0, comma: 0 };
  const doubts: Evidence['doubts'] = {};
  const [whole, dotted] = [new Set<number>(), new Set<number>()];
  let [seen, first] = [0, true];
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
      if (!/[.,]/.test(text)) {
        if (plain) whole.add(j);
        continue;
      }
      const [asPoint, asComma] = [point.number(text), comma.number(text)].map(Number.isFinite);
      if (asPoint && asComma) {
        doubts[text.includes('.') ? 'point' : 'comma'] ??= { text, line: row.line, column: j + 1 };
        dotted.add(j);
      } else if (asPoint || asComma) votes[asPoint ? 'point' : 'comma']++;
    }
    // Between commas the point is the default, and a later cell that disagrees is reported.
    return seen < ENOUGH_CELLS || (votes.point + votes.comma === 0 && (table.separator !== 'comma' || !!doubts.comma));
  });
  return { votes, doubts, likeCounts: !whole.isDisjointFrom(dotted) };
}

/** The decimal mark, or null if no cell shows it. */
async function shownDecimal(table: Table, reading: Reading): Promise<DecimalMark | null> {
  const { votes, doubts, likeCounts } = await survey(table);
  if (votes.point + votes.comma > 0) return votes.comma > votes.point ? 'comma' : 'point';
  const pointsInDoubt = table.separator === 'semicolon' || (table.separator !== 'comma' && likeCounts);
  const doubt = doubts.comma ?? (pointsInDoubt ? doubts.point : undefined);
  if (!doubt) return null;
  const { text, line, column } = doubt;
  const [small, large] = [text.replace(',', '.'), text.replace(/[.,]/, '')];
  const [asPoint, asComma] = doubts.comma ? [large, small] : [small, large];
  const meanings = `${asPoint} if the decimal mark is a point, and ${asComma} if it is a comma`;
  const answers: [string, string][] = [
    ['point', `${text} means ${asPoint}`],
    ['comma', `${text} means ${asComma}`],
  ];
  throw reading.ask(
    'decimal',
    `${quoted(text)} is ${meanings}. No other cell settles it.`,
    answers,
    line,
    String(column),
  );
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
