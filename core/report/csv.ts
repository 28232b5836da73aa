import type { Cell, Table } from '../api/result.ts';

const FORMULA = /^\s*[=+\-@]|^[\t\r]/;
/** Labels such as "-1" and "+" begin like a formula, but a spreadsheet has nothing to run in them. */
const HARMLESS = /^[+-]((\d+\.?\d*|\.\d+)(e[+-]?\d+)?)?$/i;

function field(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  // String() gives the shortest digits that read back as the same double.
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  const text = FORMULA.test(cell) && !HARMLESS.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function toCsv({ columns, rows }: Table): string {
  const text = [columns, ...rows].map((row) => `${row.map(field).join(',')}\n`).join('');
  // Excel needs the byte-order mark to read UTF-8. Some scripts trip on it, so plain ASCII goes without.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
