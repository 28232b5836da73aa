import { Random } from '../../../core/numeric/random.ts';
import { range, tabulate } from '../../../core/numeric/sequences.ts';
import { apply, dot, mean } from '../../support/algebra.js';
import { fitOn, resultOf } from '../../support/analysis.js';
import { datasetOf, sharedData } from '../../support/data.js';
import { normalRows } from '../../support/factor-model.js';
import { hasShared } from '../../support/shared.js';
import { atLeast, atMost, near, notRun } from '../check.js';

export const source =
  'Kawano (2021), Tables 1 to 6 and 8: mean squared error on new samples after 5-fold tuning, with 50 samples, ' +
  'one component and ADMM unless stated. Means of 50 repeats, or of 15 with five components.';

/** Blocks with correlation 0.9^lag, then independent variables. */
function blocks(p, ...sizes) {
  const blockOf = sizes.flatMap((size, k) => tabulate(size, () => k + 1));
  return tabulate(p, (i) =>
    tabulate(p, (j) => (blockOf[i] && blockOf[i] === blockOf[j] ? 0.9 ** Math.abs(i - j) : Number(i === j))),
  );
}

const FIRST = [-4, 0, 4, 4, 0, -4, -4, 0, 4];
const CASES = {
  1: [blocks(10), [2, 1]],
  2: [blocks(10).map((row, i) => row.map((value) => (i === 1 ? 9 * value : value))), [8, 1]],
  3: [blocks(20, 9), FIRST],
  4: [blocks(30, 9, 6), [...FIRST, 4, 4, 4, 4, 4, 4]],
  5: [blocks(30, 9, 6), [...FIRST, 4, 0, -4, -4, 0, 4]],
};

async function simulate(number, { n = 50, repeats = 50, ...params } = {}) {
  const [covariance, leading] = CASES[number];
  const truth = covariance.map((_, j) => leading[j] ?? 0);
  const runs = [];
  for (const repeat of range(repeats)) {
    const random = new Random('spcr', number, repeat);
    const rows = normalRows(covariance, n, random);
    const data = datasetOf(rows, { y: rows.map((row) => dot(row, truth) + random.normal()) });
    const { tables } = await resultOf('spcr', data, {
      outcome: 'y',
      scale: 'center',
      params: { weight: 0.1, ...params },
      validate: false,
    });
    const found = Object.fromEntries(tables.coefficients.rows);
    const weights = data.variableNames.map((name) => found[name] ?? 0);
    const wrong = weights.map((weight, j) => weight - truth[j]);
    runs.push({
      error: 1 + found['(intercept)'] ** 2 + dot(wrong, apply(covariance, wrong)),
      kept: mean(weights.filter((_, j) => truth[j]).map(Boolean)),
      dropped: 1 - mean(weights.filter((_, j) => !truth[j]).map(Boolean)),
    });
  }
  return (name) => mean(runs.map((run) => run[name]));
}

async function housing() {
  const data = await sharedData('boston.csv');
  const errors = [];
  for (const repeat of range(50)) {
    const order = [...new Random('housing', repeat).shuffle(range(506))];
    const [train, test] = [order.slice(0, 100), order.slice(100)];
    const exclude = test.map((row) => ({ sample: data.sampleNames[row], reason: 'test set' }));
    const { params } = await resultOf('spcr', data, { outcome: 'medv', exclude, validate: false });
    const { applied, problem } = fitOn('spcr', data, { outcome: 'medv', params, train, test });
    errors.push(mean(test.map((row, i) => (applied.predicted[0][i] - problem.outcome.values[row]) ** 2)));
  }
  return near('Boston housing, 100 training rows', 28.64, mean(errors), 1.5);
}

export default async () => {
  const error = async (what, published, ...settings) =>
    atMost(what, published, (await simulate(...settings))('error'), 0.1 * published);
  const first = await simulate(1);
  return [
    atMost('Case 1', 1.192, first('error'), 0.1192),
    atLeast('Case 1: share of the true variables kept', 1, first('kept'), 0.02),
    atLeast('Case 1: share of the others dropped', 0.657, first('dropped'), 0.107),
    await error('Case 1, linearised', 1.302, 1, { solver: 'linearised' }),
    await error('Case 1, five components', 1.227, 1, { components: 5, repeats: 15 }),
    await error('Case 2', 1.226, 2),
    await error('Case 2, linearised', 1.23, 2, { solver: 'linearised' }),
    await error('Case 3', 1.581, 3),
    await error('Case 3, 200 samples', 1.098, 3, { n: 200 }),
    await error('Case 4', 2.302, 4),
    await error('Case 5', 2.207, 5),
    hasShared ? await housing() : notRun('Boston housing', 28.64, 'there is no ../shared folder'),
    notRun('Diabetes', 3280, 'the data are not at hand'),
  ];
};
