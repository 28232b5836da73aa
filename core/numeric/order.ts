// Sorting by index, for an order that changes little from one step of a solver to the next, but may change wholly.

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
const rounded = new Float32Array(1);
const bits = new Int32Array(rounded.buffer);

/** Returns false, leaving the order part done, once it has made more than `budget` moves. */
function insertionSort(order: Int32Array, values: Float64Array, budget: number): boolean {
  for (let i = 1; i < order.length; i++) {
    const j = order[i];
    const value = values[j];
    let at = i;
    for (; at > 0 && values[order[at - 1]] > value; at--) order[at] = order[at - 1];
    order[at] = j;
    if ((budget -= i - at) < 0) return false;
  }
  return true;
}

const starts = new Int32Array(2 * DIGITS);
let [keys, halfway] = [new Int32Array(0), new Int32Array(0)];

/** A radix sort on the leading bits, which orders values that differ in their first four digits. */
function roughSort(order: Int32Array, values: Float64Array): void {
  const n = order.length;
  if (keys.length < values.length) [keys, halfway] = [new Int32Array(values.length), new Int32Array(values.length)];
  starts.fill(0);
  for (let i = 0; i < n; i++) {
    const j = order[i];
    // Adding zero turns -0 into 0. Flipping the bits of negative numbers makes the keys rise with the values.
    rounded[0] = values[j] + 0;
    const key = (keys[j] = (bits[0] ^ ((bits[0] >> 31) | 0x80000000)) >>> (32 - 2 * DIGIT_BITS));
    starts[key & (DIGITS - 1)]++;
    starts[DIGITS + (key >> DIGIT_BITS)]++;
  }
  for (let digit = 0, low = 0, high = 0; digit < DIGITS; digit++) {
    const [lows, highs] = [starts[digit], starts[DIGITS + digit]];
    starts[digit] = low;
    starts[DIGITS + digit] = high;
    low += lows;
    high += highs;
  }
  for (let i = 0; i < n; i++) halfway[starts[keys[order[i]] & (DIGITS - 1)]++] = order[i];
  for (let i = 0; i < n; i++) order[starts[DIGITS + (keys[halfway[i]] >> DIGIT_BITS)]++] = halfway[i];
}

/** Rearranges these indices so that their values rise. Ties stay as they were. */
export function resort(order: Int32Array, values: Float64Array): void {
  if (insertionSort(order, values, DIGITS)) return;
  roughSort(order, values);
  insertionSort(order, values, Infinity);
}

export function risingOrder(values: Float64Array): Int32Array {
  const order = new Int32Array(values.length);
  for (let j = 0; j < order.length; j++) order[j] = j;
  resort(order, values);
  return order;
}
