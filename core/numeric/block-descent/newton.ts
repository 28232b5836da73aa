// Newton steps on the entries that are not zero. They finish what sweeps over correlated columns only creep towards.
import { Cholesky } from '../cholesky.ts';
import { DenseMatrix } from '../dense.ts';
import { type Indices, indicesOf, uninitialised, type Vector, vector } from '../heap.ts';
import { axpy, copy, dot, scale } from '../vector.ts';
import { ridgeSolver } from '../woodbury.ts';
import type { Design, Iterate, Terms } from './problem.ts';

const MAX_SUPPORT = 2500;
/** Added to the diagonal, as a share of it, so that a singular system gives a long step along its null space. */
const DAMPING = 1e-12;
const WOODBURY_ROUNDS = 4;
const BOLD_STEPS = [1, 0.3];
const HALVINGS = 12;

/** Through Woodbury's identity the system has the size of the rows. */
const byRows = ({ a, responses, groups }: Design, { ridge }: Terms, size: number): boolean =>
  a instanceof DenseMatrix && responses === 1 && !groups && ridge > 0 && size > 1.5 * a.rows;

/** The nonzero entries of the working blocks, and where each block's run of them ends. */
function supportOf({ groups }: Design, b: Vector, working: Indices) {
  const entries: number[] = [];
  const blocks: { g: number; from: number; to: number }[] = [];
  for (let k = 0; k < working.length; k++) {
    const [g, from] = [working[k], entries.length];
    if (!groups && b[g] !== 0) entries.push(g);
    if (!groups) continue;
    for (let m = groups.bounds[g]; m < groups.bounds[g + 1]; m++)
      if (b[groups.members[m]] !== 0) entries.push(groups.members[m]);
    if (entries.length > from) blocks.push({ g, from, to: entries.length });
  }
  return { entries, blocks };
}
type Support = ReturnType<typeof supportOf>;

/** In sweeps. Building and factoring a matrix runs several times faster for each operation than a sweep does. */
export function newtonCost(design: Design, terms: Terms, b: Vector, working: Indices): number {
  const { a, responses } = design;
  const size = supportOf(design, b, working).entries.length;
  const perColumn = a.entries(null) / a.cols;
  const sweep = Math.max(size, working.length) * (2 * perColumn + 60);
  if (byRows(design, terms, size)) return ((size * a.rows ** 2) / 4 + a.rows ** 3 / 6) / sweep;
  if (size > MAX_SUPPORT) return Infinity;
  return (((size / responses) ** 2 * perColumn) / 4 + size ** 3 / 6 + 10 * size ** 2) / sweep;
}

function squaresOf(values: (k: number) => number, from: number, to: number): number {
  let sum = 0;
  for (let k = from; k < to; k++) sum += values(k) ** 2;
  return sum;
}

function hessianOf({ a, weight }: Design, terms: Terms, b: Vector, { entries, blocks }: Support): DenseMatrix {
  const columns = [...new Set(entries.map((e) => e % a.cols))];
  const gram = new DenseMatrix(columns.length, columns.length);
  a.weightedCrossProduct(indicesOf(columns), uninitialised(a.rows).fill(weight), gram);
  const size = entries.length;
  let hessian = gram;
  if (b.length > a.cols) {
    hessian = new DenseMatrix(size, size);
    const placeOf = new Map(columns.map((j, place) => [j, place]));
    const places = Int32Array.from(entries, (e) => placeOf.get(e % a.cols) ?? 0);
    const response = Int32Array.from(entries, (e) => e / a.cols);
    for (let t = 0; t < size; t++)
      for (let s = 0; s <= t; s++) if (response[s] === response[t]) hessian.set(s, t, gram.get(places[s], places[t]));
  }
  for (let s = 0; s < size; s++) hessian.set(s, s, hessian.get(s, s) * (1 + DAMPING) + terms.ridge);
  for (const { g, from, to } of blocks) {
    const squares = squaresOf((s) => b[entries[s]], from, to);
    const bend = (terms.groups?.[g] ?? 0) / Math.sqrt(squares);
    for (let t = from; t < to; t++)
      for (let s = from; s <= t; s++)
        hessian.values[t * size + s] += bend * (Number(s === t) - (b[entries[s]] * b[entries[t]]) / squares);
  }
  return hessian;
}

function rowSolver(a: DenseMatrix, weight: number, ridge: number, entries: number[]): (step: Vector) => void {
  const part = new DenseMatrix(a.rows, entries.length, uninitialised(a.rows * entries.length));
  entries.forEach((j, k) => copy(a.column(j), part.column(k)));
  const solve = ridgeSolver(part, ridge / weight);
  return (step) => {
    solve(step);
    scale(1 / weight, step);
  };
}

