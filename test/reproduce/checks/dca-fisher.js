import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { annotation, sharedData } from '../../support/data.js';
import { VARIANTS } from '../../support/discriminant.js';
import { hasShared } from '../../support/shared.js';
import { atLeast, holds, near, notRun } from '../check.js';
import { averaged, crossValidated, NO_SHARED, ownBlock, randomSplit, simulated, tested } from '../discriminant.js';

export const source =
  "Chapter 2 of Phan (2016), 10 trials each, with the penalty picked from Loadstone's own grid. For S3 the floor is " +
  '83.5%: Witten and Tibshirani (2011) report 85% for that design, and the published figure has not been reproduced.';

/** The published accuracies follow the order of VARIANTS. */
const SIMULATIONS = [
  ['S1', { classes: 4, shift: ownBlock(25) }, [400, 400, 2000], 3, [96.66, 96.45, 96.89, 96.52]],
  [
    'S2',
    { classes: 2, shift: (k, j) => 0.6 * k * (j < 200), decaying: 0.6 },
    [100, 100, 1000],
    1,
    [97.9, 98.03, 98.1, 98.1],
  ],
  ['S3', { classes: 4, shift: (k, j) => (k / 3) * (j < 100) }, [100, 100, 1000], 1, [87.51, 87.72, 88.03, 88.03]],
];

const VARIED =
  'the share has a standard deviation of 23 between trials; 60 trials give a mean of 61 for the exponential penalty';

async function srbct() {
  const what = 'SRBCT, capped, perturbed: accuracy %';
  if (!hasShared) return notRun(what, 99.27, NO_SHARED);
  const [data, runs] = [await sharedData('srbct.csv.gz'), []];
  for (let repeat = 0; repeat < 10; repeat++) {
    const split = randomSplit(annotation(data, 'class'), new Random('dca-fisher', repeat));
    runs.push(await crossValidated('dca-fisher', { data, outcome: 'class', ...split }, { folds: 6 }));
  }
  return atLeast(what, 99.27, averaged(runs).accuracy, 5.27);
}

export default async function checks() {
  const simulations = SIMULATIONS.flatMap(([name, design, sizes, components, published]) => {
    const trials = tabulate(10, (repeat) => {
      const split = simulated(design, sizes, new Random('dca-fisher', name, repeat));
      return VARIANTS.map(([penalty, scheme]) => tested('dca-fisher', split, { penalty, scheme, components }));
    });
    const reached = VARIANTS.map((_, v) => averaged(trials.map((trial) => trial[v])));
    const kept = reached.map(({ selected }) => Math.round(selected / 5));
    return [
      ...reached.map(({ accuracy }, v) => {
        const what = `${name}, ${VARIANTS[v].join(', ')}: accuracy %`;
        return name === 'S3'
          ? atLeast(what, published[v], accuracy, published[v] - 83.5)
          : near(what, published[v], accuracy, 1);
      }),
      holds(
        `${name}: variables kept %`,
        '20 to 70',
        kept.join(', '),
        kept.every((share) => share >= 20 && share <= 70),
        name === 'S2' ? VARIED : undefined,
      ),
    ];
  });
  return [...simulations, await srbct()];
}
