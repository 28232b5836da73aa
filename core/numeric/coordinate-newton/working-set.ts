import { type Indices, indices, indicesOf, uninitialised, type Vector } from '../heap.ts';
import type { ScreenedProduct } from '../screening.ts';
import type { Iterate } from './iterate.ts';

/** The set takes in at least this many new columns at a time, and at most doubles. */
const MIN_NEWCOMERS = 20;
/** Columns whose gradient is past this share of the penalty are the next to come in along a path, so they stay at hand. */
const NEAR = 0.95;

/** How far from optimal a column may be. */
type Allowance = (j: number) => number;

export interface Survey {
  violators: Indices;
  /** The largest of their violations. */
  worst: number;
  /** The number of nonzero weights. */
  nonzero: number;
  /** The columns of those and the violators, and the smooth part's gradient there. */
  active: Indices;
  gradient: Vector;
}

/** Of these places in a list of columns, the columns of the `room` with the largest products, and any that tie. */
function largest(places: number[], columns: Indices, products: Vector, room: number): number[] {
  let least = 0;
  if (places.length > room) {
    const sizes = new Float64Array(places.length);
    for (let k = 0; k < places.length; k++) sizes[k] = Math.abs(products[places[k]]);
    least = sizes.sort()[places.length - room];
  }
  const chosen: number[] = [];
  for (let k = 0; k < places.length; k++) if (Math.abs(products[places[k]]) >= least) chosen.push(columns[places[k]]);
  return chosen;
}

/** The columns that steps are spent on. They include every nonzero weight. */
export class WorkingSet {
  /** Whether columns that violate the optimality conditions had to be left out for now. */
  incomplete = false;
  private readonly iterate: Iterate;
  private readonly screened: ScreenedProduct;
  /** In rising order. */
  private columns: number[] = [];
  private readonly inside: Uint8Array;

  constructor(iterate: Iterate, screened: ScreenedProduct) {
    [this.iterate, this.screened, this.inside] = [iterate, screened, new Uint8Array(iterate.x.cols)];
  }

  support(): number[] {
    const { columns, iterate } = this;
    const support: number[] = [];
    for (let k = 0; k < columns.length; k++) if (iterate.weights[columns[k]] !== 0) support.push(columns[k]);
    return support;
  }

  survey(allowed: Allowance): Survey {
    const { iterate, columns } = this;
    const violators = indices(columns.length);
    const active = indicesOf(columns);
    const gradient = uninitialised(columns.length);
    iterate.gradient(active, gradient);
    let off = 0;
    let nonzero = 0;
    let kept = 0;
    let worst = 0;
    for (let k = 0; k < columns.length; k++) {
      const j = columns[k];
      const violation = iterate.violation(j, gradient[k]);
      const violates = violation > allowed(j);
      if (violates) {
        violators[off++] = j;
        worst = Math.max(worst, violation);
      }
      if (iterate.weights[j] !== 0) nonzero++;
      else if (!violates) continue;
      active[kept] = j;
      gradient[kept++] = gradient[k];
    }
    return {
      violators: violators.subarray(0, off),
      worst,
      nonzero,
      active: active.subarray(0, kept),
      gradient: gradient.subarray(0, kept),
    };
  }

  /** Checks the other columns, given whether the set's own are `optimal`. Returns whether any had to be let in. */
  admit(allowed: Allowance, optimal: boolean): boolean {
    const { margins, penalty, weights } = this.iterate;
    const { lasso } = penalty;
    const { columns, products } = this.screened.above(margins.slopes, NEAR * lasso);
    const support = this.support();
    const violators: number[] = [];
    const near: number[] = [];
    for (let k = 0; k < columns.length; k++) {
      if (!this.inside[columns[k]] && Math.abs(products[k]) - lasso > allowed(columns[k])) violators.push(k);
      else if (weights[columns[k]] === 0) near.push(k);
    }
    const room = lasso > 0 ? Math.max(MIN_NEWCOMERS, support.length) : Infinity;
    const admitted = violators.length > 0;
    this.incomplete = violators.length > room;
    // Columns leave only at an optimum, so the set cannot cycle.
    if (admitted || optimal)
      this.become(admitted ? this.columns : support, largest(admitted ? violators : near, columns, products, room));
    return admitted;
  }

  private become(kept: number[], added: number[]): void {
    const columns = kept.concat(added).sort((a, b) => a - b);
    for (const j of this.columns) this.inside[j] = 0;
    for (const j of columns) this.inside[j] = 1;
    this.columns = columns;
  }
}
