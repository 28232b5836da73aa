// A problem goes to the workers in shared memory, so that a task's message stays small however many names it has.
import { randomUUID } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import type { StoredMatrix } from '../data/stored-matrix.ts';
import type { Problem } from '../validate/problem.ts';
import { sweep } from './sweep.ts';

export interface Parcel {
  id: string;
  /** The problem without its matrices. */
  rest: Uint8Array;
  matrices: StoredMatrix[];
}

export function pack(problem: Problem): Parcel {
  const tables = problem.tables.map((table) => ({ ...table, dataset: { ...table.dataset, matrix: null } }));
  const bytes = serialize({ ...problem, tables });
  const rest = new Uint8Array(new SharedArrayBuffer(bytes.length));
  rest.set(bytes);
  return { id: randomUUID(), rest, matrices: problem.tables.map((table) => table.dataset.matrix) };
}

let latest: { id: string; problem: Problem; bytes: number } | undefined;

/** Each worker unpacks a problem once. */
export function unpack({ id, rest, matrices }: Parcel): Problem {
  if (latest?.id !== id) {
    const finished = latest?.bytes ?? 0;
    latest = undefined;
    sweep(finished);
    const problem = deserialize(rest.slice()) as Problem;
    problem.tables.forEach((table, k) => (table.dataset.matrix = matrices[k]));
    latest = { id, problem, bytes: matrices.reduce((sum, { values }) => sum + values.byteLength, rest.length) };
  }
  return latest.problem;
}
