import { DeflatedCovariance } from '../../../core/methods/components/deflated-covariance.ts';
import { eliminate } from '../../../core/methods/components/elimination.ts';
import { DenseMatrix } from '../../../core/numeric/dense.ts';
import { scope } from '../../../core/numeric/heap.ts';
import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { distance, mean } from '../../support/algebra.js';
import { column, resultOf } from '../../support/analysis.js';
import { loadingsOf, threeFactors } from '../../support/components.js';
import { noise, sharedData } from '../../support/data.js';
import { hasShared } from '../../support/shared.js';
import { atMost, holds, near, notRun } from '../check.js';

export const source =
  'Wang and Wu (2012). Their variance is by projection, in percent; the rules are compared on 10,000 random matrices.';

/** The sign of AMVL's lead over MAV at 9 and at 5 variables. */
const leads = (random) =>
  scope(() => {
    const s = new DeflatedCovariance(DenseMatrix.fromColumns(noise(10, 20, random)), 1);
    const [amvl, mav] = ['amvl', 'mav'].map(
      (rule) => eliminate(s, s.varying(), { rule, batch: { number: 1 }, end: { count: 5 } }).path,
    );
    return [1, 5].map((step) => Math.sign(Math.round(1e8 * (amvl[step].value - mav[step].value))));
  });

export default async () => {
  if (!hasShared) return [notRun('Pitprops', '', 'the data are not at hand')];
  const pitprops = await sharedData('pitprops.csv');
  const run = async (params) => (await resultOf('spca-elimination', pitprops, { params })).tables;
  const projected = async (nonzeros) =>
    100 * column((await run({ components: 6, nonzeros })).factors, 'cumulative variance by projection').at(-1);
  const [first] = loadingsOf('spca-elimination', pitprops, { nonzeros: 6 });
  const kept = await Promise.all(
    [0.8, 0.9, 0.95].map(async (varianceShare) => (await run({ varianceShare })).variance.rows[0][1]),
  );
  const halves = [4, 0].map((from) => tabulate(10, (j) => (j >= from && j < from + 4 ? 0.5 : 0)));
  const random = new Random('spca-elimination');
  const repeats = tabulate(10_000, () => leads(random));
  const percent = (k, sign) => 100 * mean(repeats.map((each) => Number(each[k] === sign)));
  return [
    near('Pitprops with 6/2/2/1/1/1 variables', 77.1, await projected([6, 2, 2, 1, 1, 1]), 0.1),
    near('Pitprops with 7/4/4/1/1/1 variables', 80.7, await projected([7, 4, 4, 1, 1, 1]), 0.1),
    atMost(
      'Largest error in the first loadings',
      0,
      distance(first, [0.444, 0.453, 0, 0, 0, 0, 0.378, 0.342, 0.403, 0.418, 0, 0, 0]),
      1e-3,
    ),
    holds(
      'Variables that keep 80, 90 and 95% (independent implementation)',
      '5/7/8',
      kept.join('/'),
      kept.join('/') === '5/7/8',
    ),
    ...['amvl', 'mav'].map((rule) =>
      atMost(
        `Three factors by ${rule.toUpperCase()}: largest error`,
        0,
        distance(loadingsOf('spca-elimination', threeFactors(), { nonzeros: 4, rule }), halves),
        1e-3,
      ),
    ),
    near('AMVL better at 9 variables, %', 5, percent(0, 1), 1.5),
    near('MAV better at 9 variables, %', 0.5, percent(0, -1), 1.5),
    near('AMVL better at 5 variables, %', 15, percent(1, 1), 2),
    near('MAV better at 5 variables, %', 3, percent(1, -1), 2),
    notRun('Ramaswamy tumours: share of genes that keep 40%', '1.8%', 'the data are not at hand'),
  ];
};
