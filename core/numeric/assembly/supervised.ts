// The two ADMM schemes of sparse principal component regression (Kawano, 2021). With a few variables a round is a
// microsecond of arithmetic, so the whole loop is here. The covariance matrix is S = R'R, with RR' diagonal.
import { at, get, put } from './access';
import { addColumns, dotColumns, solveUpper, solveUpperTransposed } from './dense';
import { polar } from './polar';
import { softThreshold } from './threshold';
import { axpy, dot, fill, maxAbs, scale, sumAbs } from './vector';

const LEAST_FORCE = 0.1;
/** By so many rounds the copies of a stable run agree, even if they still move together. */
const REVIEW = 400;

let rows = 0;
let cols = 0;
let count = 0;
let root: usize = 0;
let eigenvalues: usize = 0;

/** out = R v for each component. */
function project(v: usize, out: usize): void {
  fill(0, out, rows * count);
  for (let k = 0; k < count; k++) addColumns(root, rows, 0, at(v, k * cols), cols, at(out, k * rows));
}

/** The upper triangle of X'X + shift I becomes its Cholesky factor, in `out`. A pivot that vanishes is zero. */
function factorGram(x: usize, length: i32, shift: f64, out: usize): void {
  for (let k = 0; k < count; k++) {
    const column = at(out, k * count);
    for (let l = 0; l <= k; l++) put(column, l, dot(at(x, l * length), at(x, k * length), length));
    solveUpperTransposed(out, count, k, column);
    put(column, k, sqrt(max(0, get(column, k) + shift - dot(column, column, k))));
  }
}

/** dual += copy - sparse, and the largest of those differences. `work` is as long. */
function ascend(copy: usize, sparse: usize, dual: usize, work: usize, n: i32): f64 {
  scale(1, copy, work, n);
  axpy(-1, sparse, work, n);
  axpy(1, work, dual, n);
  return maxAbs(work, n);
}

/** sparse = soft(target, t), and the most that an entry moved. `target` is used up. */
function shrink(target: usize, t: f64, sparse: usize, n: i32): f64 {
  softThreshold(target, t, target, n);
  axpy(-1, target, sparse, n);
  const moved = maxAbs(sparse, n);
  scale(1, target, sparse, n);
  return moved;
}

/**
 * A bound on the force that holds a component at unit length. Under a step parameter rho that is less, the copies
 * oscillate for ever; under one that is far more, they creep.
 */
function radialForce(sparse: usize, beta: usize, lambda: f64, lambdaBeta: f64): f64 {
  let force = LEAST_FORCE;
  for (let k = 0; k < count; k++) {
    force = max(force, lambda * max(1, sumAbs(at(sparse, k * cols), cols)) + lambdaBeta * abs(get(beta, k)));
  }
  return force;
}

/**
 * The V that minimises |y - RV beta|^2 - w |RV|^2 + (rho / 2) |V - T|^2, in place of T, and its scores RV. The paper
 * puts the middle term into the orthonormal copy by its tangent, which needs a far larger rho on collinear data.
 */
function regress(
  v: usize,
  y: usize,
  beta: usize,
  weight: f64,
  rho: f64,
  scores: usize,
  moves: usize,
  pull: usize,
): void {
  const squares = dot(beta, beta, count);
  project(v, scores);
  for (let i = 0; i < rows; i++) {
    const e = get(eigenvalues, i);
    let fitted: f64 = 0;
    for (let k = 0; k < count; k++) fitted += get(scores, k * rows + i) * get(beta, k);
    // The curvature is `across` in every direction but that of beta.
    const across = rho / 2 - weight * e;
    const residual = get(y, i) - fitted;
    const along = (residual * squares + weight * fitted) / (across + e * squares);
    for (let k = 0; k < count; k++) {
      const score = get(scores, k * rows + i);
      const force = residual * get(beta, k) + weight * score;
      const move = count == 1 ? force / (across + e * squares) : (force - e * along * get(beta, k)) / across;
      put(moves, k * rows + i, move);
      put(scores, k * rows + i, score + e * move);
    }
  }
  for (let k = 0; k < count; k++) {
    dotColumns(root, rows, 0, cols, at(moves, k * rows), pull);
    axpy(1, pull, at(v, k * cols), cols);
  }
}

/**
 * Stretching a component and shrinking its coefficient leaves the prediction as it is, so steps in either alone hardly
 * move that way. This is one Newton step along it, for the pulls of the two towards `target` and `held`.
 */
function rebalance(
  v: usize,
  target: usize,
  scores: usize,
  beta: usize,
  held: f64,
  weight: f64,
  rho: f64,
  rhoBeta: f64,
): void {
  const squares = dot(v, v, cols);
  const own = get(beta, 0);
  const slope =
    rho * (squares - dot(v, target, cols)) - 2 * weight * dot(scores, scores, rows) - rhoBeta * (own - held) * own;
  const curvature = rho * squares + rhoBeta * own * own;
  const stretch = curvature > 0 ? min(2, max(0.5, 1 - slope / curvature)) : 1;
  scale(stretch, v, v, cols);
  scale(stretch, scores, scores, rows);
  put(beta, 0, own / stretch);
}

/** V += (c - S V beta) beta' / curvature, given the scores RV. */
function descend(v: usize, y: usize, beta: usize, curvature: f64, scores: usize, residual: usize, pull: usize): void {
  if (curvature == 0) return;
  scale(-1, y, residual, rows);
  addColumns(scores, rows, 0, beta, count, residual);
  dotColumns(root, rows, 0, cols, residual, pull);
  for (let k = 0; k < count; k++) axpy(-get(beta, k) / curvature, pull, at(v, k * cols), cols);
}

