// Element access by index. The optimiser inlines all of these.

export function at(base: usize, i: i32): usize {
  return base + (usize(i) << 3);
}

export function get(base: usize, i: i32): f64 {
  return load<f64>(at(base, i));
}

export function put(base: usize, i: i32, value: f64): void {
  store<f64>(at(base, i), value);
}

export function getInt(base: usize, i: i32): i32 {
  return load<i32>(base + (usize(i) << 2));
}

export function putInt(base: usize, i: i32, value: i32): void {
  store<i32>(base + (usize(i) << 2), value);
}

/** Entry k of a list of indices. A null list stands for 0, 1, 2, ... */
export function pick(list: usize, k: i32): i32 {
  return list ? getInt(list, k) : k;
}

export function addLanes(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

export function mulAdd(total: v128, a: v128, b: v128): v128 {
  return f64x2.add(total, f64x2.mul(a, b));
}

export function getPair(base: usize, i: i32, j: i32): v128 {
  return v128.load64_lane(at(base, j), v128.load64_zero(at(base, i)), 1);
}

export function putPair(base: usize, i: i32, j: i32, values: v128): void {
  v128.store64_lane(at(base, i), values, 0);
  v128.store64_lane(at(base, j), values, 1);
}
