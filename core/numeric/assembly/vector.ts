import { addLanes, at, get, mulAdd, put } from './access';

export function dot(x: usize, y: usize, n: i32): f64 {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let i = 0;
  for (; i + 8 <= n; i += 8) {
    const p = at(x, i);
    const q = at(y, i);
    a = mulAdd(a, v128.load(p), v128.load(q));
    b = mulAdd(b, v128.load(p, 16), v128.load(q, 16));
    c = mulAdd(c, v128.load(p, 32), v128.load(q, 32));
    d = mulAdd(d, v128.load(p, 48), v128.load(q, 48));
  }
  for (; i + 2 <= n; i += 2) a = mulAdd(a, v128.load(at(x, i)), v128.load(at(y, i)));
  const total = addLanes(f64x2.add(f64x2.add(a, b), f64x2.add(c, d)));
  return i < n ? total + get(x, i) * get(y, i) : total;
}

/** y += a x */
export function axpy(a: f64, x: usize, y: usize, n: i32): void {
  const factor = f64x2.splat(a);
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const p = at(x, i);
    const q = at(y, i);
    v128.store(q, mulAdd(v128.load(q), factor, v128.load(p)));
    v128.store(q, mulAdd(v128.load(q, 16), factor, v128.load(p, 16)), 16);
  }
  for (; i < n; i++) put(y, i, get(y, i) + a * get(x, i));
}

export function scale(a: f64, x: usize, out: usize, n: i32): void {
  const factor = f64x2.splat(a);
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    v128.store(at(out, i), f64x2.mul(factor, v128.load(at(x, i))));
    v128.store(at(out, i), f64x2.mul(factor, v128.load(at(x, i), 16)), 16);
  }
  for (; i < n; i++) put(out, i, a * get(x, i));
}

export function fill(value: f64, out: usize, n: i32): void {
  const both = f64x2.splat(value);
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    v128.store(at(out, i), both);
    v128.store(at(out, i), both, 16);
  }
  for (; i < n; i++) put(out, i, value);
}

export function multiplyElements(x: usize, y: usize, out: usize, n: i32): void {
  let i = 0;
  for (; i + 2 <= n; i += 2) v128.store(at(out, i), f64x2.mul(v128.load(at(x, i)), v128.load(at(y, i))));
  if (i < n) put(out, i, get(x, i) * get(y, i));
}

/** The sum of the entries with only the bits of `mask` kept, so that one loop serves with and without signs. */
function maskedSum(x: usize, n: i32, mask: i64): f64 {
  const keep = i64x2.splat(mask);
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let i = 0;
  for (; i + 8 <= n; i += 8) {
    const p = at(x, i);
    a = f64x2.add(a, v128.and(keep, v128.load(p)));
    b = f64x2.add(b, v128.and(keep, v128.load(p, 16)));
    c = f64x2.add(c, v128.and(keep, v128.load(p, 32)));
    d = f64x2.add(d, v128.and(keep, v128.load(p, 48)));
  }
  let total = addLanes(f64x2.add(f64x2.add(a, b), f64x2.add(c, d)));
  for (; i < n; i++) total += reinterpret<f64>(load<i64>(at(x, i)) & mask);
  return total;
}

export function sum(x: usize, n: i32): f64 {
  return maskedSum(x, n, -1);
}

export function sumAbs(x: usize, n: i32): f64 {
  return maskedSum(x, n, i64.MAX_VALUE);
}

export function maxAbs(x: usize, n: i32): f64 {
  let a = f64x2.splat(0);
  let b = a;
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    a = f64x2.pmax(a, f64x2.abs(v128.load(at(x, i))));
    b = f64x2.pmax(b, f64x2.abs(v128.load(at(x, i), 16)));
  }
  a = f64x2.pmax(a, b);
  let largest = max(f64x2.extract_lane(a, 0), f64x2.extract_lane(a, 1));
  for (; i < n; i++) largest = max(largest, abs(get(x, i)));
  return largest;
}

export function distanceL1(x: usize, y: usize, n: i32): f64 {
  let a = f64x2.splat(0);
  let b = a;
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    a = f64x2.add(a, f64x2.abs(f64x2.sub(v128.load(at(x, i)), v128.load(at(y, i)))));
    b = f64x2.add(b, f64x2.abs(f64x2.sub(v128.load(at(x, i), 16), v128.load(at(y, i), 16))));
  }
  let total = addLanes(f64x2.add(a, b));
  for (; i < n; i++) total += abs(get(x, i) - get(y, i));
  return total;
}

/** A plane rotation: (x, y) becomes (c x + s y, c y - s x). */
export function rotate(x: usize, y: usize, n: i32, c: f64, s: f64): void {
  const cosine = f64x2.splat(c);
  const sine = f64x2.splat(s);
  let i = 0;
  for (; i + 2 <= n; i += 2) {
    const u = v128.load(at(x, i));
    const v = v128.load(at(y, i));
    v128.store(at(x, i), mulAdd(f64x2.mul(cosine, u), sine, v));
    v128.store(at(y, i), f64x2.sub(f64x2.mul(cosine, v), f64x2.mul(sine, u)));
  }
  if (i < n) {
    const last = get(x, i);
    put(x, i, c * last + s * get(y, i));
    put(y, i, c * get(y, i) - s * last);
  }
}
