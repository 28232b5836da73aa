// Summaries of short lists, outside kernel memory.

export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  return sum;
}

export const cumulative = (values: number[]): number[] => values.map((_, k) => total(values.slice(0, k + 1)));

export const mean = (values: ArrayLike<number>): number => total(values) / values.length;

/** With divisor n - 1; 0 for fewer than two values. */
export function standardDeviation(values: ArrayLike<number>): number {
  if (values.length < 2) return 0;
  const centre = mean(values);
  return Math.sqrt(total(Array.from(values, (value) => (value - centre) ** 2)) / (values.length - 1));
}

/** Pearson's; 0 if either list is constant. */
export function correlation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const [centreA, centreB] = [mean(a), mean(b)];
  let [product, squaresA, squaresB] = [0, 0, 0];
  for (let k = 0; k < a.length; k++) {
    product += (a[k] - centreA) * (b[k] - centreB);
    squaresA += (a[k] - centreA) ** 2;
    squaresB += (b[k] - centreB) ** 2;
  }
  return squaresA > 0 && squaresB > 0 ? product / Math.sqrt(squaresA) / Math.sqrt(squaresB) : 0;
}

/** Of the values that are not NaN, by linear interpolation (R's type 7). NaN if there are none. */
export function quantile(values: ArrayLike<number>, probability: number): number {
  const sorted = Float64Array.from(values).sort();
  let count = sorted.length;
  while (count > 0 && Number.isNaN(sorted[count - 1])) count--;
  if (count === 0) return NaN;
  const place = probability * (count - 1);
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below]);
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** How often each of 0, ..., kinds - 1 occurs. */
export function tally(codes: ArrayLike<number>, kinds: number): number[] {
  const counts = new Array<number>(kinds).fill(0);
  for (let k = 0; k < codes.length; k++) counts[codes[k]]++;
  return counts;
}

/** The first of the largest. */
export function indexOfMax(values: ArrayLike<number>): number {
  let best = 0;
  for (let k = 1; k < values.length; k++) if (values[k] > values[best]) best = k;
  return best;
}

/** P(|T| < sqrt(df) tan(angle)) for Student's T, by the finite series of Abramowitz and Stegun (1964, 26.7.3-4). */
function studentCentral(angle: number, df: number): number {
  const [odd, cosine] = [df % 2, Math.cos(angle)];
  let sum = 0;
  for (let power = odd, term = odd ? cosine : 1; power <= df - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

/** Of Student's t, for a probability above a half and a whole number of degrees of freedom. */
export function studentQuantile(probability: number, df: number): number {
  let [low, high] = [0, Math.PI / 2];
  for (let step = 0; step < 56; step++) {
    const middle = (low + high) / 2;
    if (studentCentral(middle, df) < 2 * probability - 1) low = middle;
    else high = middle;
  }
  return Math.sqrt(df) * Math.tan(low);
}
