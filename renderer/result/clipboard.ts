import type { Table } from '../../core/api/result.ts';
import { clipboardForms } from '../../core/figures/spreadsheet.ts';

/** Call it from a click or a key. Unlike `navigator.clipboard`, this needs no permission, and the window grants none. */
export function copyTable(table: Table): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.preventDefault();
    for (const [type, text] of Object.entries(clipboardForms(table))) event.clipboardData?.setData(type, text);
  };
  document.addEventListener('copy', fill);
  const done = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return done;
}
