// The compiled kernels of assembly/, which documents them. Code outside this folder uses the typed wrappers.
import { readFileSync } from 'node:fs';
import { assetPath } from './assets.ts';
import { memory } from './heap.ts';

type Pointer = number;
type Compressed = [starts: Pointer, indices: Pointer, values: Pointer];
type Loss = [loss: number, y: Pointer, weights: Pointer, margins: Pointer];
type Range = [from: number, to: number];
type Stored = [values: Pointer, starts: Pointer, indices: Pointer, rows: number];
type Move = [rows: Pointer, direction: Pointer, step: number];
type Chunks = [count: number, chunk: number, out: Pointer];

// prettier-ignore
export interface Kernels {
  dot(x: Pointer, y: Pointer, n: number): number;
  axpy(a: number, x: Pointer, y: Pointer, n: number): void;
  scale(a: number, x: Pointer, out: Pointer, n: number): void;
  fill(value: number, out: Pointer, n: number): void;
  multiplyElements(x: Pointer, y: Pointer, out: Pointer, n: number): void;
  sum(x: Pointer, n: number): number;
  sumAbs(x: Pointer, n: number): number;
  maxAbs(x: Pointer, n: number): number;
  observedDistance(x: Pointer, y: Pointer, weights: Pointer, n: number): number;
  distanceL1(x: Pointer, y: Pointer, n: number): number;
  rotate(x: Pointer, y: Pointer, n: number, c: number, s: number): void;

  addColumns(x: Pointer, rows: number, columns: Pointer, weights: Pointer, count: number, out: Pointer): void;
  dotColumns(x: Pointer, rows: number, columns: Pointer, count: number, u: Pointer, out: Pointer): void;
  addCrossProduct(a: Pointer, m: number, b: Pointer, k: number, stride: number, length: number, out: Pointer,
    upper: number): void;
  addRowProduct(x: Pointer, rows: number, cols: number, strips: Pointer, out: Pointer): void;
  transpose(x: Pointer, rows: number, cols: number, out: Pointer): void;
  reflect(v: Pointer, length: number, tau: number, x: Pointer, stride: number, cols: number): void;
  factorise(a: Pointer, n: number, floor: number, r: Pointer, scratch: Pointer): number;
  solveUpper(r: Pointer, stride: number, n: number, b: Pointer): void;
  solveUpperTransposed(r: Pointer, stride: number, n: number, b: Pointer): void;

  sparseAddColumns(...args: [...Compressed, columns: Pointer, weights: Pointer, count: number, out: Pointer]): void;
  sparseDotColumns(...args: [...Compressed, columns: Pointer, count: number, u: Pointer, out: Pointer]): void;
  sparseCrossProduct(...args: [...Compressed, count: number, weights: Pointer, size: number, out: Pointer]): void;
  sparsePatch(starts: Pointer, indices: Pointer, columns: Pointer, weights: Pointer, count: number, out: Pointer,
    rows: Pointer, seen: Pointer): number;
  sparseTranspose(...args: [...Compressed, columns: Pointer, count: number, rows: number, ...Compressed]): void;

  columnMoments(values: Pointer, starts: Pointer, rows: number, cols: number, out: Pointer): void;
  shiftAndScale(values: Pointer, starts: Pointer, rows: number, cols: number, shifts: Pointer, factors: Pointer): void;
  weightedSquares(values: Pointer, starts: Pointer, indices: Pointer, rows: number, columns: Pointer, count: number,
    weights: Pointer, out: Pointer): void;

  boxDescent(y: Pointer, n: number, skip: number, centre: Pointer, radius: number, u: Pointer, product: Pointer,
    tolerance: number, passes: number): void;

  sweepBlocks(...args: [values: Pointer, starts: Pointer, indices: Pointer, offsets: Pointer, rows: number, cols: number,
    responses: number, bounds: Pointer, members: Pointer, curvatures: Pointer, weight: number, ridge: number,
    linear: Pointer, entryWeights: Pointer, groupWeights: Pointer, b: Pointer, fitted: Pointer, scratch: Pointer,
    list: Pointer, count: number]): number;
  checkBlocks(bounds: Pointer, members: Pointer, blocks: number, gradient: Pointer, entryWeights: Pointer,
    groupWeights: Pointer, b: Pointer, tolerance: number, list: Pointer, violations: Pointer): number;

  clusterPass(points: Pointer, length: number, count: number, squares: Pointer, labels: Pointer, clusters: number,
    centres: Pointer, sizes: Pointer, lengths: Pointer, products: Pointer, leastGain: number, hartigan: number): number;
  clusterByProducts(gram: Pointer, count: number, squares: Pointer, labels: Pointer, clusters: number, sizes: Pointer,
    lengths: Pointer, leastGain: number, lloydPasses: number, work: Pointer): void;
  addPairDifferences(x: Pointer, n: number, columns: Pointer, weights: Pointer, count: number, squared: number,
    pairs: Pointer): void;
  sumPairDifferences(x: Pointer, n: number, columns: Pointer, count: number, squared: number, pairs: Pointer,
    out: Pointer): void;

