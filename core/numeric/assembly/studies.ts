// One pass of integrative sparse PCA over the loadings (Fang, Fan, Zhang and Ma, 2018), two variables at a time.
import { at, get, mulAdd } from './access';

/** The last variable of an odd number stands alone. */
function loadPair(from: usize, both: bool): v128 {
  return both ? v128.load(from) : v128.load64_zero(from);
}

function storePair(to: usize, pair: v128, both: bool): void {
  if (both) v128.store(to, pair);
  else v128.store64_lane(to, pair, 0);
}

function positivePart(x: v128): v128 {
  return f64x2.pmax(f64x2.splat(0), x);
}

/** The minimax concave penalty, which is flat beyond `reach`. `bend` is lambda / reach. */
function mcp(u: v128, lambda: v128, reach: v128, bend: v128): v128 {
  const size = f64x2.pmin(f64x2.abs(u), reach);
  return f64x2.mul(size, f64x2.sub(lambda, f64x2.mul(f64x2.mul(size, bend), f64x2.splat(0.5))));
}

/** What turns a loading into its smoothed sign. Without smoothing, sizes are compared as they are. */
function contrastFactor(u: v128, smoothing: f64): v128 {
  const one = f64x2.splat(1);
  return smoothing > 0 ? f64x2.div(one, f64x2.sqrt(mulAdd(f64x2.splat(smoothing), u, u))) : one;
}

/** `u` and `z`, which is X'v / n, have a column of p for each study. `work` holds two doubles for each study. */
export function updateStudyLoadings(
  u: usize,
  z: usize,
  p: i32,
  studies: i32,
  sizes: usize,
  penalty: f64,
  concavity: f64,
  fusion: f64,
  smoothing: f64,
  group: bool,
  work: usize,
): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  const lambda = f64x2.splat(penalty);
  const reach = f64x2.splat(concavity * penalty);
  const bend = f64x2.splat(1 / concavity);
  const saturation = (studies * concavity * penalty * penalty) / 2;
  const unsaturate = f64x2.splat(saturation > 1e-300 ? 1 / saturation : 0);
  for (let i = 0; i < p; i += 2) {
    const both = i + 1 < p;
    let squares = zero;
    let strongest = zero;
    for (let m = 0; m < studies; m++) {
      const old = loadPair(at(u, m * p + i), both);
      const product = loadPair(at(z, m * p + i), both);
      squares = mulAdd(squares, old, old);
      strongest = group ? mulAdd(strongest, product, product) : f64x2.pmax(strongest, f64x2.mul(product, product));
    }
    if (!v128.any_true(v128.or(f64x2.gt(squares, zero), f64x2.gt(strongest, f64x2.mul(lambda, lambda))))) continue;
    let inner = zero;
    let contrasted = zero;
    for (let m = 0; m < studies; m++) {
      const old = loadPair(at(u, m * p + i), both);
      const c = contrastFactor(old, smoothing);
      v128.store(at(work, 2 * m), c);
      contrasted = mulAdd(contrasted, c, old);
      inner = f64x2.add(inner, mcp(old, lambda, reach, bend));
    }
    let pulled = zero;
    for (let m = 0; m < studies; m++) {
      const old = loadPair(at(u, m * p + i), both);
      const c = v128.load(at(work, 2 * m));
      const others = f64x2.sub(contrasted, f64x2.mul(c, old));
      const pull = mulAdd(loadPair(at(z, m * p + i), both), f64x2.mul(f64x2.splat(fusion), c), others);
      const stiffness = f64x2.splat(fusion * get(sizes, m) * (studies - 1));
      const gain = f64x2.div(f64x2.splat(get(sizes, m)), mulAdd(one, stiffness, f64x2.mul(c, c)));
      if (group) {
        v128.store(at(work, 2 * m), f64x2.mul(gain, pull));
        pulled = mulAdd(pulled, pull, pull);
        continue;
      }
      const slope = positivePart(f64x2.sub(lambda, f64x2.mul(f64x2.abs(old), bend)));
      const threshold = f64x2.mul(positivePart(f64x2.sub(one, f64x2.mul(inner, unsaturate))), slope);
      const next = f64x2.mul(gain, f64x2.sub(pull, f64x2.pmin(f64x2.pmax(pull, f64x2.neg(threshold)), threshold)));
      storePair(at(u, m * p + i), next, both);
      if (m + 1 == studies) break;
      contrasted = mulAdd(others, contrastFactor(next, smoothing), next);
      inner = f64x2.add(inner, f64x2.sub(mcp(next, lambda, reach, bend), mcp(old, lambda, reach, bend)));
    }
    if (!group) continue;
    const slope = positivePart(f64x2.sub(lambda, f64x2.mul(f64x2.sqrt(squares), bend)));
    const kept = v128.and(positivePart(f64x2.sub(one, f64x2.div(slope, f64x2.sqrt(pulled)))), f64x2.gt(pulled, zero));
    for (let m = 0; m < studies; m++) storePair(at(u, m * p + i), f64x2.mul(kept, v128.load(at(work, 2 * m))), both);
  }
}
