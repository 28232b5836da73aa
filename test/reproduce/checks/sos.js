import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { applyTransposed, centred, dot, norm, scaled, sum, transpose } from '../../support/algebra.js';
import { annotation, rowsOf, sharedData } from '../../support/data.js';
import { solve, splitOf, standardised } from '../../support/discriminant.js';
import { hasShared } from '../../support/shared.js';
import { atMost, holds, notRun } from '../check.js';
import { averaged, crossValidated, NO_DATA, NO_SHARED, ownBlock, simulated, tested } from '../discriminant.js';

export const source =
  'Tables 2 to 4 of Atkins, Einarsson, Ames and Clemmensen (2024). Simulations have two classes and 20 repeats, and count ' +
  "errors among 500. They run to convergence at ridge 30 and half the paper's central penalty, since the published " +
  'counts of variables appear to come from runs that stopped early.';

/** The centre of the paper's grid, from the ridge fit to the scores 1, 2, ... */
function centralPenalty(rows, codes, ridge) {
  const x = standardised(rows);
  const samples = transpose(x);
  const response = scaled(centred(codes), Math.sqrt(codes.length) / norm(centred(codes)));
  const gram = samples.map((a, i) => samples.map((b, k) => dot(a, b) + ridge * (i === k)));
  const b = applyTransposed(x, solve(gram, response));
  return dot(b, applyTransposed(x, response)) / sum(b.map(Math.abs));
}

const SIMULATIONS = [
  ['Independent variables', {}, 9, 88.6],
  ['All correlations 0.5', { equal: 0.5 }, 1.9, 86],
  ['Correlation 0.5 between neighbours', { decaying: 0.5 }, 19.95, 81.9],
];

async function realData() {
  if (!hasShared) return [notRun('Coffee and Penicillium: test errors', 0, NO_SHARED)];
  const [coffee, moulds] = [await sharedData('coffee.csv'), await sharedData('penicillium.csv')];
  const [beans, species] = [
    { data: coffee, outcome: 'class', ...splitOf(coffee) },
    { data: moulds, outcome: 'species', ...splitOf(moulds) },
  ];
  const [rows, labels] = [rowsOf(moulds), annotation(moulds, 'species')];
  const names = [...new Set(labels)].sort();
  const lambda = centralPenalty(
    species.train.map((i) => rows[i]),
    species.train.map((i) => names.indexOf(labels[i])),
    1e-3,
  );
  return [
    atMost(
      'Coffee, 7 folds at ridge 0.001: test errors',
      0,
      (await crossValidated('sos', beans, { folds: 7, params: { ridge: 1e-3 } })).errors,
      1,
    ),
    atMost('Coffee, defaults: test errors', 0, (await crossValidated('sos', beans)).errors, 1),
    atMost('Penicillium, central penalty: test errors', 0, tested('sos', species, { lambda, ridge: 1e-3 }).errors),
    atMost('Penicillium, defaults: test errors', 0, (await crossValidated('sos', species)).errors),
  ];
}

export default async function checks() {
  const simulations = SIMULATIONS.flatMap(([name, correlation, errors, nonzeros]) => {
    const reached = averaged(
      tabulate(20, (repeat) => {
        const split = simulated(
          { classes: 2, shift: ownBlock(100), ...correlation },
          [50, 0, 500],
          new Random('sos', name, repeat),
        );
        const lambda =
          centralPenalty(
            split.rows.slice(0, 50),
            tabulate(50, (i) => i % 2),
            30,
          ) / 2;
        return tested('sos', split, { lambda, ridge: 30 });
      }),
    );
    return [
      atMost(`${name}: errors`, errors, reached.errors),
      {
        ...holds(`${name}: variables`, nonzeros, reached.nonzeros, reached.nonzeros >= 70 && reached.nonzeros <= 120),
        tolerance: '70 to 120',
      },
    ];
  });
  return [
    ...simulations,
    ...(await realData()),
    notRun('ECGFiveDays and OliveOil: test errors', '23 to 86; 2 to 5', NO_DATA),
    notRun('X-ray images, Matérn ridge: accuracy', 0.957, NO_DATA),
  ];
}
