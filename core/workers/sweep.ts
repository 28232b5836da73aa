// V8 does not count shared memory as garbage, so a worker would hold on to the tables of analyses long finished.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** A collection takes some tens of milliseconds, and is not worth it for less. */
const WORTHWHILE_BYTES = 16 * 2 ** 20;

let collect: (() => void) | undefined;
let shared = 0;
let afterLast: number | undefined;

function heapBytes(): number {
  const { used_heap_size: objects, external_memory: arrays } = getHeapStatistics();
  return objects + arrays;
}

/** Call it between analyses, once this many shared bytes have been let go of. */
export function sweep(sharedBytes: number): void {
  shared += sharedBytes;
  afterLast ??= heapBytes();
  if (shared + heapBytes() - afterLast < WORTHWHILE_BYTES) return;
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  collect();
  [shared, afterLast] = [0, heapBytes()];
}
