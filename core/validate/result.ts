import { type Result, resultSchema } from '../api/result.ts';
import { TABLES } from '../api/tables.ts';
import { type Findings, mergeFindings } from '../methods/family.ts';
import { fingerprintOf } from './fingerprint.ts';

/** The schema admits only finite numbers, so no NaN can leave here as a result. */
export function assembleResult(
  head: Pick<Result, 'method' | 'family' | 'params' | 'converged' | 'tuning'>,
  ...parts: Findings[]
): Result {
  const { tables, ...findings } = mergeFindings(...parts);
  const names = new Set([...Object.keys(TABLES).filter((name) => name in tables), ...Object.keys(tables)]);
  const unsigned = { ...head, ...findings, tables: Object.fromEntries([...names].map((name) => [name, tables[name]])) };
  const checked = resultSchema.safeParse({ ...unsigned, fingerprint: fingerprintOf(unsigned) });
  if (!checked.success)
    throw new Error(`${head.method} gave an invalid value in ${checked.error.issues[0].path.join('.')}.`);
  return checked.data;
}