/** One step, cut short where an entry or a group would pass through zero. Returns whether any became zero. */
function step(design: Design, terms: Terms, { b, fitted }: Iterate, support: Support, solve: (v: Vector) => void) {
  const { a, weight, responses } = design;
  const { entries, blocks } = support;
  const size = entries.length;
  const [slopes, direction, limits, move, work] = [0, 1, 2, 3, 4].map(() => vector(size));
  const parts = fitted.columns().map((u, k) => {
    const places = [...entries.keys()].filter((s) => responses === 1 || Math.floor(entries[s] / a.cols) === k);
    const columns = indicesOf(places.map((s) => entries[s] - k * a.cols));
    a.dotColumns(columns, u, work);
    places.forEach((s, m) => (slopes[s] = weight * work[m]));
    return { places, columns };
  });
  for (let s = 0; s < size; s++) {
    const e = entries[s];
    slopes[s] += terms.ridge * b[e] - terms.linear[e] + terms.entries[e] * Math.sign(b[e]);
    direction[s] = -slopes[s];
  }
  const lengths = blocks.map(({ g, from, to }) => {
    const length = Math.sqrt(squaresOf((s) => b[entries[s]], from, to));
    for (let s = from; s < to; s++) direction[s] -= ((terms.groups?.[g] ?? 0) * b[entries[s]]) / length;
    return length;
  });
  solve(direction);

  let first = 1;
  for (let s = 0; s < size; s++) {
    const e = entries[s];
    limits[s] = terms.entries[e] > 0 && b[e] * direction[s] < 0 ? -b[e] / direction[s] : Infinity;
  }
  blocks.forEach(({ g, from, to }, k) => {
    let inward = 0;
    for (let s = from; s < to; s++) inward -= b[entries[s]] * direction[s];
    if (inward <= 0 || !terms.groups?.[g]) return;
    for (let s = from; s < to; s++) limits[s] = Math.min(limits[s], lengths[k] ** 2 / inward);
  });
  for (let s = 0; s < size; s++) first = Math.min(first, limits[s]);

  const image = new DenseMatrix(a.rows, responses);
  /** Built from differences, which keep their digits near the optimum. */
  const change = (t: number): number => {
    for (let s = 0; s < size; s++) move[s] = t >= limits[s] ? -b[entries[s]] : t * direction[s];
    parts.forEach(({ places, columns }, k) => {
      places.forEach((s, m) => (work[m] = move[s]));
      a.multiplyColumns(columns, work, image.column(k));
    });
    let sum = dot(slopes, move) + (weight * dot(image.values, image.values) + terms.ridge * dot(move, move)) / 2;
    blocks.forEach(({ g, from, to }, k) => {
      let growth = 0;
      for (let s = from; s < to; s++) growth += move[s] * (2 * b[entries[s]] + move[s]);
      const length = Math.sqrt(squaresOf((s) => b[entries[s]] + move[s], from, to));
      sum += ((terms.groups?.[g] ?? 0) * growth) / (length + lengths[k]);
    });
    return sum;
  };
  const tries = BOLD_STEPS.filter((t) => t > first);
  for (let k = 0; k < (blocks.length > 0 ? HALVINGS : 1); k++) tries.push(first / 2 ** k);
  if (!tries.some((t) => change(t) < 0)) return false;
  entries.forEach((e, s) => (b[e] += move[s]));
  axpy(1, image.values, fitted.values);
  return entries.some((e) => b[e] === 0);
}

/** Steps, dropping what reaches zero, until a step drops nothing. The objective never rises. */
export function newtonSteps(design: Design, terms: Terms, iterate: Iterate, working: Indices): void {
  const { a, weight } = design;
  const { b } = iterate;
  let support = supportOf(design, b, working);
  if (a instanceof DenseMatrix && byRows(design, terms, support.entries.length)) {
    for (let round = 0; round < WOODBURY_ROUNDS; round++) {
      if (!step(design, terms, iterate, support, rowSolver(a, weight, terms.ridge, support.entries))) return;
      support = supportOf(design, b, working);
    }
    return;
  }
  const factor = new Cholesky(hessianOf(design, terms, b, support));
  while (support.entries.length > 0 && step(design, terms, iterate, support, (v) => factor.solve(v))) {
    for (let s = support.entries.length - 1; s >= 0; s--) if (b[support.entries[s]] === 0) factor.remove(s);
    support = supportOf(design, b, working);
  }
}
