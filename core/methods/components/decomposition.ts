// A table as a sum of sparse rank-one factors d u v', each taken from what the earlier ones left.
import { z } from 'zod';
import { doublesSchema } from '../../data/plain.ts';
import type { Cells } from '../../numeric/cells.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import type { Vector } from '../../numeric/heap.ts';
import type { LinearOperator } from '../../numeric/matrix.ts';
import { columnNorms } from '../../numeric/screening.ts';
import { modelSchema, sparseAxis } from '../axes.ts';
import type { Fit } from '../contract.ts';
import type { Block } from '../input.ts';
import { countWarnings } from './counts.ts';
import { componentName, fewerComponents } from './family.ts';
import { observedScale, Residual } from './residual.ts';
import type { Factor, FactorOptions } from './sparse-factor.ts';

/** The v are the axes. */
export const decompositionSchema = modelSchema.extend({
  factors: z.array(z.object({ d: z.number(), u: doublesSchema })),
});
export type Decomposition = z.infer<typeof decompositionSchema>;

/** A residual whose top singular value is under this share of the table's is rounding error. */
const EXHAUSTED = 1e-7;

interface Asked {
  components: number;
  nonzeros: number | number[] | null;
  orthogonal: boolean;
}

/** What spares the search for a factor some of its products. */
type Known = Pick<FactorOptions, 'screened' | 'singularValue'>;

/** Finds factor k of a residual, from its leading right singular vector. */
export type FactorOf = (residual: LinearOperator, start: Vector, k: number, known: Known) => Factor;

export function decomposer(block: Block) {
  const [whole, norms] = [new Residual(block), columnNorms(block.x)];
  const [first, firstScreened] = [whole.leading(), whole.screened(norms)];
  return (asked: Asked, factorOf: FactorOf): Fit<Decomposition, { components: number }> => {
    const model: Decomposition = { axes: [], factors: [] };
    const fit = { model, objective: 0, iterations: 0, converged: true };
    const residual = new Residual(block);
    for (let k = 0; k < asked.components; k++) {
      const start = k === 0 ? first : residual.leading();
      if (!(start.value > EXHAUSTED * first.value)) break;
      const screened = k === 0 ? firstScreened : residual.screened(norms);
      const { u, v, d, iterations, converged } = factorOf(residual.operator, start.v, k, {
        screened,
        singularValue: start.value,
      });
      const scale = observedScale(block, d, u, v);
      model.axes.push(sparseAxis(componentName(k), v));
      model.factors.push({ d: scale, u: u.slice() });
      fit.objective += d;
      fit.iterations += iterations;
      fit.converged &&= converged;
      if (k + 1 === asked.components) break;
      if (asked.orthogonal) residual.projectOut(u);
      else residual.subtract(scale, u, v);
    }
    const found = model.axes.length;
    return {
      ...fit,
      reached: { components: found },
      warnings: [...countWarnings(model.axes, asked.nonzeros), ...fewerComponents(asked.components, found)],
    };
  };
}

/** Adds the sum of the factors at each of these cells to `out`. */
export function addFactors({ axes, factors }: Decomposition, { starts, rows }: Cells, out: Vector): void {
  factors.forEach(({ d, u }, k) => {
    const { variables, weights } = axes[k];
    for (let s = 0; s < variables.length; s++) {
      for (let e = starts[variables[s]]; e < starts[variables[s] + 1]; e++) out[e] += d * weights[s] * u[rows[e]];
    }
  });
}

/** Cells can be hidden only in a table of samples, and hiding zeros would fill a sparse one. */
export const canHideCells = ({ x, covariance }: Block): boolean =>
  !covariance && x instanceof DenseMatrix && x.cols > 1 && x.rows > 2;

/** A candidate is scored by its first factor, which need not be settled to the last digit for that. */
export const firstFactorOnly = <P extends { components: number; tolerance: number }>(candidate: P): P => ({
  ...candidate,
  components: 1,
  tolerance: 1000 * candidate.tolerance,
});
