// One pass of k-means. Points and centres are columns of `length` entries; `lengths` holds the centres' squared ones.
import { at, get, getInt, put, putInt } from './access';
import { dotColumns } from './dense';
import { axpy, dot, fill, scale } from './vector';

/** Adds a point to a cluster, or with a sign of -1 takes it away. */
function shift(point: usize, centre: usize, length: i32, size: f64, sign: f64): f64 {
  scale(size / (size + sign), centre, centre, length);
  axpy(sign / (size + sign), point, centre, length);
  return dot(centre, centre, length);
}

/**
 * Finds the centres, then moves each point that gains by it, and says whether any did. Hartigan's rule counts how the
 * two centres would move, and moves them at once; Lloyd's does neither.
 */
export function clusterPass(
  points: usize,
  length: i32,
  count: i32,
  squares: usize,
  labels: usize,
  clusters: i32,
  centres: usize,
  sizes: usize,
  lengths: usize,
  products: usize,
  leastGain: f64,
  hartigan: bool,
): bool {
  fill(0, centres, length * clusters);
  for (let i = 0; i < count; i++) {
    const k = getInt(labels, i);
    axpy(1 / get(sizes, k), at(points, i * length), at(centres, k * length), length);
  }
  for (let k = 0; k < clusters; k++) put(lengths, k, dot(at(centres, k * length), at(centres, k * length), length));
  let moved = false;
  for (let i = 0; i < count; i++) {
    const point = at(points, i * length);
    const own = getInt(labels, i);
    const ownSize = get(sizes, own);
    if (ownSize == 1) continue;
    dotColumns(centres, length, 0, clusters, point, products);
    const ownDistance = get(squares, i) + get(lengths, own) - 2 * get(products, own);
    let least = ownDistance * (hartigan ? ownSize / (ownSize - 1) : 1) - leastGain;
    let best = own;
    for (let k = 0; k < clusters; k++) {
      const size = get(sizes, k);
      if (k == own || (size == 0 && !hartigan)) continue;
      const cost = (get(squares, i) + get(lengths, k) - 2 * get(products, k)) * (hartigan ? size / (size + 1) : 1);
      if (cost >= least) continue;
      least = cost;
      best = k;
    }
    if (best == own) continue;
    if (hartigan) {
      put(lengths, own, shift(point, at(centres, own * length), length, ownSize, -1));
      put(lengths, best, shift(point, at(centres, best * length), length, get(sizes, best), 1));
    }
    putInt(labels, i, best);
    put(sizes, own, ownSize - 1);
    put(sizes, best, get(sizes, best) + 1);
    moved = true;
  }
  return moved;
}

/** Sets a cluster's reciprocal size and its centre's squared length, from the sums of its members' inner products. */
function locate(k: i32, count: i32, labels: usize, sums: usize, sizes: usize, shares: usize, lengths: usize): void {
  const share = get(sizes, k) > 0 ? 1 / get(sizes, k) : 0;
  let total: f64 = 0;
  for (let i = 0; i < count; i++) total += f64(getInt(labels, i) == k) * get(sums, k * count + i);
  put(shares, k, share);
  put(lengths, k, total * share * share);
}

function transfer(products: usize, count: i32, sums: usize, from: i32, to: i32): void {
  axpy(-1, products, at(sums, from * count), count);
  axpy(1, products, at(sums, to * count), count);
}

/**
 * The same passes until none moves a point, from the points' inner products alone. A pass then costs nothing for each
 * dimension. `work` holds (count + 2) (clusters + 1) doubles.
 */
export function clusterByProducts(
  gram: usize,
  count: i32,
  squares: usize,
  labels: usize,
  clusters: i32,
  sizes: usize,
  lengths: usize,
  leastGain: f64,
  lloydPasses: i32,
  work: usize,
): void {
  // For each cluster, the sum of its members' inner products with every point.
  const sums = work;
  const shares = at(sums, clusters * count);
  const joining = at(shares, clusters);
  const before = at(joining, clusters);
  fill(0, sums, clusters * count);
  for (let i = 0; i < count; i++) axpy(1, at(gram, i * count), at(sums, getInt(labels, i) * count), count);
  for (let k = 0; k < clusters; k++) locate(k, count, labels, sums, sizes, shares, lengths);
  for (let passes = 0; ; passes++) {
    const hartigan = passes >= lloydPasses;
    for (let k = 0; k < clusters; k++) put(joining, k, hartigan ? get(sizes, k) / (get(sizes, k) + 1) : 1);
    let moved = false;
    for (let i = 0; i < count; i++) {
      const own = getInt(labels, i);
      const ownSize = get(sizes, own);
      putInt(before, i, own);
      if (ownSize == 1) continue;
      const ownDistance = get(squares, i) + get(lengths, own) - 2 * get(shares, own) * get(sums, own * count + i);
      let least = (hartigan ? (ownDistance * ownSize) / (ownSize - 1) : ownDistance) - leastGain;
      let best = own;
      for (let k = 0; k < clusters; k++) {
        const distance = get(squares, i) + get(lengths, k) - 2 * get(shares, k) * get(sums, k * count + i);
        const cost = distance * get(joining, k);
        if (cost >= least || k == own || (get(sizes, k) == 0 && !hartigan)) continue;
        least = cost;
        best = k;
      }
      if (best == own) continue;
      putInt(labels, i, best);
      put(sizes, own, ownSize - 1);
      put(sizes, best, get(sizes, best) + 1);
      moved = true;
      if (!hartigan) continue;
      transfer(at(gram, i * count), count, sums, own, best);
      for (let side = 0; side < 2; side++) {
        const k = side ? own : best;
        locate(k, count, labels, sums, sizes, shares, lengths);
        put(joining, k, get(sizes, k) / (get(sizes, k) + 1));
      }
    }
    if (!moved && hartigan) return;
    if (!moved) passes = lloydPasses;
    if (!moved || hartigan) continue;
    for (let i = 0; i < count; i++) {
      if (getInt(before, i) != getInt(labels, i))
        transfer(at(gram, i * count), count, sums, getInt(before, i), getInt(labels, i));
    }
    for (let k = 0; k < clusters; k++) locate(k, count, labels, sums, sizes, shares, lengths);
  }
}
