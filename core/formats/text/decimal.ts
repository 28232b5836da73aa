// Reads numbers straight from bytes, to the same double that Number() gives, with no string in between.

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
const SIGNS = Float64Array.of(1, -1);
const [ZERO, PLUS, MINUS, LOWER_E] = [48, 43, 45, 101];
export const [POINT, COMMA] = [46, 44];

/**
 * Reads the number at `start` into `into[slot]` and returns where it ends. Where there is none, it stores NaN.
 * The bytes must end with a line end, which stops every loop.
 */
export function scanNumber(bytes: Buffer, start: number, mark: number, into: Float64Array, slot: number): number {
  let at = start;
  // Signs come at random, so they are handled without a branch.
  const negative = Number(bytes[at] === MINUS);
  at += negative | Number(bytes[at] === PLUS);
  const first = at;
  let mantissa = 0;
  let exponent = 0;
  let digit = bytes[at] - ZERO;
  for (; digit >>> 0 < 10; digit = bytes[++at] - ZERO) mantissa = mantissa * 10 + digit;
  let digits = at - first;
  if (digit === mark - ZERO) {
    const fraction = ++at;
    for (digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) mantissa = mantissa * 10 + digit;
    exponent = fraction - at;
    digits -= exponent;
  }
  if (digits === 0) {
    into[slot] = NaN;
    return start;
  }
  const lastDigit = at;
  if ((bytes[at] | 32) === LOWER_E) {
    const sign = bytes[at + 1];
    const from = sign === MINUS || sign === PLUS ? at + 2 : at + 1;
    let [end, power] = [from, 0];
    for (digit = bytes[end] - ZERO; digit >>> 0 < 10; digit = bytes[++end] - ZERO) power = power * 10 + digit;
    if (end > from) {
      exponent += sign === MINUS ? -power : power;
      at = end;
    }
  }
  let value: number;
  // Both operands are exact, so the one operation rounds correctly (Clinger 1990).
  if (mantissa <= Number.MAX_SAFE_INTEGER && exponent >= -22 && exponent <= 22) {
    value = exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
  } else {
    value =
      mantissa < 1e19 && exponent >= -22 && exponent <= 0 ? longQuotient(bytes, first, lastDigit, -exponent) : NaN;
    if (Number.isNaN(value)) value = throughText(bytes, first, at);
  }
  into[slot] = value * SIGNS[negative];
  return at;
}

/** What rounding drops from a * b (Dekker 1971). */
function productError(a: number, b: number): number {
  const [aScaled, bScaled] = [a * 134217729, b * 134217729];
  const [aHigh, bHigh] = [aScaled - (aScaled - a), bScaled - (bScaled - b)];
  const [aLow, bLow] = [a - aHigh, b - bHigh];
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * 16 to 19 digits over a power of ten, as Python and JavaScript write doubles. The exact remainder of a first
 * quotient corrects it. Gives NaN if the result is too near halfway between two doubles to be sure.
 */
function longQuotient(bytes: Buffer, start: number, end: number, power: number): number {
  let high = 0;
  let low = 0;
  let scale = 1;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0) continue;
    if (high < 1e14) high = high * 10 + digit;
    else {
      low = low * 10 + digit;
      scale *= 10;
    }
  }
  const divisor = POWERS_OF_TEN[power];
  const rounded = high * scale;
  const rest = productError(high, scale) + low;
  const quotient = (rounded + rest) / divisor;
  const correction = (rounded - quotient * divisor + rest - productError(quotient, divisor)) / divisor;
  const value = quotient + correction * (1 + 1e-9);
  return value === quotient + correction * (1 - 1e-9) ? value : NaN;
}

function throughText(bytes: Buffer, start: number, end: number): number {
  const value = Number(bytes.toString('latin1', start, end).replace(',', '.'));
  return value === Infinity ? NaN : value;
}
