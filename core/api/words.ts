// Numbers and lists in sentences. The locale is fixed, so that a message reads the same on every computer.

export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** "1 sample", "3,051 variables". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

export const formatNumber = (value: number, digits = 4): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));

export const formatPercent = (fraction: number, decimals = 1): string => `${(100 * fraction).toFixed(decimals)}%`;

/** "a, b and c", or "a, b and 7 more". */
export function listed(items: readonly string[], most = 5): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${formatCount(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export const quoted = (text: string): string => `"${text.length > 80 ? `${text.slice(0, 77)}...` : text}"`;
