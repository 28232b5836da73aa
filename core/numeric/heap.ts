// The memory that the kernels work in: one for each thread, handed out like a stack.
import { InputError } from '../api/errors.ts';

/**
 * Arrays in kernel memory. They last until the enclosing `scope` ends; `slice()` makes a copy that outlives it.
 * The buffer's type keeps the two apart, so a model cannot hold on to kernel memory.
 */
export type Vector = Float64Array<SharedArrayBuffer>;
export type Indices = Int32Array<SharedArrayBuffer>;

const PAGE = 65536;
const MAX_PAGES = 65536;
const ALIGNMENT = 16;

/** Shared, so that growing it leaves existing arrays valid. */
export const memory = new WebAssembly.Memory({ initial: 64, maximum: MAX_PAGES, shared: true });

let buffer = memory.buffer as unknown as SharedArrayBuffer;
const earlierBuffers = new WeakSet<SharedArrayBuffer>();
/** The first page holds the kernels' constant tables. */
let top = PAGE;

function reserve(bytes: number): number {
  const start = top;
  const end = start + Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
  if (end > buffer.byteLength) {
    const pages = Math.ceil(end / PAGE);
    try {
      memory.grow(Math.max(pages, Math.min(pages + 256, MAX_PAGES)) - buffer.byteLength / PAGE);
    } catch {
      throw new InputError(
        `This fit needs more than ${(end / 2 ** 30).toFixed(1)} GB of working memory, which it cannot get ` +
          '(the limit is 4 GB). Use fewer variables or samples.',
      );
    }
    earlierBuffers.add(buffer);
    buffer = memory.buffer as unknown as SharedArrayBuffer;
  }
  top = end;
  return start;
}

/** A vector whose contents are left over from earlier work, for a caller that writes every entry. */
export function uninitialised(length: number): Vector {
  const start = reserve(8 * length);
  return new Float64Array(buffer, start, length);
}

export const vector = (length: number): Vector => uninitialised(length).fill(0);

function uninitialisedIndices(length: number): Indices {
  const start = reserve(4 * length);
  return new Int32Array(buffer, start, length);
}

export const indices = (length: number): Indices => uninitialisedIndices(length).fill(0);

export function vectorOf(values: ArrayLike<number>): Vector {
  const copy = uninitialised(values.length);
  copy.set(values);
  return copy;
}

export function indicesOf(values: ArrayLike<number>): Indices {
  const copy = uninitialisedIndices(values.length);
  for (let k = 0; k < values.length; k++) copy[k] = values[k];
  return copy;
}

/** Runs synchronous work, then frees all that it allocated. */
export function scope<T>(work: () => T): T {
  const mark = top;
  try {
    return work();
  } finally {
    top = mark;
  }
}

/** The pointer to give a kernel, which will read or write `length` entries there. */
export function address(array: Vector | Indices, length = 0): number {
  const offset = array.byteOffset;
  if (array.length < length) throw new Error(`A kernel needs ${length} entries and was given ${array.length}.`);
  if (offset > top || (array.buffer !== buffer && !earlierBuffers.has(array.buffer))) {
    throw new Error('A kernel was given an array that is not in its memory, or whose scope has ended.');
  }
  return offset;
}

/** Null stands for "all" or "none", as each kernel says. */
export const addressOrNull = (array: Vector | Indices | null): number => (array ? address(array) : 0);
