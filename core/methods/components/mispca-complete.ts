// Step 2 of Park and Zhao (2019): the selected columns are denoised, and then their holes are filled.
import { DenseMatrix } from '../../numeric/dense.ts';
import { scope } from '../../numeric/heap.ts';
import { refill, softImpute } from '../../numeric/nuclear.ts';
import type { Convergence, Stopping } from '../../numeric/proximal-gradient.ts';
import type { Random } from '../../numeric/random.ts';
import { tabulate } from '../../numeric/sequences.ts';
import { thinSvd, truncatedSvd } from '../../numeric/svd.ts';
import type { Observed, Screened } from './mispca-screen.ts';

const NOISE_DRAWS = 100;
/** Each draw has its own cells up to this many. The norm of a larger matrix hardly varies, so fewer draws do. */
const NOISE_CELLS = 10_000_000;
const FEWEST_DRAWS = 10;

/** The paper's gamma: the largest spectral norm that noise with the same holes reaches. */
function noiseNorm(rows: number, cols: number, holes: Int32Array, random: Random): number {
  const draws = Math.max(FEWEST_DRAWS, Math.min(NOISE_DRAWS, Math.floor(NOISE_CELLS / (rows * cols))));
  const draw = (): number => {
    const noise = new DenseMatrix(rows, cols);
    for (const at of holes) noise.values[at] = NaN;
    for (let at = 0; at < rows * cols; at++) noise.values[at] = noise.values[at] === 0 ? random.normal() : 0;
    return truncatedSvd(noise, 1).values[0];
  };
  return Math.max(...tabulate(draws, () => scope(draw))) / Math.sqrt(rows);
}

/** The paper's zeta. */
function defaultRidge(n: number, { rows }: Screened): number {
  const { values } = thinSvd(DenseMatrix.fromColumns(rows));
  return Math.sqrt(n * rows.length) / (2 * values.filter((value) => value > 1e-8 * values[0]).length * values[0]);
}

export interface Completed extends Convergence {
  /** On the scale of `Observed.y`. */
  matrix: DenseMatrix;
  gamma: number;
  ridge: number;
}

export function complete(
  { y, holes: { starts, rows } }: Observed,
  screened: Screened,
  settings: Stopping & { ridge: number | null },
  random: Random,
): Completed {
  const [{ variables, shifts, fitted }, n] = [screened, y.rows];
  const centred = DenseMatrix.fromColumns(variables.map((j, s) => y.column(j).map((value) => value - shifts[s])));
  const holes = Int32Array.from(
    variables.flatMap((j, s) => Array.from(rows.subarray(starts[j], starts[j + 1]), (i) => s * n + i)),
  );
  const [gamma, ridge] = [noiseNorm(n, variables.length, holes, random), settings.ridge ?? defaultRidge(n, screened)];
  const matrix = DenseMatrix.fromColumns(fitted);
  // The paper's equation (10) has no factor of a half.
  const denoised = softImpute(centred, holes, gamma / 2, matrix, settings);
  // With no ridge, the denoised matrix already has the least norm of all that agree with it where observed.
  if (ridge === 0 || holes.length === 0) return { ...denoised, matrix, gamma, ridge };
  const { iterations, converged } = refill(matrix, holes, ridge, settings);
  return {
    iterations: iterations + denoised.iterations,
    converged: converged && denoised.converged,
    matrix,
    gamma,
    ridge,
  };
}