  softThreshold(x: Pointer, t: number, out: Pointer, n: number): void;
  softThresholdEach(x: Pointer, thresholds: Pointer, n: number): void;
  excessMoments(x: Pointer, n: number, t: number, origin: number, out: Pointer): void;
  thresholdedProduct(b: Pointer, n: number, k: number, along: Pointer, t: number, d: Pointer, sums: Pointer,
    out: Pointer): void;
  sizesWithin(x: Pointer, n: number, low: number, high: number, out: Pointer): number;
  gather(list: Pointer, values: Pointer, n: number, out: Pointer): void;
  scatter(list: Pointer, values: Pointer, n: number, out: Pointer, length: number): void;
  keepAbove(list: Pointer, values: Pointer, n: number, t: number): number;
  screen(products: Pointer, along: number, norms: Pointer, across: number, t: number, n: number, out: Pointer): number;

  supervisedWork(r: number, p: number, k: number): number;
  supervisedRounds(root: Pointer, eigenvalues: Pointer, y: Pointer, r: number, p: number, k: number, linearised: number,
    weight: number, lambda: number, lambdaBeta: number, margin: number, oscillating: number, tolerance: number,
    maxRounds: number, sparse: Pointer, beta: Pointer, work: Pointer): number;
  graphicalSweep(s: Pointer, w: Pointer, beta: Pointer, p: number, lambda: number, tolerance: number, work: Pointer,
    list: Pointer): number;

  updateStudyLoadings(u: Pointer, z: Pointer, p: number, studies: number, sizes: Pointer, lambda: number,
    concavity: number, fusion: number, smoothing: number, group: number, work: Pointer): void;

  columnBlock(x: Pointer, rows: number, columns: Pointer, size: number, out: Pointer): void;
  topSumBound(m: Pointer, size: number, count: number): number;
  allBelow(m: Pointer, size: number, level: number, r: Pointer): number;

  nextNonzero(x: Pointer, from: number, end: number): number;
  sparseFactorRoom(p: number): number;
  sparseFactorInit(factor: Pointer, p: number): void;
  orderPivots(factor: Pointer, x: Pointer): void;
  gaussianLossRoom(p: number, r: number): number;
  gaussianLoss(factor: Pointer, x: Pointer, z: Pointer, r: number, d: Pointer, work: Pointer, out: Pointer): void;
  gaussianGradient(factor: Pointer, r: number, d: Pointer, own: number, scatter: number, work: Pointer, out: Pointer): void;
  addMoveMoments(from: Pointer, to: Pointer, gradient: Pointer, n: number, weight: number, out: Pointer): void;
  proximalStep(from: Pointer, gradient: Pointer, linear: Pointer, weights: Pointer, step: number, n: number,
    to: Pointer): void;
  boundChange(from: Pointer, to: Pointer, weights: Pointer, linear: Pointer, n: number): number;

  sparseWeightRows(...args: [...Compressed, columns: Pointer, count: number, weights: Pointer, ...Compressed]): void;
  columnSweeps(...args: [...Compressed, diagonal: Pointer, extra: Pointer, n: number, free: number, lasso: number,
    gradient: Pointer, z: Pointer, rows: Pointer, goal: number, sweeps: number]): number;
  hessianSweeps(h: Pointer, n: number, free: number, lasso: number, gradient: Pointer, z: Pointer, goal: number,
    sweeps: number): number;
  upperAt(h: Pointer, n: number, places: Pointer, count: number, out: Pointer): void;
  mirrorUpper(h: Pointer, n: number): void;
  catchUp(values: Pointer, known: Pointer, slack: number, n: number, changes: Pointer): void;
  lossTotal(...args: [...Loss, n: number]): number;
  moveMargins(...args: [...Range, ...Loss, slopes: Pointer, curvatures: Pointer, ...Move]): void;
  boundLossChange(...args: [...Range, ...Loss, slopes: Pointer, curvatures: Pointer, ...Move, ...Chunks]): void;
  logisticChange(...args: [...Range, y: Pointer, weights: Pointer, margins: Pointer, slopes: Pointer, ...Move,
    ...Chunks]): void;

  dotRange(...args: [...Range, ...Stored, columns: Pointer, u: Pointer, out: Pointer]): void;
  derivativeRange(...args: [...Range, ...Stored, columns: Pointer, slopes: Pointer, curvatures: Pointer, first: Pointer,
    second: Pointer]): void;
  combineRange(...args: [...Range, ...Stored, columns: Pointer, weights: Pointer, count: number, out: Pointer]): void;
  rowsRise(starts: Pointer, indices: Pointer, cols: number): number;
}

const compiled = new WebAssembly.Module(readFileSync(assetPath('dist', 'kernels.wasm')));

/** The kernels, working in the memory of any thread. */
export const kernelsOn = (shared: WebAssembly.Memory): Kernels =>
  new WebAssembly.Instance(compiled, { env: { memory: shared } }).exports as unknown as Kernels;

export const kernels = kernelsOn(memory);
