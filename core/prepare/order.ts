// Medians and ranks, which every fold needs for every variable or sample.

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The value of rank k, from 0 (Hoare's selection). It leaves no larger value before place k, and no smaller after. */
function selectRank(values: Float64Array, count: number, k: number): number {
  let low = 0;
  let high = count - 1;
  // Pivots come from scattered places: a fixed one would take quadratic time on a spectrum with one smooth peak.
  for (let share = GOLDEN; low < high; share += share + GOLDEN < 1 ? GOLDEN : GOLDEN - 1) {
    const pivot = values[low + Math.floor(share * (high - low))];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < k) low = i;
    if (k < i) high = j;
  }
  return values[k];
}

/**
 * Of the first `count` values, none of them NaN, and `zeros` further zeros, by linear interpolation (R's type 7). It
 * reorders the values. NaN if there are none.
 */
export function quantileOf(values: Float64Array, count: number, zeros: number, probability: number): number {
  if (count + zeros === 0) return NaN;
  let negative = 0;
  if (zeros > 0) for (let i = 0; i < count; i++) if (values[i] < 0) negative++;
  const ranked = (k: number): number =>
    k < negative ? selectRank(values, count, k) : k < negative + zeros ? 0 : selectRank(values, count, k - zeros);
  const place = probability * (count + zeros - 1);
  const below = Math.floor(place);
  const lower = ranked(below);
  return place === below ? lower : lower + (place - below) * (ranked(below + 1) - lower);
}

export const medianOf = (values: Float64Array, count: number, zeros = 0): number =>
  quantileOf(values, count, zeros, 0.5);

/** The same for a whole list, in which NaN is passed over. It leaves the list as it is. */
export function observedMedian(values: Float64Array): number {
  const observed = values.filter((value) => !Number.isNaN(value));
  return medianOf(observed, observed.length);
}

const DIGIT = 11;
const DIGITS = 1 << DIGIT;

/** Sorts one list after another and keeps their order, several times faster than a sort that compares. */
export class Sorter {
  /** After `sort`: the values that are not NaN, rising, and the place that each came from. */
  readonly values: Float64Array;
  order: Int32Array;
  private spare: Int32Array;
  private readonly keys: Int32Array;
  private readonly counts = new Int32Array(DIGITS + 1);

  constructor(length: number) {
    this.values = new Float64Array(length);
    [this.order, this.spare, this.keys] = [new Int32Array(length), new Int32Array(length), new Int32Array(length)];
  }

  /** Returns how many values are not NaN. */
  sort(list: Float64Array): number {
    const { keys, counts, values } = this;
    let { order, spare } = this;
    // Rounding to single precision keeps the order, and gives keys of three digits for a radix sort.
    const singles = new Float32Array(keys.buffer);
    let count = 0;
    for (let k = 0; k < list.length; k++) {
      if (Number.isNaN(list[k])) continue;
      singles[k] = list[k] + 0;
      keys[k] ^= (keys[k] >> 31) | (1 << 31);
      order[count++] = k;
    }
    for (let shift = 0; shift < 32; shift += DIGIT) {
      counts.fill(0);
      for (let k = 0; k < count; k++) counts[((keys[order[k]] >>> shift) & (DIGITS - 1)) + 1]++;
      for (let d = 0; d < DIGITS; d++) counts[d + 1] += counts[d];
      for (let k = 0; k < count; k++) spare[counts[(keys[order[k]] >>> shift) & (DIGITS - 1)]++] = order[k];
      [order, spare] = [spare, order];
    }
    // Values that rounded alike may still differ.
    for (let first = 0, end = 1; first < count; first = end++) {
      let rising = true;
      for (; end < count && keys[order[end]] === keys[order[first]]; end++) {
        if (list[order[end]] < list[order[end - 1]]) rising = false;
      }
      if (!rising) order.subarray(first, end).sort((a, b) => list[a] - list[b]);
    }
    for (let k = 0; k < count; k++) values[k] = list[order[k]];
    [this.order, this.spare] = [order, spare];
    return count;
  }
}
