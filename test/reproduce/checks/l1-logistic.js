import { readDataset } from '../../../core/formats/index.ts';
import { bundleEpoch } from '../../../core/numeric/coordinate-newton/bundles.ts';
import { Iterate } from '../../../core/numeric/coordinate-newton/iterate.ts';
import { DenseMatrix } from '../../../core/numeric/dense.ts';
import { indicesOf, scope, vector, vectorOf } from '../../../core/numeric/heap.ts';
import { Random } from '../../../core/numeric/random.ts';
import { range } from '../../../core/numeric/sequences.ts';
import { sum, transpose } from '../../support/algebra.js';
import { fitOn } from '../../support/analysis.js';
import { noise, repositoryFile } from '../../support/data.js';
import { holds, near, notRun } from '../check.js';

export const source =
  "Bian, Li, Liu and Yang (2013), who print no objective values; the optima on the heart data are LIBLINEAR's.";

/** Bundles until the summed violation has fallen a thousandfold, at 200 x 1,000 with independent variables. */
function bundlesNeeded(size) {
  const random = new Random('pcdn');
  const rows = noise(200, 1000, random);
  const y = rows.map((row) =>
    Math.sign(sum(row.slice(0, 10).map((value, j) => (j % 2 ? -value : value))) + random.normal()),
  );
  return scope(() => {
    const x = DenseMatrix.fromColumns(transpose(rows));
    const iterate = new Iterate({
      x,
      y: vectorOf(y),
      loss: 'logistic',
      rowWeights: vector(200).fill(1),
      intercept: false,
    });
    iterate.penalty = { lasso: 1 / 0.2, ridge: 0 };
    const [all, gradient] = [indicesOf(range(1000)), vector(1000)];
    const violation = () => {
      iterate.gradient(all, gradient);
      return sum(gradient.map((g, j) => iterate.violation(j, g)));
    };
    let epochs = 0;
    for (const target = 0.5e-3 * violation(); violation() > target; epochs++)
      bundleEpoch(iterate, random.shuffle(indicesOf(all)), size);
    return (epochs * 1000) / size;
  });
}

export default async function () {
  const heart = await readDataset(repositoryFile('test/fixtures/heart_scale.libsvm'), {});
  const objective = (cost) => fitOn('l1-logistic', heart, { params: { cost, intercept: false } }).objective;
  const bundles = [1, 10, 50, 200, 1000].map(bundlesNeeded);
  return [
    near('Heart, cost 1: objective', 102.667828, objective(1), 1e-5),
    near('Heart, cost 0.1: objective', 14.01655, objective(0.1), 1e-5),
    holds(
      'Theorem 2: bundles needed at sizes 1, 10, 50, 200, 1000',
      'falling',
      bundles.join(', '),
      bundles.every((count, k) => k === 0 || count < bundles[k - 1]),
    ),
    notRun('Speed-up on 23 threads', '17.49 times', 'it needs 24 cores'),
  ];
}
