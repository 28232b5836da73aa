// For solvers that need the whole inverse of a sparse positive definite matrix at every step.
import { connectedBlocks, placeSubmatrix, principalSubmatrix } from './blocks.ts';
import { Cholesky } from './cholesky.ts';
import { DenseMatrix } from './dense.ts';
import { address, scope, uninitialised } from './heap.ts';
import { kernels } from './kernels.ts';
import { mirrorUpper } from './matrix.ts';
import { copy } from './vector.ts';

/** Under this size, looking for blocks costs more than it saves. */
const SPLIT_FROM = 32;

function invertWhole(a: DenseMatrix, keep: (inverse: DenseMatrix) => void): number {
  const factor = new Cholesky(a);
  if (factor.skipped > 0) return NaN;
  keep(factor.inverse());
  return factor.logDeterminant();
}

/** Writes the inverse to `out`, block by block. Returns log det A, or NaN if A is not positive definite. */
export function invert(a: DenseMatrix, out: DenseMatrix): number {
  const blocks = a.rows < SPLIT_FROM ? [] : connectedBlocks(a);
  if (blocks.length < 2) return scope(() => invertWhole(a, ({ values }) => copy(values, out.values)));
  kernels.fill(0, address(out.values), out.values.length);
  let logDeterminant = 0;
  for (const block of blocks) {
    const [j] = block;
    if (block.length === 1) out.set(j, j, 1 / a.get(j, j));
    logDeterminant +=
      block.length === 1
        ? Math.log(a.get(j, j) || NaN)
        : scope(() => invertWhole(principalSubmatrix(a, block), (inverse) => placeSubmatrix(inverse, block, out)));
    if (Number.isNaN(logDeterminant)) break;
  }
  return logDeterminant;
}

/** Skipping A's zeros pays when under this share of it is filled. */
const SPARSE = 0.5;

/** A B A for symmetric A and B, exactly symmetric. */
export function sandwich(a: DenseMatrix, b: DenseMatrix): DenseMatrix {
  const [p, entries, moments] = [a.rows, address(a.values), uninitialised(3)];
  kernels.excessMoments(entries, p * p, 0, 0, address(moments));
  const sparse = p >= SPLIT_FROM && moments[0] < SPARSE * p * p;
  const out = sparse ? b.times(a).transposed().times(a) : new DenseMatrix(p, p);
  if (!sparse) kernels.addCrossProduct(entries, p, address(b.crossProduct(a).values), p, p, p, address(out.values), 1);
  mirrorUpper(out);
  return out;
}
