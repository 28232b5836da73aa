// The sparse part of semi-sparse PCA (Eldén and Trendafilov, 2019, Algorithm 1): minimises |R - U Psi'|^2 over
// orthonormal U and one nonzero in each row of Psi, where R is what the overall trends leave of the table.
import { Deflated } from '../../numeric/deflation.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import { address, scope, vector } from '../../numeric/heap.ts';
import { kernels } from '../../numeric/kernels.ts';
import type { Stopping } from '../../numeric/proximal-gradient.ts';
import { qr } from '../../numeric/qr.ts';
import type { Random } from '../../numeric/random.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { copy, scale } from '../../numeric/vector.ts';
import { type Membership, presentation } from './model.ts';
import { NearestDirection } from './nearest-direction.ts';

/** Only the groups that have members, largest first, each with its largest loading positive. */
export type LocalGroups = Pick<Membership, keyof Membership> & {
  /** The columns of U. */
  directions: Float64Array<ArrayBuffer>[];
  /** The sum of the squared loadings, and the number of variables that changed group, after each round. */
  history: { explained: number; moved: number }[];
  converged: boolean;
};

export const explainedBy = ({ history }: LocalGroups): number => history[history.length - 1].explained;

/** Under this share of the largest, a loading is what rounding leaves of a variable that the trends explain. */
const ROUNDING = 1e-10;

/**
 * The polar factor of R Psi. With hundreds of groups, the eigenvectors of its cross product are many times quicker than
 * `polarFactor`. The QR step gives an empty group a free direction, in which it can fill again.
 */
function procrustes(rest: DenseMatrix, { groups, loadings }: Membership, u: DenseMatrix): void {
  const summed = new DenseMatrix(u.rows, u.cols);
  const [{ rows }, from, to] = [rest, address(rest.values), address(summed.values)];
  for (let j = 0; j < rest.cols; j++) kernels.axpy(loadings[j], from + 8 * rows * j, to + 8 * rows * groups[j], rows);
  const { vectors } = symmetricEigen(summed.crossProduct());
  const { q, r } = qr(summed.times(vectors));
  for (let k = 0; k < q.cols; k++) if (r.get(k, k) < 0) scale(-1, q.column(k));
  copy(q.times(vectors.transposed()).values, u.values);
}

function compare(before: Membership, after: Membership) {
  let [change, largest, explained, moved] = [0, 0, 0, 0];
  for (let j = 0; j < after.groups.length; j++) {
    const [from, to, stays] = [before.loadings[j], after.loadings[j], before.groups[j] === after.groups[j]];
    change = Math.max(change, stays ? Math.abs(to - from) : Math.max(Math.abs(from), Math.abs(to)));
    largest = Math.max(largest, Math.abs(to));
    explained += to * to;
    moved += Number(!stays);
  }
  return { change, largest, explained, moved };
}

function iterate(rest: DenseMatrix, u: DenseMatrix, { tolerance, maxIterations }: Stopping): LocalGroups {
  const history: LocalGroups['history'] = [];
  const nearest = new NearestDirection(rest, u.cols);
  let [membership, converged, floor] = [nearest.assign(u), false, 0];
  while (!converged && history.length < maxIterations) {
    const before = membership;
    scope(() => procrustes(rest, before, u));
    membership = nearest.assign(u);
    const { change, largest, explained, moved } = compare(before, membership);
    history.push({ explained, moved });
    converged = change < tolerance * largest;
    floor = ROUNDING * largest;
  }
  const { groups } = membership;
  const loadings = membership.loadings.map((loading) => (Math.abs(loading) > floor ? loading : 0));
  const order = presentation({ groups, loadings }, u.cols);
  const [places, signs] = [new Int32Array(u.cols), new Float64Array(u.cols)];
  order.forEach(({ group, sign }, k) => ([places[group], signs[group]] = [k, sign]));
  return {
    groups: groups.map((group) => places[group]),
    loadings: loadings.map((loading, j) => signs[groups[j]] * loading + 0),
    directions: order.map(({ group, sign }) => u.column(group).map((value) => sign * value)),
    history,
    converged,
  };
}

/** From the next principal components, as in the paper, or with `random` from random directions. */
export function localGroups(rest: DenseMatrix, count: number, stopping: Stopping, random?: Random): LocalGroups {
  return scope(() => {
    const u = new DenseMatrix(rest.rows, count);
    if (random) u.values.forEach((_, at) => (u.values[at] = random.normal()));
    else for (let k = 0; k < count; k++) u.set(k, k, 1);
    return iterate(rest, random ? qr(u).q : u, stopping);
  });
}

/** Adds the strongest direction that the groups leave, and iterates again. There must be fewer groups than rows. */
export function grow(rest: DenseMatrix, fit: LocalGroups, stopping: Stopping): LocalGroups {
  return scope(() => {
    const [left, along] = [new Deflated(rest), vector(rest.cols)];
    for (const direction of DenseMatrix.fromColumns(fit.directions).columns()) {
      rest.multiplyTransposed(direction, along);
      left.subtract(1, direction, along);
    }
    const u = DenseMatrix.fromColumns([...fit.directions, truncatedSvd(left, 1).u.column(0)]);
    return iterate(rest, u, stopping);
  });
}