/** The doubles that `supervisedRounds` needs as `work`, all zero at its start. */
export function supervisedWork(r: i32, p: i32, k: i32): i32 {
  return 6 * p * k + p + 2 * r * k + 3 * k * k + 3 * k;
}

/**
 * Runs from the orthonormal `sparse` (p x k) and `beta`, which it overwrites with the sparse copies. `y` is such that
 * R'y is the covariance with the response. Returns the number of rounds, negated if they did not converge, or 0 if the
 * copies stayed more than `oscillating` apart. The step parameter is `margin` times the least that can be stable.
 */
export function supervisedRounds(
  matrix: usize,
  values: usize,
  y: usize,
  r: i32,
  p: i32,
  k: i32,
  linearised: bool,
  weight: f64,
  lambda: f64,
  lambdaBeta: f64,
  margin: f64,
  oscillating: f64,
  tolerance: f64,
  maxRounds: i32,
  sparse: usize,
  beta: usize,
  work: usize,
): i32 {
  root = matrix;
  eigenvalues = values;
  rows = r;
  cols = p;
  count = k;
  const size = p * k;
  // The orthonormal copy of the loadings and the one that regresses, with their scaled duals.
  const orthonormal = work;
  const free = at(orthonormal, size);
  const orthonormalDual = at(free, size);
  const freeDual = at(orthonormalDual, size);
  const target = at(freeDual, size);
  const spare = at(target, size);
  const prediction = at(spare, size);
  const scores = at(prediction, p);
  const short = at(scores, r * k);
  const basis = at(short, r * k);
  const small = at(basis, k * k);
  const denseBeta = at(small, 2 * k * k);
  const betaDual = at(denseBeta, k);
  const betaSpare = at(betaDual, k);
  scale(1, sparse, orthonormal, size);
  scale(1, beta, denseBeta, k);
  project(sparse, scores);
  for (let c = 0; c < k; c++) put(basis, c * k + c, 1);

  let rho: f64 = 0;
  let rhoBeta: f64 = 0;
  for (let round = 1; round <= maxRounds; round++) {
    const squares = dot(denseBeta, denseBeta, k);
    const concave = k == 1 && !linearised ? max(0, weight - squares) : weight;
    const wanted = margin * (2 * concave * get(eigenvalues, 0) + radialForce(sparse, beta, lambda, lambdaBeta));
    if (wanted > 1.25 * rho || 2 * wanted < rho) {
      scale(rho / wanted, orthonormalDual, orthonormalDual, 2 * size);
      const wantedBeta = linearised ? 1 : min(1, wanted / max(1, squares));
      scale(rhoBeta / wantedBeta, betaDual, betaDual, k);
      rho = wanted;
      rhoBeta = wantedBeta;
    }

    // V = polar(V0 - dual), to which the linearised scheme adds (2w / rho) S V.
    scale(1, sparse, target, size);
    axpy(-1, orthonormalDual, target, size);
    if (linearised) {
      project(orthonormal, short);
      for (let c = 0; c < k; c++) dotColumns(root, r, 0, p, at(short, c * r), at(spare, c * p));
      axpy((2 * weight) / rho, spare, target, size);
    }
    polar(target, p, k, basis, small, orthonormal);

    const curvature = squares * get(eigenvalues, 0);
    scale(1, sparse, free, size);
    axpy(-1, freeDual, free, size);
    if (linearised) descend(free, y, denseBeta, curvature, scores, short, spare);
    else {
      scale(1, free, target, size);
      regress(free, y, denseBeta, weight, rho, scores, short, spare);
      for (let c = 0; c < k; c++) {
        const held = get(beta, c) - get(betaDual, c);
        rebalance(at(free, c * p), at(target, c * p), at(scores, c * r), at(denseBeta, c), held, weight, rho, rhoBeta);
      }
    }

    // V0 thresholds a weighted mean of the two copies.
    const total = linearised ? 2 * curvature + rho : 2 * rho;
    scale(rho / total, orthonormal, target, size);
    axpy(rho / total, orthonormalDual, target, size);
    axpy(1 - rho / total, free, target, size);
    axpy(0.5, freeDual, target, size);
    // A short step is no sign of convergence: the force behind it must be small too.
    const moved = max(1, total / 2) * shrink(target, lambda / total, sparse, size);
    let apart = ascend(orthonormal, sparse, orthonormalDual, spare, size);
    if (linearised) project(sparse, scores);
    else apart = max(apart, ascend(free, sparse, freeDual, spare, size));
    if (round % REVIEW == 0 && !(apart <= oscillating)) return 0;

    // beta = (Z'Z + (rhoBeta / 2) I)^-1 (Z'y + (rhoBeta / 2)(beta0 - dual)), for the scores Z.
    factorGram(scores, r, rhoBeta / 2, small);
    dotColumns(scores, r, 0, k, y, denseBeta);
    axpy(rhoBeta / 2, beta, denseBeta, k);
    axpy(-rhoBeta / 2, betaDual, denseBeta, k);
    solveUpperTransposed(small, k, k, denseBeta);
    solveUpper(small, k, k, denseBeta);
    scale(1, denseBeta, betaSpare, k);
    axpy(1, betaDual, betaSpare, k);
    const betaMoved = shrink(betaSpare, lambdaBeta / rhoBeta, beta, k);
    const betaChange = max(betaMoved, ascend(denseBeta, beta, betaDual, betaSpare, k)) / (1 + maxAbs(beta, k));

    // The force that still moves the prediction must also be small against the penalty's, however weak that is.
    fill(0, target, p);
    addColumns(sparse, p, 0, beta, k, target);
    const force = (total * shrink(target, 0, prediction, p)) / (1 + maxAbs(beta, k));
    if (max(max(moved, apart), max(betaChange, force / (100 * max(lambda, 1e-4)))) < tolerance) return round;
  }
  return -maxRounds;
}
