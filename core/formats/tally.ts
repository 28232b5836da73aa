export function tally<T>(items: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** The last to appear wins a tie, since titles come before the table. */
export function commonest<T>(items: Iterable<T>): T | undefined {
  let best: [T, number] | undefined;
  for (const entry of tally(items)) if (!best || entry[1] >= best[1]) best = entry;
  return best?.[0];
}

export function share<T>(items: readonly T[], holds: (item: T) => boolean): number {
  return items.length === 0 ? 0 : items.reduce((count, item) => count + Number(holds(item)), 0) / items.length;
}

/** At most 500 items, evenly spread. */
export function spread<T>(items: readonly T[]): T[] {
  const step = Math.ceil(items.length / 500);
  return items.filter((_, k) => k % step === 0);
}

export function isMonotone(values: readonly number[]): boolean {
  const direction = Math.sign(values[1] - values[0]);
  return (
    Math.abs(direction) === 1 && values.every((value, k) => k === 0 || Math.sign(value - values[k - 1]) === direction)
  );
}
