import { counted } from '../../api/words.ts';
import type { Dataset } from '../../data/dataset.ts';
import { type Reading, setting } from '../reading.ts';

/** A code for "missing" lies at least this many times further from zero than any real value on its side. */
const CODE_GAP = 4;
/** Peak areas jump from 0 to at least this, where counts and concentrations do not. */
const SMALLEST_PEAK = 100;

export function applyZeros({ matrix }: Dataset, byFormat: boolean, reading: Reading): void {
  const { zeros, missing = [] } = reading.options;
  if (matrix.storage === 'sparse') {
    if (zeros !== 'missing' && !missing.some((code) => code.trim() !== '' && Number(code) === 0)) return;
    throw reading.error(
      `a sparse file leaves its zeros out, so they cannot be missing. Change ${setting('zeros')} or ${setting('missing')}.`,
    );
  }
  if (reading.settle('zeros', zeros ?? (byFormat ? 'missing' : 'values')) === 'values') return;
  const { values } = matrix;
  let count = 0;
  for (let k = 0; k < values.length; k++) {
    if (values[k] !== 0) continue;
    values[k] = NaN;
    count++;
  }
  if (!zeros && count > 0)
    reading.note(
      `In this format 0 means not measured, so ${counted(count, 'zero')} became missing. To keep them, set ${setting('zeros', 'values')}.`,
    );
}

/** The two lowest and the two highest distinct values. */
function extremesOf(values: Float64Array) {
  let lowest = Infinity;
  let nextLowest = Infinity;
  let highest = -Infinity;
  let nextHighest = -Infinity;
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    if (value < nextLowest && value !== lowest) {
      nextLowest = Math.max(value, lowest);
      lowest = Math.min(value, lowest);
    }
    if (value > nextHighest && value !== highest) {
      nextHighest = Math.min(value, highest);
      highest = Math.max(value, highest);
    }
  }
  return { lowest, nextLowest, highest, nextHighest };
}

/** Points out numbers that probably stand for "missing": -999, 9999, or zeros among peak areas. */
export function suggestMissingCodes({ matrix, kind }: Dataset, reading: Reading): void {
  if (matrix.storage === 'sparse' || kind === 'covariance') return;
  const { lowest, nextLowest, highest, nextHighest } = extremesOf(matrix.values);
  const cells = (code: number) =>
    counted(
      matrix.values.reduce((count, value) => count + Number(value === code), 0),
      'cell',
    );
  const codes = [
    /^-(9+|\d00+|666|777|888)$/.test(String(lowest)) && nextLowest > lowest / CODE_GAP && lowest,
    /^99+$/.test(String(highest)) && nextHighest < highest / CODE_GAP && highest,
  ];
  for (const code of codes) {
    if (code === false) continue;
    reading.offer(
      `${code} (${cells(code)}) lies far from all other values. If it means missing, declare it in ${setting('missing', String(code))}.`,
      reading.adding(`Treat ${code} as missing`, 'missing', String(code)),
    );
  }
  if (
    lowest !== 0 ||
    nextLowest < SMALLEST_PEAK ||
    highest === nextLowest ||
    nextLowest === Infinity ||
    reading.options.zeros
  )
    return;
  reading.offer(
    `0 (${cells(0)}) lies far below all other values. If it means not detected, set ${setting('zeros', 'missing')}.`,
    { label: 'Treat zeros as missing', options: { zeros: 'missing' } },
    { label: 'Keep the zeros', options: { zeros: 'values' } },
  );
}
