// Minimises tr(Z'BZ / 2 - Z'T) + lambda penalty(Z), the inner problem of Jung, Ahn and Jeon (2018).
//
// Their coordinate descent crawls on spectra, where B has a condition number of 1e6 or more. So this takes Newton steps
// on R = GZ, for B = G'G + ridge I (Li, Sun and Toh, 2018): given R, the best Z is one shrinkage of T - G'R. Where the
// ridge is too small for that, proximal rounds lend it curvature and withdraw it again.
import { DenseMatrix } from '../dense.ts';
import { scope, uninitialised, type Vector, vector, vectorOf } from '../heap.ts';
import { multiplyAllTransposed } from '../panels.ts';
import { scaledColumns } from '../some-columns.ts';
import { countThreshold, soft, softThreshold } from '../threshold.ts';
import { axpy, dot, maxAbs, multiplyElements, norm, scale } from '../vector.ts';
import { solveByColumn, solveCoupled } from './newton-system.ts';
import type { Metric } from './pencil.ts';

/** The sum of the rows' lengths, or of the entries' magnitudes. */
export type Penalty = 'row' | 'entry';

/** On the optimality conditions, relative to the largest entry of T. */
const TOLERANCE = 1e-8;
const ROUNDING = 16 * Number.EPSILON;
/** The curvature of the proximal rounds, as shares of B's diagonal. The last is repeated. */
const LEVELS = [1e-2, 1e-4, 1e-6];
const MAX_ROUNDS = 60;
const MAX_NEWTON_STEPS = 100;
const MAX_LINE_STEPS = 40;
/** The working set takes in variables pulled by more than this share of lambda: as many as it has, or at least these. */
const CLOSE = 0.9;
const FEWEST_TAKEN = 64;

/** For each row, the smallest lambda at which shrinkage removes it. */
export function rowSizes({ values, rows, cols }: DenseMatrix, penalty: Penalty): Vector {
  const sizes = uninitialised(rows);
  if (cols === 1) {
    for (let j = 0; j < rows; j++) sizes[j] = Math.abs(values[j]);
    return sizes;
  }
  for (let j = 0; j < rows; j++) {
    let size = 0;
    if (penalty === 'row') for (let k = 0; k < cols; k++) size += values[k * rows + j] * values[k * rows + j];
    else for (let k = 0; k < cols; k++) size = Math.max(size, Math.abs(values[k * rows + j]));
    sizes[j] = penalty === 'row' ? Math.sqrt(size) : size;
  }
  return sizes;
}

function above(sizes: Vector, least: number): number[] {
  const variables: number[] = [];
  for (let j = 0; j < sizes.length; j++) if (sizes[j] > least) variables.push(j);
  return variables;
}

/** The solution for B = I. */
function shrink(target: DenseMatrix, penalty: Penalty, lambda: number, z: DenseMatrix): void {
  if (penalty === 'entry' || z.cols === 1) return softThreshold(target.values, lambda, z.values);
  const [sizes, { rows }] = [rowSizes(target, penalty), z];
  for (let j = 0; j < rows; j++) sizes[j] = sizes[j] > lambda ? 1 - lambda / sizes[j] : 0;
  for (let k = 0; k < z.cols; k++) multiplyElements(sizes, target.column(k), z.column(k));
}

interface Settings {
  penalty: Penalty;
  lambda: number;
  near: boolean;
  allowed: number;
}

/** One proximal round: the problem with `curvatures` in place of the ridge. */
interface Round {
  root: DenseMatrix;
  penalty: Penalty;
  lambda: number;
  curvatures: Vector;
  /** R, and the round's target less G'R. */
  image: DenseMatrix;
  unshrunk: DenseMatrix;
}

const survivorsOf = ({ unshrunk, penalty, lambda }: Round): number[] => above(rowSizes(unshrunk, penalty), lambda);

/** Sets Z to the best for the round's R. */
function recover(round: Round, variables: number[], z: DenseMatrix): void {
  shrink(round.unshrunk, round.penalty, round.lambda, z);
  for (const j of variables) for (let at = j; at < z.values.length; at += z.rows) z.values[at] /= round.curvatures[j];
}

/** The sum of change x Z over these variables, a step of t along. */
function alignment(round: Round, variables: number[], change: Vector, t: number): number {
  const { penalty, lambda, curvatures } = round;
  const { values, rows } = round.unshrunk;
  let sum = 0;
  for (const j of variables) {
    let squares = 0;
    let product = 0;
    for (let at = j; at < values.length; at += rows) {
      const value = values[at] - t * change[at];
      squares += value * value;
      product += change[at] * (penalty === 'row' ? value : soft(value, lambda));
    }
    if (penalty === 'entry') sum += product / curvatures[j];
    else if (squares > lambda * lambda) sum += ((1 - lambda / Math.sqrt(squares)) * product) / curvatures[j];
  }
  return sum;
}

