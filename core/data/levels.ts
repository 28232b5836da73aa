const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** The number that a label spells, or NaN. */
export const labelNumber = (label: string | null): number =>
  label !== null && NUMBER.test(label) && Number.isFinite(Number(label)) ? Number(label) : NaN;

/** The distinct labels in class order: by value if all are numbers, else by code point, whatever the locale. */
export function levelsOf(values: readonly (string | null)[]): string[] {
  const levels = [...new Set(values)].filter((value) => value !== null).sort();
  return levels.some((level) => Number.isNaN(labelNumber(level)))
    ? levels
    : levels.sort((a, b) => Number(a) - Number(b));
}
