import { Random } from '../../../core/numeric/random.ts';
import { range, tabulate } from '../../../core/numeric/sequences.ts';
import { sharedData } from '../../support/data.js';
import { hasShared } from '../../support/shared.js';
import { atMost, near, notRun } from '../check.js';
import { averaged, NO_DATA, NO_SHARED, ownBlock, simulated, tested } from '../discriminant.js';

export const source =
  'Section 4 of Ames and Hong (2014), with its threshold of 0.025 and its choice on a validation set. Simulations have 20 ' +
  'repeats for two classes and 10 for four, with 250 test samples in each class. Errors may exceed the published mean by ' +
  'one published standard deviation.';

/** Classes, correlation, then the published errors unpenalised, and errors, their deviation and nonzeros penalised. */
const SIMULATIONS = [
  [2, { equal: 0 }, 0, 2.8, 2.8, 98.6],
  [2, { equal: 0.1 }, 0, 1.6, 1.9, 104.2],
  [2, { equal: 0.5 }, 0, 0.1, 0.4, 112.7],
  [2, { equal: 0.9 }, 0, 0, 0.5, 143.8],
  [4, { equal: 0 }, 0.9, 23, 10.8, 312.4],
  [2, { decaying: 0.5 }, 10.6, 28.4, 11.2, 100.4],
  [2, { decaying: 0.9 }, 214.8, 229.4, 38, 89.8],
  [4, { decaying: 0.5 }, 54.1, 122.8, 36.9, 313.4],
];

const SHORTER =
  'the validation set picks shorter lists than were published (next row), and they err more; 80 repeats give 3.9';

function bothForms(split, classes) {
  const surcharge = (0.5 * split.tune.length) / (split.data.matrix.cols * (classes - 1));
  const unpenalised = tested('szvd', { ...split, tune: [] }, { lambda: 0 }).errors;
  return { unpenalised, ...tested('szvd', split, { threshold: 0.025 }, { surcharge }) };
}

async function coffee() {
  if (!hasShared) return [notRun('Coffee: test errors', 0.1, NO_SHARED)];
  const data = await sharedData('coffee.csv');
  const reached = averaged(
    tabulate(20, (repeat) => {
      const order = new Random('szvd', 'coffee', repeat).shuffle(range(56));
      return bothForms(
        { data, outcome: 'class', train: order.slice(0, 25), tune: order.slice(25, 35), test: order.slice(35) },
        2,
      );
    }),
  );
  return [
    atMost('Coffee, unpenalised: errors', 0.1, reached.unpenalised, 0.4),
    atMost('Coffee: errors', 0.1, reached.errors, 0.4),
  ];
}

export default async function checks() {
  const simulations = SIMULATIONS.flatMap(([classes, correlation, unpenalised, errors, deviation, nonzeros]) => {
    const name = `${classes} classes, ${correlation.decaying ? 'neighbours' : 'all'} correlated ${Object.values(correlation)}`;
    const sizes = [25, 25, 250].map((size) => size * classes);
    const design = { classes, shift: ownBlock(100), ...correlation };
    const reached = averaged(
      tabulate(40 / classes, (repeat) =>
        bothForms(simulated(design, sizes, new Random('szvd', name, repeat)), classes),
      ),
    );
    return [
      atMost(`${name}, unpenalised: errors`, unpenalised, reached.unpenalised, 0.5),
      atMost(
        `${name}: errors`,
        errors,
        reached.errors,
        deviation,
        classes === 2 && correlation.equal === 0.1 ? SHORTER : undefined,
      ),
      near(`${name}: nonzeros`, nonzeros, reached.nonzeros, 0.3 * nonzeros),
    ];
  });
  return [...simulations, ...(await coffee()), notRun('ECGFiveDays and OliveOil: errors', '42.6; 2.5', NO_DATA)];
}
