import type { Database } from 'better-sqlite3';
import { z } from 'zod';
import {
  type Analysis,
  type AnalysisStatus,
  type AnalysisSummary,
  COMPARISON,
  isUnderWay,
  kindOf,
  KINDS,
  STATUSES,
} from '../api/analysis.ts';
import { InputError } from '../api/errors.ts';
import { type Recipe, recipeSchema } from '../api/recipe.ts';
import { resultSchema } from '../api/result.ts';
import { decodePlain, encodePlain } from '../data/plain.ts';
import { methodById } from '../methods/registry.ts';
import { RUNTIME, VERSION } from '../numeric/assets.ts';
import { fitsSteps, preparationSchema } from '../prepare/pipeline.ts';
import type { Analysed } from '../validate/analyse.ts';
import type { Fitted } from '../validate/final.ts';
import { fingerprintOf } from '../validate/fingerprint.ts';
import { isAlive, THIS_PROCESS } from './owner.ts';
import { keepInputs } from './removal.ts';
import { damaged, readStored } from './stored.ts';

const text = z.string().catch('');
const optionalText = z.string().nullable().catch(null);
const rowSchema = z.object({
  id: z.int(),
  name: text,
  note: text,
  kind: z.enum(KINDS).catch('model'),
  method: text,
  status: z.enum(STATUSES).catch('failed'),
  owner: optionalText,
  error: optionalText,
  fingerprint: optionalText,
  created: text,
  seconds: z.number().nullable().catch(null),
  version: text,
  runtime: text,
  recipe: text,
});
type Row = z.infer<typeof rowSchema>;

export function insertAnalysis(db: Database, name: string, recipe: Recipe, wantedId: number | null = null): number {
  const kind = kindOf(recipe);
  const { lastInsertRowid: id } = db
    .prepare(
      "INSERT INTO analyses (id, name, kind, method, status, owner, created, version, runtime, recipe) VALUES (?, ?, ?, ?, 'queued', ?, ?, ?, ?, ?)",
    )
    .run(
      wantedId,
      name,
      kind,
      kind === 'comparison' ? COMPARISON : recipe.method,
      THIS_PROCESS,
      new Date().toISOString(),
      VERSION,
      RUNTIME,
      JSON.stringify(recipe),
    );
  const present = db.prepare('SELECT 1 FROM datasets WHERE id = ?');
  const lost = recipe.data.find(({ dataset }) => !present.get(dataset));
  if (lost) throw new InputError(`The project no longer has dataset ${lost.dataset}. Open its file again.`);
  const insert = db.prepare('INSERT INTO inputs (analysis, position, dataset) VALUES (?, ?, ?)');
  recipe.data.forEach(({ dataset }, position) => insert.run(id, position, dataset));
  keepInputs(db);
  return Number(id);
}

function rowOf(db: Database, id: number): Row {
  const found = db.prepare('SELECT * FROM analyses WHERE id = ?').get(id);
  if (!found) throw new InputError(`The project has no analysis ${id}.`);
  return rowSchema.parse(found);
}

const statusOf = ({ status, owner }: Row): AnalysisStatus =>
  isUnderWay(status) && !isAlive(owner) ? 'interrupted' : status;

/** Within the write lock, so that two programs cannot both take it up. */
export function requeue(db: Database, id: number): void {
  const status = statusOf(rowOf(db, id));
  if (status === 'done' || isUnderWay(status))
    throw new InputError(`Analysis ${id} is ${status}. Only one that has stopped short can be resumed.`);
  db.prepare(
    "UPDATE analyses SET status = 'queued', owner = ?, error = NULL, version = ?, runtime = ? WHERE id = ?",
  ).run(THIS_PROCESS, VERSION, RUNTIME, id);
}

export function updateLabels(db: Database, id: number, labels: { name?: string; note?: string }): void {
  const row = rowOf(db, id);
  db.prepare('UPDATE analyses SET name = ?, note = ? WHERE id = ?').run(
    labels.name ?? row.name,
    labels.note ?? row.note,
    id,
  );
}

/** A finished analysis never changes. */
export function updateStatus(db: Database, id: number, status: AnalysisStatus, error: string | null): void {
  const owner = status === 'running' ? THIS_PROCESS : null;
  db.prepare("UPDATE analyses SET status = ?, error = ?, owner = ? WHERE id = ? AND status != 'done'").run(
    status,
    error,
    owner,
    id,
  );
}

export function insertOutputs(db: Database, id: number, { result, fitted }: Analysed, seconds: number): void {
  // A program on another computer cannot see that this one is running it, and may have resumed it and got here first.
  if (rowOf(db, id).status === 'done') return;
  db.prepare('DELETE FROM tasks WHERE analysis = ?').run(id);
  const insert = db.prepare('INSERT INTO outputs (analysis, part, json) VALUES (?, ?, ?)');
  insert.run(id, 'result', JSON.stringify(result));
  if (fitted) insert.run(id, 'fitted', encodePlain(fitted));
  db.prepare("UPDATE analyses SET status = 'done', owner = NULL, fingerprint = ?, seconds = ? WHERE id = ?").run(
    result.fingerprint,
    seconds,
    id,
  );
}

function summariser(db: Database): (row: Row) => AnalysisSummary {
  const inputs = db.prepare('SELECT dataset FROM inputs WHERE analysis = ? ORDER BY position').pluck();
  return (row) => {
    const { id, name, note, kind, method, fingerprint, error, created } = row;
    const datasets = inputs.all(id).map(Number);
    return { id, name, note, kind, method, status: statusOf(row), fingerprint, error, created, datasets };
  };
}

export function listAnalyses(db: Database): AnalysisSummary[] {
  const rows = db.prepare('SELECT * FROM analyses WHERE removed IS NULL ORDER BY id').all();
  return rows.map((row) => rowSchema.parse(row)).map(summariser(db));
}

const output = (db: Database, id: number, part: string): unknown =>
  db.prepare('SELECT json FROM outputs WHERE analysis = ? AND part = ?').pluck().get(id, part);

export function readAnalysis(db: Database, id: number): Analysis {
  const row = rowOf(db, id);
  const what = `Analysis ${id}`;
  const result = row.status === 'done' ? readStored(what, resultSchema, output(db, id, 'result')) : null;
  // SQLite does not notice a changed digit, but the fingerprint does.
  if (result && fingerprintOf(result) !== row.fingerprint) throw damaged(what);
  const { seconds, version, runtime } = row;
  return {
    ...summariser(db)(row),
    recipe: readStored(what, recipeSchema, row.recipe),
    result,
    seconds,
    version,
    runtime,
  };
}

export function readFitted(db: Database, id: number, method: string): Fitted {
  const schema = z.object({ preparations: z.array(preparationSchema), model: methodById(method).modelSchema });
  const what = `The model of analysis ${id}`;
  const fitted = readStored(what, schema, output(db, id, 'fitted'), decodePlain);
  const { data } = readStored(
    what,
    recipeSchema,
    db.prepare('SELECT recipe FROM analyses WHERE id = ?').pluck().get(id),
  );
  if (!data.every(({ steps }, k) => k < fitted.preparations.length && fitsSteps(steps, fitted.preparations[k])))
    throw damaged(what);
  return fitted;
}
