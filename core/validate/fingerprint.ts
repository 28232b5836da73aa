import { createHash } from 'node:crypto';
import type { Result } from '../api/result.ts';

/** These only repeat what the dataset says, so joining another sheet leaves the fingerprint as it was. */
const ANNOTATIONS = ['samples', 'variables'];

/** Hashes the parameters, metrics and cells, but no sentence or heading. JSON keeps every bit of a number. */
export function fingerprintOf({ method, params, metrics, tables }: Omit<Result, 'fingerprint'>): string {
  const sorted = <T>(record: Record<string, T>): [string, T][] =>
    Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1));
  const hash = createHash('sha256').update(JSON.stringify([method, sorted(params), sorted(metrics)]));
  for (const [name, { columns, rows }] of sorted(tables)) {
    if (ANNOTATIONS.includes(name)) continue;
    // Running times are the only cells that a recipe does not fix.
    const timed = name === 'comparison' ? columns.indexOf('seconds') : -1;
    hash.update(JSON.stringify([name, timed < 0 ? rows : rows.map((row) => row.toSpliced(timed, 1))]));
  }
  return hash.digest('hex');
}
