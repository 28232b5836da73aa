// The pair of matrices behind discriminant analysis and sliced inverse regression.
import { InputError } from '../api/errors.ts';
import { formatCount } from '../api/words.ts';
import { DenseMatrix } from '../numeric/dense.ts';
import { metricOf, type Pencil } from '../numeric/generalised-eigen/pencil.ts';
import type { Matrix } from '../numeric/matrix.ts';
import { tabulate } from '../numeric/sequences.ts';
import { scale } from '../numeric/vector.ts';
import { summariseClasses } from './classify/class-summary.ts';

/** Each solver step factors a matrix of the table's shorter side. */
const MAX_SHORT_SIDE = 1000;
/** A between-group sum of squares under this share of the total is what rounding leaves of zero. */
const ROUNDING = 1e-24;

/** A is the covariance of the group means, and B that within the groups or in all, with divisor n. `x` is centred. */
export function groupPencil(x: Matrix, groups: Int32Array, count: number, against: 'within' | 'total'): Pencil {
  if (Math.min(x.rows, x.cols) > MAX_SHORT_SIDE) {
    throw new InputError(
      `This method takes at most ${formatCount(MAX_SHORT_SIDE)} samples or at most as many variables, and the table has ` +
        `more of both. Filter the variables, or use ${against === 'within' ? 'l1-logistic' : 'elastic-net'}.`,
    );
  }
  const classes = tabulate(count, String);
  const { sizes, means, within, total } = summariseClasses(x, { kind: 'classes', name: '', classes, values: groups });
  const root = DenseMatrix.from(x);
  const [{ values }, n] = [root, x.rows];
  for (let j = 0; j < x.cols; j++) {
    let between = 0;
    for (let k = 0; k < count; k++) between += sizes[k] * means.get(j, k) ** 2;
    if (between <= ROUNDING * total[j]) for (let k = 0; k < count; k++) means.set(j, k, 0);
    if (against === 'total') continue;
    for (let i = 0; i < n; i++) values[j * n + i] = within[j] > 0 ? values[j * n + i] - means.get(j, groups[i]) : 0;
  }
  scale(1 / Math.sqrt(n), values);
  const metric = metricOf(root, total.filter((squares) => squares > 0).length);
  if (metric.rank === 0)
    throw new InputError('No variable varies within the classes, so there is no noise to judge them by. Add samples.');
  means.columns().forEach((mean, k) => scale(Math.sqrt(sizes[k]), mean));
  return { factor: means.transposed(), divisor: n, metric };
}
