import { counted, listed, quoted } from '../../api/words.ts';
import type { Dataset } from '../../data/dataset.ts';
import { storedColumn } from '../../data/stored-matrix.ts';
import { CLASS_NAME } from '../names.ts';
import { type Reading, setting } from '../reading.ts';
import { looksLikeCodes } from '../table/roles.ts';
import { spread } from '../tally.ts';

const DESIGN_NAME =
  /^(age|dose|dosage|time|time ?point|hours?|days?|weeks?|months?|years?|visit|replicate|rep|plate|well|run|order|injection|block|site|cent(er|re)|cohort|cage|litter|education|bmi|stage|grade|status|type|response|y|cluster|fold|split|genotype|diet|class|group|batch|sex|label)([ ._([-]+\D.*)?$/i;
const MOST_LEADING = 8;
const MONTH = '(jan|feb|m[aä]r|mrz|apr|may|jun|jul|aug|sept?|o[ck]t|nov|de[cz])';
const DATE_NAME = new RegExp(
  `^(\\d{1,2}[-./ ]+${MONTH}([-./ ]\\d{2,4})?|${MONTH}[-/ ]\\d{2}|\\d{4}-\\d\\d-\\d\\d|\\d{1,2}[/.]\\d{1,2}[/.]\\d{4})$`,
  'i',
);

/** How many leading names break a pattern that all the others follow, as "octane" does before nm900, nm902... */
function oddNames(names: string[]): number {
  if (names.length < 20) return 0;
  const pattern = (name: string) => name.replace(/[\d.,]+/g, '0');
  const usual = pattern(names[names.length - 1]);
  if (!usual.includes('0') || !spread(names.slice(MOST_LEADING)).every((name) => pattern(name) === usual)) return 0;
  return names.slice(0, MOST_LEADING).findLastIndex((name) => !/\d/.test(name)) + 1;
}

/** Flags numeric columns of a plain table that look like labels. They stay variables until the user says otherwise. */
export function flagLabelLike({ matrix, variableNames: names, kind }: Dataset, reading: Reading): void {
  if (kind === 'covariance') return;
  const others = spread([...names.keys()].slice(1))
    .slice(-20)
    .map((j) => storedColumn(matrix, j));
  const isSerial = (values: Float64Array) => values.length > 5 && values.every((value, i) => value === values[0] + i);
  const looksLikeLabel = (j: number) =>
    DESIGN_NAME.test(names[j]) ||
    isSerial(storedColumn(matrix, j)) ||
    (j < 3 && others.length > 3 && looksLikeCodes(storedColumn(matrix, j), others));
  let leading = oddNames(names);
  while (leading < Math.min(MOST_LEADING, names.length - 1) && looksLikeLabel(leading)) leading++;
  const { keep = [] } = reading.options;
  const isFlagged = (name: string, j: number) =>
    j < leading || CLASS_NAME.test(name) || (j < 3 && DESIGN_NAME.test(name));
  const flagged = names.filter((name, j) => isFlagged(name, j) && !keep.includes(name));
  if (flagged.length === 0) return;
  for (const column of reading.columns) column.flagged = flagged.includes(column.name);
  const [looks, it] =
    flagged.length === 1
      ? ['looks like a label, but is analysed as a variable', 'it']
      : ['look like labels, but are analysed as variables', 'them'];
  reading.offer(
    `${listed(flagged.map(quoted), MOST_LEADING)} ${looks}. To leave ${it} out, use ${setting('labels', flagged.map((name) => name.replaceAll(',', '\\,')).join(','))}.`,
    reading.adding(`Make ${it} ${flagged.length === 1 ? 'a label' : 'labels'}`, 'labels', ...flagged),
    reading.adding(`Analyse ${it}`, 'keep', ...flagged),
  );
}

/** Excel turns SEPT2 into 2-Sep, and that into 2024-09-02 or 45537 (Ziemann, Eren and El-Osta 2016). */
export function warnOfDates(names: string[], reading: Reading): void {
  const numbers = names.filter((name) => /^\d+$/.test(name));
  const serials = numbers.length < names.length / 20 ? numbers.filter((name) => /^(3[5-9]|4\d)\d{3}$/.test(name)) : [];
  const dates = [...names.filter((name) => DATE_NAME.test(name)), ...serials];
  if (dates.length === 0 || dates.length > 0.75 * names.length) return;
  reading.note(
    `Dates among the variable names (${counted(dates.length, 'name')}): ${listed(dates.map(quoted), 3)}. ` +
      'Excel does this to genes such as SEPT2 and MARCH1. Restore them from the original file.',
  );
}
