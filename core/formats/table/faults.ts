// Refusals that several readers share.
import { counted, quoted } from '../../api/words.ts';
import { type Reading, setting } from '../reading.ts';

const SUMMARY_NAME =
  /^((grand |column |row )?totals?|sum|summe|gesamt|mean|average|avg|median|sd|std\.? ?dev|stdev):?$/i;

/** The error for text among numbers. `leave` names the column or the row that could be left out instead. */
export function badCell(
  reading: Reading,
  text: string,
  line: number,
  column: string,
  leave: { column?: string; row?: string; others?: number } = {},
): Error {
  const { others = 0, row, column: name = row } = leave;
  const more = others > 0 ? `, nor ${others === 1 ? 'is' : 'are'} ${counted(others, 'other cell')}` : '';
  const fixes = ['Correct it', `declare it in ${setting('missing', text)}`];
  const choices = [reading.adding(`Treat ${quoted(text)} as missing`, 'missing', text)];
  if (/^[+-]?[\d.,]*[.,][\d.,]*$/.test(text)) fixes.splice(1, 0, `check ${setting('decimal')}`);
  if (name) {
    fixes.push(`leave the ${row ? 'row' : 'column'} out with ${setting('ignore', name)}`);
    choices.push(reading.adding(`Leave ${quoted(name)} out`, 'ignore', name));
  }
  const advice = `${fixes.slice(0, -1).join(', ')}, or ${fixes.at(-1)}`;
  return reading.error(`${quoted(text)} is not a number${more}. ${advice}.`, line, column, choices);
}

export function checkSummary(name: string, what: 'row' | 'column', reading: Reading, line?: number): void {
  if (!SUMMARY_NAME.test(name) || reading.options.keep?.includes(name) || reading.setAside.has(name)) return;
  const fix = `Leave it out with ${setting('ignore', name)}, or keep it with ${setting('keep', name)}.`;
  const choices = [reading.adding('Leave it out', 'ignore', name), reading.adding('Keep it', 'keep', name)];
  throw reading.error(
    `the last ${what}, ${quoted(name)}, looks like a summary of the others. ${fix}`,
    line,
    undefined,
    choices,
  );
}
