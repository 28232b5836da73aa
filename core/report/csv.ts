import type { Cell, Table } from '../api/result.ts';
import { inert } from '../figures/spreadsheet.ts';

function field(cell: Cell, decimal: string): string {
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  // String() gives the shortest digits that read back as the same double.
  if (typeof cell !== 'string') return cell === null ? '' : String(cell).replace('.', decimal);
  const text = inert(cell);
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** With a decimal comma, semicolons part the fields, as spreadsheets in those countries expect. */
export function toCsv({ columns, rows }: Table, { decimalComma = false }: { decimalComma?: boolean } = {}): string {
  const [decimal, separator] = decimalComma ? [',', ';'] : ['.', ','];
  const text = [columns, ...rows].map((row) => `${row.map((cell) => field(cell, decimal)).join(separator)}\n`).join('');
  // Excel needs the byte-order mark to read UTF-8. Some scripts trip on it, so plain ASCII goes without.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
