import type { Database } from 'better-sqlite3';
import { z } from 'zod';
import type { DatasetDescription, DatasetSummary } from '../api/dataset.ts';
import { InputError } from '../api/errors.ts';
import { checksumOf } from '../data/checksum.ts';
import type { Dataset, Labels } from '../data/dataset.ts';
import { MAX_CELLS, storedArrays, storedDense, type StoredMatrix, storedSparse } from '../data/stored-matrix.ts';
import { damaged, readStored } from './stored.ts';

const CHUNK_BYTES = 4 * 2 ** 20;

const names = z.array(z.string());
const kind = z.enum(['samples', 'covariance']);
const annotations = z.array(
  z.object({ name: z.string(), values: z.array(z.string().nullable()), clusteredBy: z.int().optional() }),
);

const labelsSchema: z.ZodType<Labels> = z.object({
  name: z.string(),
  format: z.string(),
  kind,
  sampleSize: z.int().nullable(),
  sampleNames: names,
  variableNames: names,
  sampleAnnotations: annotations,
  variableAnnotations: annotations,
  axis: z.object({ label: z.string(), positions: z.array(z.number()) }).nullable(),
  notes: names,
});

const descriptionSchema: z.ZodType<DatasetDescription> = z.object({
  name: z.string(),
  format: z.string(),
  kind,
  sparse: z.boolean(),
  samples: z.int(),
  variables: z.int(),
  missing: z.int(),
  // JSON writes a sum that overflowed as null.
  sum: z.number().catch(NaN),
  annotations: z.array(
    z.object({
      name: z.string(),
      numeric: z.boolean(),
      missing: z.int(),
      distinct: z.int(),
      levels: z.array(z.object({ name: z.string(), count: z.int() })),
    }),
  ),
  variableAnnotations: names,
  notes: names,
  headline: z.string(),
});

const size = z.int().min(0).max(MAX_CELLS);
const shapeSchema = z.object({
  storage: z.enum(['dense', 'sparse']),
  rows: size,
  cols: size,
  entries: size,
  checksum: z.string(),
  labels: z.string(),
});

/** Returns its id. A dataset that the project already holds is not stored again. Call it within a transaction. */
export function insertDataset(
  db: Database,
  dataset: Dataset,
  description: DatasetDescription,
  checksum: string,
  wantedId: number | null = null,
): number {
  const { matrix, ...rest } = dataset;
  const labels = JSON.stringify(rest);
  const same = db
    .prepare<[string, string], number>('SELECT id FROM datasets WHERE checksum = ? AND labels = ?')
    .pluck();
  const known = same.all(checksum, labels).find((id) => isIntact(db, id));
  if (known !== undefined) {
    db.prepare('UPDATE datasets SET removed = NULL WHERE id = ?').run(known);
    return known;
  }
  const { lastInsertRowid: id } = db
    .prepare(
      'INSERT INTO datasets (id, checksum, created, storage, rows, cols, entries, description, labels) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
    )
    .run(
      wantedId,
      checksum,
      new Date().toISOString(),
      matrix.storage,
      matrix.rows,
      matrix.cols,
      matrix.values.length,
      JSON.stringify(description),
      labels,
    );
  const insert = db.prepare('INSERT INTO chunks (dataset, part, position, bytes) VALUES (?, ?, ?, ?)');
  for (const [part, bytes] of Object.entries(storedArrays(matrix))) {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
      insert.run(id, part, at, bytes.subarray(at, at + CHUNK_BYTES));
  }
  return Number(id);
}

function isIntact(db: Database, id: number): boolean {
  try {
    readDataset(db, id);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function placeholder(id: number): DatasetDescription {
  const headline = damaged(`Dataset ${id}`).message;
  const nothing = { samples: 0, variables: 0, missing: 0, sum: 0, annotations: [], variableAnnotations: [], notes: [] };
  return { name: `Dataset ${id} (damaged)`, format: 'unknown', kind: 'samples', sparse: false, headline, ...nothing };
}

export function listDatasets(db: Database): DatasetSummary[] {
  type Row = { id: number; checksum: unknown; description: unknown };
  return db
    .prepare<[], Row>('SELECT id, checksum, description FROM datasets WHERE removed IS NULL ORDER BY id')
    .all()
    .map(({ id, checksum, description }) => {
      try {
        return { ...readStored('', descriptionSchema, description), id, checksum: String(checksum) };
      } catch {
        return { ...placeholder(id), id, checksum: String(checksum) };
      }
    });
}

/** The kernels trust these indices. */
function isWellFormed(matrix: StoredMatrix): boolean {
  if (matrix.storage === 'dense') return true;
  const { starts, indices, rows, cols } = matrix;
  for (let j = 0; j < cols; j++) {
    if (starts[j + 1] < starts[j] || starts[j + 1] > indices.length) return false;
    for (let e = starts[j], last = -1; e < starts[j + 1]; last = indices[e++])
      if (!(indices[e] > last && indices[e] < rows)) return false;
  }
  return starts[0] === 0;
}

function fits(
  { sampleNames, variableNames, sampleAnnotations, variableAnnotations, axis, kind }: Labels,
  rows: number,
  cols: number,
): boolean {
  return (
    [sampleNames, ...sampleAnnotations.map((each) => each.values)].every((list) => list.length === rows) &&
    [variableNames, axis?.positions ?? variableNames, ...variableAnnotations.map((each) => each.values)].every(
      (list) => list.length === cols,
    ) &&
    (kind === 'samples' || rows === cols)
  );
}

export function readDataset(db: Database, id: number): Dataset {
  const row = db.prepare('SELECT storage, rows, cols, entries, checksum, labels FROM datasets WHERE id = ?').get(id);
  if (!row) throw new InputError(`The project has no dataset ${id}.`);
  const what = `Dataset ${id}`;
  const shape = shapeSchema.safeParse(row).data;
  if (!shape) throw damaged(what);
  const { storage, rows, cols, entries } = shape;
  const labels = readStored(what, labelsSchema, shape.labels);
  if (!fits(labels, rows, cols) || (storage === 'dense' && entries !== rows * cols)) throw damaged(what);

  const matrix = storage === 'dense' ? storedDense(rows, cols) : storedSparse(rows, cols, entries);
  const chunks = db
    .prepare<[number, string], unknown>('SELECT bytes FROM chunks WHERE dataset = ? AND part = ? ORDER BY position')
    .pluck();
  for (const [part, bytes] of Object.entries(storedArrays(matrix))) {
    let at = 0;
    for (const chunk of chunks.iterate(id, part)) {
      if (!(chunk instanceof Uint8Array) || at + chunk.length > bytes.length) throw damaged(what);
      bytes.set(chunk, at);
      at += chunk.length;
    }
  }
  const dataset = { ...labels, matrix };
  if (checksumOf(dataset) !== shape.checksum || !isWellFormed(matrix)) throw damaged(what);
  return dataset;
}
