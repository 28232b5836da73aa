// One component of each of several studies, fitted together (Fang, Fan, Zhang and Ma, 2018).
import type { Doubles } from '../../data/plain.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import { address, scope, uninitialised, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import { kernels } from '../../numeric/kernels.ts';
import type { LinearOperator } from '../../numeric/matrix.ts';
import type { Convergence, Stopping } from '../../numeric/proximal-gradient.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { axpy, copy, dot, norm, normalise, scale } from '../../numeric/vector.ts';

export interface Study {
  x: LinearOperator;
  samples: number;
}

/** Study m is approximated by v[m] u[m]', with v[m] of unit length. */
export interface Factors {
  u: Doubles[];
  v: Doubles[];
}

/** The paper's mu1 and mu2. */
export interface Penalties {
  lambda: number;
  fusion: number;
  penalty: 'composite' | 'group';
  contrast: 'none' | 'magnitude' | 'sign';
}

/** The paper's a, beyond which times lambda a loading is not shrunk, and its tau squared, which smooths the sign. */
export const CONCAVITY = 6;
const SMOOTHING = 0.5;

/** Each study's first principal component. The top eigenvector of their cosines says which to flip. */
export function principalStart(studies: Study[]): Factors {
  return scope(() => {
    const triples = studies.map(({ x }) => truncatedSvd(x, 1));
    const loadings = DenseMatrix.fromColumns(
      triples.map(({ v }) => v.values),
      studies[0].x.cols,
    );
    const { vectors } = symmetricEigen(loadings.crossProduct());
    const signs = studies.map((_, m) => (vectors.get(m, 0) < 0 ? -1 : 1));
    return {
      u: triples.map(({ values }, m) => loadings.column(m).map((entry) => signs[m] * (values.at(0) ?? 0) * entry)),
      v: triples.map(({ u }, m) => (u.cols > 0 ? u.values.map((entry) => signs[m] * entry) : new Float64Array(u.rows))),
    };
  });
}

const mcp = (size: number, lambda: number): number =>
  size < CONCAVITY * lambda ? lambda * size - (size * size) / (2 * CONCAVITY) : (CONCAVITY * lambda * lambda) / 2;
const contrastFactor = (u: number, sign: boolean): number => (sign ? 1 / Math.sqrt(u * u + SMOOTHING) : 1);

/** One pass over the loadings, given X'v / n for each study. Both matrices have a column for each study. */
function updateLoadings(u: DenseMatrix, products: DenseMatrix, sizes: Vector, settings: Penalties): void {
  const { lambda, fusion, contrast, penalty } = settings;
  const matrices = [address(u.values), address(products.values, u.values.length), u.rows, u.cols] as const;
  const shape = [lambda, CONCAVITY, fusion, contrast === 'sign' ? SMOOTHING : 0, Number(penalty === 'group')] as const;
  scope(() => kernels.updateStudyLoadings(...matrices, address(sizes), ...shape, address(uninitialised(2 * u.cols))));
}

function penaltyOf({ values, rows: p, cols: studies }: DenseMatrix, settings: Penalties): number {
  const { lambda, fusion, penalty, contrast } = settings;
  let sum = 0;
  for (let i = 0; i < p; i++) {
    let [inner, squares, contrasted, contrastedSquares] = [0, 0, 0, 0];
    for (let at = i; at < values.length; at += p) {
      if (values[at] === 0) continue;
      const t = contrastFactor(values[at], contrast === 'sign') * values[at];
      inner += mcp(Math.abs(values[at]), lambda);
      squares += values[at] ** 2;
      contrasted += t;
      contrastedSquares += t * t;
    }
    if (penalty === 'group') sum += mcp(Math.sqrt(squares), lambda);
    else if (lambda > 0) sum += inner - inner ** 2 / (studies * CONCAVITY * lambda * lambda);
    sum += (fusion / 2) * (studies * contrastedSquares - contrasted ** 2);
  }
  return sum;
}

export interface JointComponent extends Factors, Convergence {
  /** How much it changes the paper's objective from that of no component. */
  change: number;
}

/** A loading at zero returns only far above the size at which a live one dies, so every fit starts from the dense one. */
export function jointComponent(studies: Study[], start: Factors, settings: Penalties & Stopping): JointComponent {
  return scope(() => {
    const [u, v] = [DenseMatrix.fromColumns(start.u), start.v.map(vectorOf)];
    const [products, before, scores] = [DenseMatrix.from(u), vector(u.values.length), v.map(vectorOf)];
    const [sizes, explained] = [vectorOf(studies.map(({ samples }) => samples)), studies.map(() => 0)];
    let [iterations, converged] = [0, false];
    for (; !converged && iterations < settings.maxIterations; iterations++) {
      studies.forEach(({ x, samples }, m) => {
        scale(1 / samples, v[m], scores[m]);
        x.multiplyTransposed(scores[m], products.column(m));
      });
      copy(u.values, before);
      updateLoadings(u, products, sizes, settings);
      studies.forEach(({ x }, m) => {
        x.multiply(u.column(m), scores[m]);
        explained[m] = normalise(scores[m]);
        if (explained[m] > 0) copy(scores[m], v[m]);
      });
      const length = norm(before);
      axpy(-1, u.values, before);
      converged = norm(before) <= settings.tolerance * length;
    }
    const change = u
      .columns()
      .reduce((sum, column, m) => sum + (dot(column, column) / 2 - explained[m]) / sizes[m], penaltyOf(u, settings));
    return {
      u: u.columns().map((column) => column.slice()),
      v: v.map((each) => each.slice()),
      change,
      iterations,
      converged,
    };
  });
}
