import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { dot, mean, scaled, sum } from '../../support/algebra.js';
import { dense, fitOn } from '../../support/analysis.js';
import { datasetOf } from '../../support/data.js';
import { factorModel, normalRows } from '../../support/factor-model.js';
import { atMost, notRun } from '../check.js';

export const source =
  'Adachi and Trendafilov (2018), Table 4: means over 15 data sets with ten samples for each variable, by the default search.';

const MEASURES = [
  ['cells wrongly zero or not', 0.02],
  ['error of the loadings', 0.008],
  ['error of the unique variances', 0.012],
  ['error of the correlations', 0.035],
];
const PUBLISHED = { 3: [0.006, 0.019, 0.057, 0.077], 4: [0, 0.011, 0.05, 0.063], 5: [0.011, 0.014, 0.055, 0.068] };

const orders = (items) =>
  items.length < 2 ? [items] : items.flatMap((item, k) => orders(items.toSpliced(k, 1)).map((rest) => [item, ...rest]));
const meanError = (a, b) => mean(a.map((value, k) => Math.abs(value - b[k])));

function errors(components, repeat) {
  const truth = factorModel(components);
  const p = truth.unique.length;
  const data = datasetOf(normalRows(truth.covariance, 10 * p, new Random('ssfa', components, repeat)));
  const { model } = fitOn('ssfa', data, { params: { components } });
  const found = model.axes.map((axis) => dense(axis, p));
  const agreement = (order) => sum(order.map((own, k) => Math.abs(dot(found[own], truth.loadings[k]))));
  const order = orders([...found.keys()]).reduce((best, each) => (agreement(each) > agreement(best) ? each : best));
  const signs = order.map((own, k) => Math.sign(dot(found[own], truth.loadings[k])) || 1);
  const [loadings, expected] = [order.flatMap((own, k) => scaled(found[own], signs[k])), truth.loadings.flat()];
  const below = (entry) => order.flatMap((_, k) => tabulate(k, (l) => entry(k, l)));
  return [
    meanError(loadings.map(Boolean), expected.map(Boolean)),
    meanError(loadings, expected),
    meanError(truth.unique, model.uniqueVariances),
    meanError(
      below((k, l) => signs[k] * signs[l] * model.correlations[order[k]][order[l]]),
      below((k, l) => truth.correlations[k][l]),
    ),
  ];
}

export default () => [
  ...Object.entries(PUBLISHED).flatMap(([count, published]) => {
    const repeats = tabulate(15, (repeat) => errors(Number(count), repeat));
    return MEASURES.map(([what, slack], k) =>
      atMost(`${count} factors: ${what}`, published[k], mean(repeats.map((each) => each[k])), slack),
    );
  }),
  notRun('Table 7, 24 tests of 301 pupils: misfit', 0.0311, 'the data are not at hand'),
  notRun('Tables 6 and 8, Big Five and brine', 'loadings', 'the data are not at hand'),
];
