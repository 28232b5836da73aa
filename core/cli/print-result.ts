import type { Result } from '../api/result.ts';
import { formatHeadline, shownTables } from '../figures/display.ts';
import { print, printJson, tableLines } from './print.ts';

const ROWS_SHOWN = 20;
/** The first of these that a result has is shown. */
const LEADING_TABLES = ['comparison', 'edges', 'loadings', 'predictions', 'clusters', 'scores'];

/** `extra` goes only into the JSON. */
export function printResult(result: Result, json: boolean | undefined, extra: object): void {
  if (json) return printJson({ ...result, ...extra });
  const leading = LEADING_TABLES.find((name) => name in result.tables);
  const table = shownTables(result).find(({ name }) => name === leading);
  const sections = [
    result.summary,
    result.headlines.map((headline) => `${headline.label}: ${formatHeadline(headline)} (${headline.detail})`),
    table?.rows.length ? tableLines(table, ROWS_SHOWN) : [],
    result.procedure,
    result.warnings.map((warning) => `Warning: ${warning}`),
    [`Fingerprint: ${result.fingerprint}`],
  ];
  print(sections.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n'));
}
