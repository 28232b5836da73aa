import type { Cell, Table } from '../api/result.ts';
import { formatCount, formatNumber } from '../api/words.ts';

/** A name from a file must not be able to send commands to the terminal. */
const inert = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

export const print = (...lines: string[]): void => void process.stdout.write(`${inert(lines.join('\n'))}\n`);

/** Everything that is not the answer goes to standard error. */
export const note = (text: string): void => void process.stderr.write(`${inert(text)}\n`);

export const printJson = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value)}\n`);

export function tableLines({ columns, rows }: Table, most = Infinity): string[] {
  const text = (cell: Cell): string => (typeof cell === 'number' ? formatNumber(cell) : String(cell ?? ''));
  const lines = [columns, ...rows.slice(0, most).map((row) => row.map(text))];
  const widths = columns.map((_, j) => Math.max(...lines.map((line) => line[j].length)));
  const aligned = (cell: string, j: number): string =>
    typeof rows[0]?.[j] === 'number' ? cell.padStart(widths[j]) : cell.padEnd(widths[j]);
  const more = rows.length > most ? [`... and ${formatCount(rows.length - most)} more`] : [];
  return [...lines.map((line) => line.map(aligned).join('  ').trimEnd()), ...more];
}