/** The step at which a convex function has nearly stopped falling. Slopes keep their digits where values would not. */
function stepLength(slopeAt: (t: number) => number, first: number): number {
  let [low, high, atLow, atHigh] = [0, 1, first, slopeAt(1)];
  if (atHigh <= -1e-3 * first) return 1;
  for (let step = 0; step < MAX_LINE_STEPS; step++) {
    const t = step % 2 === 0 ? low + ((high - low) * atLow) / (atLow - atHigh) : (low + high) / 2;
    const slope = slopeAt(t);
    if (slope <= -1e-3 * first && slope >= 0.05 * first) return t;
    if (slope < 0) [low, atLow] = [t, slope];
    else [high, atHigh] = [t, slope];
  }
  return low;
}

function solveSystem(round: Round, variables: number[], values: DenseMatrix, b: DenseMatrix): void {
  const { root, penalty, lambda, curvatures } = round;
  const solve = penalty === 'entry' || b.cols === 1 || lambda === 0 ? solveByColumn : solveCoupled;
  solve(root, { variables, values, curvatures: variables.map((j) => curvatures[j]) }, lambda, b);
}

/**
 * Moves R = GZ by a Newton step that keeps Z's own variables. With little curvature, a slight change of target would
 * otherwise throw many in or out, and take several steps to undo.
 */
function predict(round: Round, z: DenseMatrix): void {
  const { root, penalty, lambda, curvatures, image, unshrunk } = round;
  const sizes = rowSizes(z, 'row');
  const variables = above(sizes, 0);
  if (variables.length === 0) return;
  const [values, moved] = [new DenseMatrix(variables.length, z.cols), new DenseMatrix(z.rows, z.cols)];
  variables.forEach((j, s) => {
    let along = 0;
    for (let k = 0; k < z.cols; k++) {
      const slope = penalty === 'row' ? z.get(j, k) / sizes[j] : Math.sign(z.get(j, k));
      values.set(s, k, curvatures[j] * z.get(j, k) + lambda * slope);
      if (penalty === 'row' || slope !== 0) moved.set(j, k, (unshrunk.get(j, k) - values.get(s, k)) / curvatures[j]);
      along += slope * moved.get(j, k);
    }
    const cut = penalty === 'row' ? lambda / (lambda + curvatures[j] * sizes[j]) : 0;
    for (let k = 0; k < z.cols; k++)
      moved.set(j, k, (1 - cut) * moved.get(j, k) + (cut * along * z.get(j, k)) / sizes[j]);
  });
  const direction = root.times(moved);
  solveSystem(round, variables, values, direction);
  moved.columns().forEach((column, k) => root.multiplyTransposed(direction.column(k), column));
  axpy(1, direction.values, image.values);
  axpy(-1, moved.values, unshrunk.values);
}

/** Sets Z, and moves R unless |GZ - R| is small enough already. Returns whether it was. */
function newtonStep(round: Round, z: DenseMatrix, enough: number): boolean {
  const { root, image, unshrunk } = round;
  const variables = survivorsOf(round);
  recover(round, variables, z);
  const gap = root.times(z);
  axpy(-1, image.values, gap.values);
  if (norm(gap.values) <= enough) return true;

  const direction = DenseMatrix.from(gap);
  if (variables.length > 0) {
    const values = new DenseMatrix(variables.length, z.cols);
    for (let k = 0; k < z.cols; k++) variables.forEach((j, s) => values.set(s, k, unshrunk.get(j, k)));
    solveSystem(round, variables, values, direction);
  }
  const change = new DenseMatrix(z.rows, z.cols);
  change.columns().forEach((column, k) => root.multiplyTransposed(direction.column(k), column));
  const whole = DenseMatrix.from(unshrunk);
  axpy(-1, change.values, whole.values);
  // A variable that is removed at both ends of the step is removed all along it.
  const moving = [...new Set([...variables, ...survivorsOf({ ...round, unshrunk: whole })])];
  const [along, squared] = [dot(image.values, direction.values), dot(direction.values, direction.values)];
  const slopeAt = (t: number): number => along + t * squared - alignment(round, moving, change.values, t);
  const t = stepLength(slopeAt, -dot(gap.values, direction.values));
  axpy(t, direction.values, image.values);
  axpy(-t, change.values, unshrunk.values);
  return false;
}

