// From the tables as the solver sees them to a model. scca and multi-cca differ only in those tables and in their starts.
import type { Segments } from '../../numeric/fused.ts';
import type { Vector } from '../../numeric/heap.ts';
import type { LinearOperator } from '../../numeric/matrix.ts';
import { total } from '../../numeric/statistics.ts';
import { normalise } from '../../numeric/vector.ts';
import { type Axis, type Model, sparseAxis } from '../axes.ts';
import { componentName } from '../components/family.ts';
import type { Fit } from '../contract.ts';
import { fewerComponents } from './links.ts';
import type { CcaParams } from './params.ts';
import { type Linked, nextComponent } from './solver.ts';
import { signOf, stepOf } from './steps.ts';

/** A table as the solver sees it. */
export interface Side {
  x: LinearOperator;
  segments: Segments;
  /** The same axis in terms of the prepared table, if x is not that. */
  restore?(axis: Axis): Axis;
}

/** A start for each table, or null if nothing is left to link. */
export type Starter = (linked: Linked) => Vector[] | null;

/** A component with less than this share of the first one's objective is what rounding left. */
const EXHAUSTED = 1e-9;

/**
 * `outcome` is one more table, whose weights are neither sparse nor part of the model. `standIns` may put tables with the
 * same cross-products in the place of these.
 */
export function ccaFitter(
  sides: Side[],
  startOf: Starter,
  outcome: LinearOperator | null = null,
  standIns = (tables: LinearOperator[]) => tables,
) {
  const tables = standIns([...sides.map(({ x }) => x), ...(outcome ? [outcome] : [])]);
  const firstStart = startOf({ tables, earlier: [] });
  // The cross-product of two tables has no more dimensions than the narrower.
  const most = Math.min(sides[0].x.rows - 1, sides.map(({ x }) => x.cols).sort((a, b) => b - a)[1]);
  return (params: CcaParams): Omit<Fit<Model>, 'reached'> => {
    const { components, tolerance, maxIterations } = params;
    const signed = sides.some((_, k) => signOf(params, k) !== 0);
    const linked: Linked = { tables, earlier: [] };
    const { earlier: found } = linked;
    while (found.length < Math.min(components, most)) {
      const start = found.length === 0 ? firstStart : startOf(linked);
      if (!start) break;
      const steps = [...sides.map(({ segments }, k) => stepOf(params, k, segments)), normalise];
      const component = nextComponent(linked, steps, start, { signed, tolerance, maxIterations });
      if (!(component.objective > EXHAUSTED * (found[0]?.objective ?? 0))) break;
      found.push(component);
    }
    const axes = found.flatMap(({ weights }, c) =>
      sides.map(({ restore }, k) => {
        const axis = sparseAxis(componentName(c), weights[k], k);
        return restore?.(axis) ?? axis;
      }),
    );
    return {
      model: { axes },
      objective: total(found.map(({ objective }) => objective)),
      iterations: total(found.map(({ iterations }) => iterations)),
      converged: found.every(({ converged }) => converged),
      warnings: fewerComponents(found.length, components),
    };
  };
}
