/** 0, 1, ..., count - 1 */
export function range(count: number): Int32Array<ArrayBuffer> {
  const all = new Int32Array(count);
  for (let k = 0; k < count; k++) all[k] = k;
  return all;
}

export const tabulate = <T>(count: number, entry: (k: number) => T): T[] =>
  Array.from({ length: count }, (_, k) => entry(k));

/** Even steps that end exactly at `to`. */
export const evenSteps = (from: number, to: number, count: number): number[] =>
  tabulate(count, (k) => (k === count - 1 ? to : from + ((to - from) * k) / (count - 1)));

export const logSteps = (from: number, to: number, count: number): number[] =>
  evenSteps(0, 1, count).map((share) => from * (to / from) ** share);