/** Returns whether Z came within `allowed` of the optimality conditions. */
function proximalRounds(
  { root, diagonal, ridge }: Omit<Metric, 'rank'>,
  target: DenseMatrix,
  { penalty, lambda, near, allowed }: Settings,
  z: DenseMatrix,
): boolean {
  return scope(() => {
    const [p, sizes, longest] = [z.rows, rowSizes(target, penalty), Math.sqrt(maxAbs(diagonal))];
    const [curvatures, lent, unshrunk] = [vector(p), vector(z.values.length), new DenseMatrix(p, z.cols)];
    const round: Round = { root, penalty, lambda, curvatures, image: root.times(z), unshrunk };
    for (let count = near ? LEVELS.length - 1 : 0; count < MAX_ROUNDS; count++) {
      const level = LEVELS[Math.min(count, LEVELS.length - 1)];
      let enough = allowed / longest;
      for (let j = 0; j < p; j++) {
        curvatures[j] = diagonal[j] > 0 ? Math.max(ridge, level * diagonal[j]) : ridge || 1;
        // Dividing by a small curvature magnifies rounding, which sets a floor when the variables' units differ widely.
        enough = Math.max(enough, (ROUNDING * sizes[j] * Math.sqrt(diagonal[j])) / curvatures[j]);
      }
      const lend = (sign: number): void => {
        for (let k = 0; k < z.cols; k++) {
          for (let j = 0; j < p; j++) lent[k * p + j] += sign * (curvatures[j] - ridge) * z.values[k * p + j];
        }
      };
      lent.fill(0);
      lend(1);
      unshrunk.columns().forEach((column, k) => root.multiplyTransposed(round.image.column(k), column));
      scale(-1, unshrunk.values);
      axpy(1, target.values, unshrunk.values);
      axpy(1, lent, unshrunk.values);
      if (count > 0) scope(() => predict(round, z));
      let settled = false;
      for (let step = 0; step < MAX_NEWTON_STEPS && !settled; step++) {
        settled = scope(() => newtonStep(round, z, enough));
      }
      // What the lent curvature still pulls is what separates Z from the optimality conditions.
      lend(-1);
      if (maxAbs(lent) <= allowed) return settled;
    }
    return false;
  });
}

function someRows({ values, rows, cols }: DenseMatrix, variables: number[]): DenseMatrix {
  const part = new DenseMatrix(variables.length, cols);
  for (let k = 0; k < cols; k++) variables.forEach((j, s) => part.set(s, k, values[k * rows + j]));
  return part;
}

/** Solves for these variables, which include all of Z's own. */
function solveAmong(
  metric: Metric,
  target: DenseMatrix,
  settings: Settings,
  z: DenseMatrix,
  variables: number[],
): boolean {
  const root = scaledColumns(metric.root, variables);
  const [diagonal, part] = [vectorOf(variables.map((j) => metric.diagonal[j])), someRows(z, variables)];
  const converged = proximalRounds(
    { root, diagonal, ridge: metric.ridge },
    someRows(target, variables),
    settings,
    part,
  );
  for (let k = 0; k < z.cols; k++) variables.forEach((j, s) => z.set(j, k, part.get(s, k)));
  return converged;
}

/** For a variable that Z leaves out, the least lambda that keeps it out. */
function pullsOn({ root }: Metric, target: DenseMatrix, penalty: Penalty, z: DenseMatrix): Vector {
  const [image, slopes] = [root.times(z), new DenseMatrix(z.rows, z.cols, uninitialised(z.values.length))];
  multiplyAllTransposed(root, image, slopes);
  axpy(-1, target.values, slopes.values);
  return rowSizes(slopes, penalty);
}

/**
 * Z holds a start, and becomes the minimiser. A null metric stands for B = I. A start that is `near` needs no gentle
 * first rounds. Returns whether it converged. On a wide table it works on Z's variables and those nearest to entering,
 * and takes in more until all the others meet their optimality conditions.
 */
export function penalisedSolve(
  metric: Metric | null,
  target: DenseMatrix,
  penalty: Penalty,
  lambda: number,
  z: DenseMatrix,
  near = false,
): boolean {
  return scope(() => {
    if (!metric || maxAbs(rowSizes(target, penalty)) <= lambda) {
      shrink(target, penalty, lambda, z);
      return true;
    }
    const settings = { penalty, lambda, near, allowed: TOLERANCE * maxAbs(target.values) };
    const working = above(rowSizes(z, 'entry'), 0);
    for (let converged: boolean | null = null; 2 * (working.length + FEWEST_TAKEN) < z.rows;) {
      const pulls = pullsOn(metric, target, penalty, z);
      for (const j of working) pulls[j] = 0;
      if (converged !== null && maxAbs(pulls) <= lambda) return converged;
      const [close, room] = [above(pulls, CLOSE * lambda), Math.max(FEWEST_TAKEN, working.length)];
      const least = close.length > room ? countThreshold(vectorOf(close.map((j) => pulls[j])), room) : 0;
      for (const j of close) if (pulls[j] > least) working.push(j);
      converged = scope(() => solveAmong(metric, target, settings, z, working));
    }
    return proximalRounds(metric, target, settings, z);
  });
}
