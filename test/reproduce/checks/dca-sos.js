import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { annotation, sharedData } from '../../support/data.js';
import { VARIANTS } from '../../support/discriminant.js';
import { hasShared } from '../../support/shared.js';
import { atLeast, atMost, holds, near, notRun } from '../check.js';
import { averaged, NO_SHARED, ownBlock, randomSplit, simulated, tested } from '../discriminant.js';

export const source =
  'Chapter 3 of Phan (2016). Simulations have 10 trials (5 for S1), tuned on part of the published grid; S2 has 4,000 test ' +
  'samples. SRBCT has 10 random splits, at lambda 0.15 and mixing 0.1.';

const grid = { lambda: [0.02, 0.04, 0.06, 0.1, 0.15, 0.4], mixing: [0.1, 0.5] };

/** The published accuracies follow the order of VARIANTS. */
const SIMULATIONS = [
  ['S1', { classes: 3, shift: ownBlock(35), equal: 0.6 }, [300, 300, 1500], 2, [100, 100, 100, 100]],
  [
    'S2',
    { classes: 2, shift: (k, j) => 0.6 * k * (j < 200), decaying: 0.6 },
    [200, 200, 4000],
    1,
    [94.82, 95.19, 92.62, 93.57],
  ],
  ['S3', { classes: 3, shift: (k, j) => (k / 2) * (j < 100) }, [300, 300, 1500], 1, [97.09, 97.09, 96.26, 96.19]],
];

async function srbct() {
  if (!hasShared) return [notRun('SRBCT: accuracy %', 99.64, NO_SHARED)];
  const data = await sharedData('srbct.csv.gz');
  const splits = tabulate(10, (repeat) => randomSplit(annotation(data, 'class'), new Random('dca-sos', repeat)));
  return [
    ['capped', 99.64, 70.6],
    ['exponential', 98.17, 54.1],
  ].flatMap(([penalty, accuracy, genes]) => {
    const reached = averaged(
      splits.map((split) =>
        tested('dca-sos', { data, outcome: 'class', ...split }, { penalty, lambda: 0.15, mixing: 0.1 }),
      ),
    );
    return [
      atLeast(`SRBCT, ${penalty}: accuracy %`, accuracy, reached.accuracy, accuracy - 96),
      atMost(`SRBCT, ${penalty}: genes`, genes, reached.selected, 150 - genes),
    ];
  });
}

export default async function checks() {
  const simulations = SIMULATIONS.flatMap(([name, design, sizes, components, published]) => {
    const trials = tabulate(name === 'S1' ? 5 : 10, (repeat) => {
      const split = simulated(design, sizes, new Random('dca-sos', name, repeat));
      return VARIANTS.map(([penalty, scheme]) => tested('dca-sos', split, { penalty, scheme, components }, { grid }));
    });
    const reached = VARIANTS.map((_, v) => averaged(trials.map((trial) => trial[v])));
    const kept = reached.map(({ selected }) => Math.round(selected));
    return [
      ...reached.map(({ accuracy }, v) =>
        near(`${name}, ${VARIANTS[v].join(', ')}: accuracy %`, published[v], accuracy, name === 'S1' ? 0.5 : 1.5),
      ),
      holds(
        `${name}: variables kept`,
        '60 to 140',
        kept.join(', '),
        kept.every((count) => count >= 60 && count <= 140),
      ),
    ];
  });
  return [...simulations, ...(await srbct())];
}
