// One fit on several threads. The thread that owns the fit cuts a kernel's work into parts and takes parts itself;
// helpers, which share its memory, take the rest. Helpers may come and go at any time, and the owner waits only for
// parts that are under way. Whoever lends a helper must end the owner if that helper is lost.
import { memory } from './heap.ts';
import { kernels, kernelsOn, type Kernels } from './kernels.ts';

/** Kernels whose first two arguments are a range, and whose results do not depend on how it is cut. */
const NAMES = [
  'dotRange',
  'derivativeRange',
  'combineRange',
  'moveMargins',
  'boundLossChange',
  'logisticChange',
] as const;
type Name = (typeof NAMES)[number];
type Arguments<Each extends Name> = Kernels[Each] extends (
  from: number,
  to: number,
  ...rest: infer Rest extends number[]
) => void
  ? Rest
  : never;
type Ranged = Record<Name, (...args: number[]) => void>;

/** All that a helper needs. It can be posted to another thread. */
export interface Call {
  memory: WebAssembly.Memory;
  /** The counters below. */
  counters: Int32Array;
  /** The kernel's place in `NAMES`, the number of parts, the length of the range, the memory's size, the arguments. */
  order: Float64Array;
}

/** `NEWS` changes whenever a helper should look again. */
const [NEWS, UNCLAIMED, UNFINISHED, HELPERS] = [0, 1, 2, 3];
const HEADER = 4;
const MAX_ARGUMENTS = 12;

/** Costs are in entries of the matrix, or about a nanosecond. Under this, a part does not pay for handing it over. */
const MIN_PART = 15_000;
/** A fit calls for help only once it has done this much work that it could have shared. */
const WORTH_A_CALL = 2e7;
/** More parts than threads even out their loads. */
const PARTS_PER_THREAD = 8;
/** Waking a thread takes longer than most waits, so it looks this many times before it sleeps. */
const SPINS = 30_000;

let crew: { send(call: Call): void; work: number; call: Call | null } | null = null;

/** Runs this thread's one job, during which a large fit may `send` one call for helpers. */
export async function withCrew<T>(send: (call: Call) => void, work: () => T | Promise<T>): Promise<T> {
  crew = { send, work: 0, call: null };
  try {
    return await work();
  } finally {
    crew = null;
  }
}

function callFor(cost: number): Call | null {
  if (!crew || cost < 2 * MIN_PART) return null;
  if (!crew.call && (crew.work += cost) >= WORTH_A_CALL) {
    const counters = new Int32Array(new SharedArrayBuffer(4 * HEADER));
    crew.call = { memory, counters, order: new Float64Array(new SharedArrayBuffer(8 * (HEADER + MAX_ARGUMENTS))) };
    crew.send(crew.call);
  }
  return crew.call;
}

function awaitChange(counters: Int32Array, counter: number, from: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(counters, counter) !== from) return;
  Atomics.wait(counters, counter, from);
}

/** The number of a part that is now this thread's, or -1. The order cannot change until that part is finished. */
function claim(counters: Int32Array): number {
  for (;;) {
    const left = Atomics.load(counters, UNCLAIMED);
    if (left === 0 || Atomics.compareExchange(counters, UNCLAIMED, left, left - 1) === left) return left - 1;
  }
}

function runPart(on: Ranged, order: Float64Array, part: number): void {
  const [name, parts, length, , ...args] = order;
  on[NAMES[name]](Math.floor((length * part) / parts), Math.floor((length * (part + 1)) / parts), ...args);
}

function announce(counters: Int32Array): void {
  Atomics.add(counters, NEWS, 1);
  Atomics.notify(counters, NEWS);
}

/** The threads that would share work of this cost just now. It must never decide a result. */
export function threadsFor(cost: number): number {
  const call = callFor(cost);
  return call ? 1 + Atomics.load(call.counters, HELPERS) : 1;
}

/** Runs a kernel over the range from 0 to `length`, on any helpers that are at hand if its `cost` pays for that. */
export function spread<Each extends Name>(
  name: Each,
  length: number,
  cost: number,
  args: Arguments<Each>,
  most = Infinity,
): void {
  const [own, values]: [Ranged, number[]] = [kernels, args];
  const threads = threadsFor(cost);
  const parts = Math.min(PARTS_PER_THREAD * threads, Math.floor(cost / MIN_PART), length, most);
  if (threads === 1 || parts < 2 || !crew?.call) return own[name](0, length, ...values);
  const { counters, order } = crew.call;
  order.set([NAMES.indexOf(name), parts, length, memory.buffer.byteLength, ...values]);
  Atomics.store(counters, UNFINISHED, parts);
  Atomics.store(counters, UNCLAIMED, parts);
  announce(counters);
  let mine = 0;
  try {
    for (let part = claim(counters); part >= 0; part = claim(counters)) {
      mine++;
      runPart(own, order, part);
    }
  } finally {
    // Even after a fault, no helper may still be writing when this memory is used again.
    Atomics.sub(counters, UNFINISHED, mine + Atomics.exchange(counters, UNCLAIMED, 0));
    for (let left; (left = Atomics.load(counters, UNFINISHED)) > 0;) awaitChange(counters, UNFINISHED, left);
  }
}

/** A flag in shared memory, by which one helper is told to leave. */
export const newSeat = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

/** The helper finishes the part that it holds, and returns. Any thread may call this. */
export function dismiss({ counters }: Call, seat: Int32Array): void {
  Atomics.store(seat, 0, 1);
  announce(counters);
}

/** Takes parts of another thread's fit until it is dismissed. Returns how many it took. */
export function assist({ memory: shared, counters, order }: Call, seat: Int32Array): number {
  const borrowed = kernelsOn(shared);
  let [taken, size] = [0, 0];
  Atomics.add(counters, HELPERS, 1);
  for (;;) {
    const news = Atomics.load(counters, NEWS);
    if (Atomics.load(seat, 0) !== 0) break;
    const part = claim(counters);
    if (part < 0) {
      awaitChange(counters, NEWS, news);
      continue;
    }
    // Growing by nothing makes this thread see that the owner has grown the memory.
    if (order[HEADER - 1] > size) shared.grow(0);
    size = order[HEADER - 1];
    runPart(borrowed, order, part);
    taken++;
    if (Atomics.sub(counters, UNFINISHED, 1) === 1) Atomics.notify(counters, UNFINISHED);
  }
  Atomics.sub(counters, HELPERS, 1);
  return taken;
}
