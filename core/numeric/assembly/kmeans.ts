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
