// Upper triangular factors, stored column after column.
import { at, get, put } from './access';
import { addCrossProduct } from './dense';

/** Rows of the factor that are found together, so that most of the work is a product of matrices. */
const PANEL = 8;

/**
 * Fills r, which is zero, so that R'R = A, from the upper triangle of A. A squared pivot at or under the floor gives a
 * zero row; returns how many did. `scratch` has 8 n entries.
 */
export function factorise(a: usize, n: i32, floor: f64, r: usize, scratch: usize): i32 {
  let skipped = 0;
  for (let top = 0; top < n; top += PANEL) {
    const height = min(PANEL, n - top);
    for (let k = 0; k < height * (n - top); k++) put(scratch, k, 0);
    addCrossProduct(at(r, top * n), height, at(r, top * n), n - top, n, top, scratch, false);
    for (let i = top; i < top + height; i++) {
      let pivot = 0.0;
      for (let j = i; j < n; j++) {
        let rest = get(a, j * n + i) - get(scratch, (j - top) * height + i - top);
        for (let l = top; l < i; l++) rest -= get(r, i * n + l) * get(r, j * n + l);
        if (j == i && !(rest > floor)) {
          skipped++;
          break;
        }
        if (j == i) pivot = sqrt(rest);
        put(r, j * n + i, j == i ? pivot : rest / pivot);
      }
    }
  }
  return skipped;
}
