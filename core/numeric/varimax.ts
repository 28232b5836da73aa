import type { DenseMatrix } from './dense.ts';
import { rotate } from './vector.ts';

const MAX_SWEEPS = 200;

/** Turns the columns, in place, so that their squares vary as much as they can, one plane at a time (Kaiser, 1958). */
export function varimax(loadings: DenseMatrix): void {
  const [columns, count] = [loadings.columns(), loadings.rows];
  for (let sweep = 0, largest = 1; largest > 1e-8 && sweep < MAX_SWEEPS; sweep++) {
    largest = 0;
    columns.forEach((x, k) => {
      for (const y of columns.slice(k + 1)) {
        let [a, b, c, d] = [0, 0, 0, 0];
        for (let j = 0; j < count; j++) {
          const u = x[j] * x[j] - y[j] * y[j];
          const v = 2 * x[j] * y[j];
          a += u;
          b += v;
          c += u * u - v * v;
          d += 2 * u * v;
        }
        const angle = Math.atan2(d - (2 * a * b) / count, c - (a * a - b * b) / count) / 4;
        rotate(x, y, Math.cos(angle), Math.sin(angle));
        largest = Math.max(largest, Math.abs(angle));
      }
    });
  }
}
