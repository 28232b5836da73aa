import type { Headline, Result } from '../api/result.ts';
import { formatCount, formatNumber, formatPercent } from '../api/words.ts';
import { print, printJson, tableLines } from './print.ts';

const ROWS_SHOWN = 20;

function headlineLine({ label, value, format, detail }: Headline): string {
  const shown =
    format === 'percent' ? formatPercent(value) : format === 'count' ? formatCount(value) : formatNumber(value, 3);
  return `${label}: ${shown} (${detail})`;
}

/** `table` is the one to show the start of. `extra` goes only into the JSON. */
export function printResult(result: Result, json: boolean | undefined, table: string, extra: object): void {
  if (json) return printJson({ ...result, ...extra });
  const sections = [
    result.summary,
    result.headlines.map(headlineLine),
    result.tables[table]?.rows.length ? tableLines(result.tables[table], ROWS_SHOWN) : [],
    result.procedure,
    result.warnings.map((warning) => `Warning: ${warning}`),
    [`Fingerprint: ${result.fingerprint}`],
  ];
  print(
    sections
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join('\n'))
      .join('\n\n'),
  );
}
