// Block coordinate descent for penalised least squares; block-descent/solver.ts states the problem.
// Block g holds the entries members[bounds[g]] to members[bounds[g + 1] - 1]. Null lists make each entry its own block.
import { at, get, getInt, pick, put, putInt } from './access';
import { axpy, dot } from './vector';

function shrunk(value: f64, t: f64): f64 {
  return value - min(max(value, -t), t);
}

/**
 * One proximal step on each listed block, keeping `fitted` = A b. A null `starts` means dense storage, and `offsets`
 * are the means of sparse columns. `scratch` holds responses + the largest block. Returns the largest scaled move.
 */
export function sweepBlocks(
  values: usize,
  starts: usize,
  indices: usize,
  offsets: usize,
  rows: i32,
  cols: i32,
  responses: i32,
  bounds: usize,
  members: usize,
  curvatures: usize,
  weight: f64,
  ridge: f64,
  linear: usize,
  entryWeights: usize,
  groupWeights: usize,
  b: usize,
  fitted: usize,
  scratch: usize,
  list: usize,
  count: i32,
): f64 {
  // The first entries of scratch are what has yet to be subtracted from every fitted value of each response.
  for (let k = 0; k < responses; k++) put(scratch, k, 0);
  const targets = at(scratch, responses);
  let largest: f64 = 0;
  for (let place = 0; place < count; place++) {
    const g = getInt(list, place);
    const first = pick(bounds, g);
    const size = pick(bounds, g + 1) - first;
    const curvature = weight * get(curvatures, g) + ridge;
    if (curvature == 0) continue;
    let squares: f64 = 0;
    for (let m = 0; m < size; m++) {
      const e = pick(members, first + m);
      const k = e / cols;
      const j = e - k * cols;
      const u = at(fitted, k * rows);
      let product: f64 = 0;
      if (!starts) product = dot(at(values, j * rows), u, rows);
      else {
        for (let s = getInt(starts, j), end = getInt(starts, j + 1); s < end; s++)
          product += get(values, s) * get(u, getInt(indices, s));
        if (offsets) product -= f64(rows) * get(offsets, j) * get(scratch, k);
      }
      const pull = (curvature - ridge) * get(b, e) + get(linear, e) - weight * product;
      const target = shrunk(pull, get(entryWeights, e));
      put(targets, m, target);
      squares += target * target;
    }
    const share = groupWeights && squares > 0 ? max(0, 1 - get(groupWeights, g) / sqrt(squares)) : 1;
    for (let m = 0; m < size; m++) {
      const e = pick(members, first + m);
      const next = (share * get(targets, m)) / curvature;
      const move = next - get(b, e);
      if (move == 0) continue;
      put(b, e, next);
      largest = max(largest, curvature * abs(move));
      const k = e / cols;
      const j = e - k * cols;
      const u = at(fitted, k * rows);
      if (!starts) axpy(move, at(values, j * rows), u, rows);
      else {
        for (let s = getInt(starts, j), end = getInt(starts, j + 1); s < end; s++)
          put(u, getInt(indices, s), get(u, getInt(indices, s)) + move * get(values, s));
        if (offsets) put(scratch, k, get(scratch, k) + move * get(offsets, j));
      }
    }
  }
  for (let k = 0; offsets && k < responses; k++) {
    for (let i = k * rows; i < (k + 1) * rows; i++) put(fitted, i, get(fitted, i) - get(scratch, k));
  }
  return largest;
}

/**
 * Lists the blocks that are not zero or that violate the optimality conditions by more than `tolerance`, and returns
 * their number. `violations` follows the list; that of a block which is not zero is stored negated.
 */
export function checkBlocks(
  bounds: usize,
  members: usize,
  blocks: i32,
  gradient: usize,
  entryWeights: usize,
  groupWeights: usize,
  b: usize,
  tolerance: f64,
  list: usize,
  violations: usize,
): i32 {
  let count = 0;
  for (let g = 0; g < blocks; g++) {
    if (!bounds && get(b, g) == 0 && abs(get(gradient, g)) <= get(entryWeights, g)) continue;
    const first = pick(bounds, g);
    const end = pick(bounds, g + 1);
    const groupWeight = groupWeights ? get(groupWeights, g) : 0;
    let size: f64 = 0;
    for (let m = first; m < end; m++) size += get(b, pick(members, m)) * get(b, pick(members, m));
    const pull = size > 0 && groupWeight > 0 ? groupWeight / sqrt(size) : 0;
    let squares: f64 = 0;
    for (let m = first; m < end; m++) {
      const e = pick(members, m);
      const x = get(b, e);
      const slope =
        x == 0
          ? shrunk(get(gradient, e), get(entryWeights, e))
          : get(gradient, e) + copysign(get(entryWeights, e), x) + pull * x;
      squares += slope * slope;
    }
    if (size == 0 && squares <= (groupWeight + tolerance) * (groupWeight + tolerance)) continue;
    putInt(list, count, g);
    put(violations, count++, size > 0 ? -sqrt(squares) : sqrt(squares) - groupWeight);
  }
  return count;
}
