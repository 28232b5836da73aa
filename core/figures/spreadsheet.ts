// A table as the clipboard takes it to a spreadsheet.
import type { Cell, Table } from '../api/result.ts';

const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
/** Labels such as "-1" and "+" begin like a formula, but a spreadsheet has nothing to run in them. */
const HARMLESS = /^[+-]((\d+\.?\d*|\.\d+)(e[+-]?\d+)?)?$/i;

/** Text that a spreadsheet would take for a formula gets an apostrophe. */
export const inert = (text: string): string => (FORMULA.test(text) && !HARMLESS.test(text) ? `'${text}` : text);

function plain(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell !== 'string') return String(cell ?? '');
  // Not every spreadsheet honours quotes in what is pasted, and there a tab would start a cell that might be a formula.
  const text = inert(cell.replace(/[\t\r\n]+/g, ' '));
  return text.startsWith('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Excel reads `x:num` whatever its decimal mark, and leaves SEPT2 and 007 alone in a cell whose format is text. */
function marked(cell: Cell): string {
  if (typeof cell === 'number') return `<td x:num="${cell}">${cell}</td>`;
  if (typeof cell !== 'string') return `<td>${plain(cell)}</td>`;
  return `<td class="t">${inert(cell).replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</td>`;
}

const HEAD =
  '<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head><meta charset="utf-8">' +
  '<style>.t{mso-number-format:"\\@"}</style></head>';

/** By media type, with every digit of the numbers. */
export function clipboardForms({ columns, rows }: Table): Record<'text/plain' | 'text/html', string> {
  const lines = [columns, ...rows];
  return {
    'text/plain': lines.map((row) => `${row.map(plain).join('\t')}\n`).join(''),
    'text/html': `${HEAD}<body><table>${lines.map((row) => `<tr>${row.map(marked).join('')}</tr>`).join('')}</table></body></html>`,
  };
}
