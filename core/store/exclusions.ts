// The samples that the user has set aside. They lie beside a dataset, which itself never changes.
import type { Database } from 'better-sqlite3';
import { z } from 'zod';
import type { Exclusion } from '../api/data-calls.ts';
import { damaged } from './stored.ts';

const rowsSchema = z.array(z.object({ dataset: z.int(), sample: z.string(), reason: z.string() }));

/** By dataset, in the order in which they were made. */
export function listExclusions(db: Database): Record<number, Exclusion[]> {
  const rows = rowsSchema.safeParse(db.prepare('SELECT * FROM exclusions ORDER BY rowid').all()).data;
  if (!rows) throw damaged('The list of excluded samples');
  const lists: Record<number, Exclusion[]> = {};
  for (const { dataset, ...exclusion } of rows) (lists[dataset] ??= []).push(exclusion);
  return lists;
}

/** A sample that is excluded already keeps its first reason. */
export function insertExclusions(db: Database, dataset: number, exclusions: Exclusion[]): void {
  const insert = db.prepare('INSERT OR IGNORE INTO exclusions (dataset, sample, reason) VALUES (?, ?, ?)');
  for (const { sample, reason } of exclusions) insert.run(dataset, sample, reason);
}

export function deleteExclusions(db: Database, dataset: number, reason: string): void {
  db.prepare('DELETE FROM exclusions WHERE dataset = ? AND reason = ?').run(dataset, reason);
}
