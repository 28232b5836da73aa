import { Random } from '../../../core/numeric/random.ts';
import { range, tabulate } from '../../../core/numeric/sequences.ts';
import { datasetOf } from '../../support/data.js';
import { atLeast, notRun } from '../check.js';
import { NO_DATA, tested } from '../discriminant.js';

export const source =
  'Chapter 6 of Phan (2016) has only large public data sets. In their place: four Gaussian clouds at (±2, ±2), classed by ' +
  'the sign of the product, with 2,000 training and 20,000 test samples. The figure given is the best possible accuracy.';

export default function checks() {
  const random = new Random('latent-loglinear');
  const corners = tabulate(22_000, (i) => [i % 2 ? 2 : -2, i % 4 < 2 ? 2 : -2]);
  const data = datasetOf(
    corners.map((corner) => corner.map((value) => value + random.normal())),
    { class: corners.map(([a, b]) => a * b > 0) },
  );
  const split = { data, outcome: 'class', train: range(2000), test: range(22_000).slice(2000) };
  return [
    ...['stochastic', 'natural', 'proximal'].map((solver) =>
      atLeast(
        `Crossed clouds, 2 subtypes, ${solver}: accuracy %`,
        95.6,
        tested('latent-loglinear', split, { solver, subtypes: 2 }).accuracy,
        1.6,
      ),
    ),
    notRun('USPS, ISOLET and ijcnn1, stochastic: accuracy %', '91.85; 93.17; 96.11', NO_DATA),
  ];
}
