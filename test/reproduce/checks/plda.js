import { predictedClasses } from '../../../core/methods/classify/decisions.ts';
import { countSelected } from '../../../core/methods/axes.ts';
import { methodById } from '../../../core/methods/registry.ts';
import { scope } from '../../../core/numeric/heap.ts';
import { Random } from '../../../core/numeric/random.ts';
import { range, tabulate } from '../../../core/numeric/sequences.ts';
import { candidatesOf, simplestFirst } from '../../../core/validate/candidates.ts';
import { newBlocks, trainingInput } from '../../../core/validate/inputs.ts';
import { mean } from '../../support/algebra.js';
import { problemOf, rowsWhere } from '../../support/analysis.js';
import { datasetOf } from '../../support/data.js';
import { holds, near, notRun } from '../check.js';
import { autoregressive } from '../simulate.js';

export const source =
  "Table 2 of Witten and Tibshirani (2011), with 100 repeats for its 25 so that our own sampling error is small, and Table 6.1 of Witten's thesis (2010), 50 repeats. Each " +
  "trains on 100 samples, picks from Loadstone's own grid on 100 more, and counts errors among 1,000. The paper's " +
  'Simulation 2 shifts 100 variables, as its table implies, and its Simulation 4 errors are read as percent.';

const method = methodById('plda');

/** `size` is the number of informative variables. */
const DESIGNS = {
  1: (size) => ({ classes: 4, mean: (k, j) => 0.7 * (Math.floor((4 * j) / size) === k) }),
  2: (size) => ({ classes: 2, rho: 0.6, mean: (k, j) => (size === 100 ? 0.6 : 0.4) * k * (j < size) }),
  3: (size) => ({ classes: 4, mean: (k, j) => (k / 3) * (j < size) }),
  4: (size, random) => {
    const shifts = tabulate(size, () => 0.3 * random.normal());
    return { classes: 4, mean: (k, j) => (Math.floor((4 * j) / size) === k ? shifts[j] : 0) };
  },
};

function oneRepeat(design, p, penalty, repeat) {
  const random = new Random('plda', design, p, repeat);
  const { classes, rho = 0, mean: shift } = DESIGNS[design](p / 5, random);
  const rows = tabulate(1200, (i) =>
    autoregressive(p, rho, 100, random).map((value, j) => value + shift(i % classes, j)),
  );
  const problem = problemOf('plda', datasetOf(rows, { class: rows.map((_, i) => i % classes) }), {
    outcome: 'class',
    params: { penalty },
  });
  return scope(() => {
    const { input, preparations } = trainingInput(method, problem, range(100), [1]);
    const [tuning, testing] = [range(200).slice(100), range(1200).slice(200)].map((part) =>
      newBlocks(method, problem.tables, part, preparations),
    );
    const errors = (model, blocks) =>
      rowsWhere(predictedClasses(method.apply(model, blocks).decision), (k, i) => k !== i % classes).length;
    const fit = method.fitter(input, problem.params);
    const models = candidatesOf(problem.params, simplestFirst(method, method.plan(input, problem.params).grid)).map(
      (candidate) => fit(candidate).model,
    );
    const scores = models.map((model) => errors(model, tuning));
    const best = models[scores.indexOf(Math.min(...scores))];
    return [errors(best, testing), countSelected(best)];
  });
}

function simulate(design, p, penalty, repeats) {
  const runs = tabulate(repeats, (repeat) => oneRepeat(design, p, penalty, repeat));
  return { errors: mean(runs.map((run) => run[0])), variables: mean(runs.map((run) => run[1])) };
}

/** Errors, their standard error, and variables. */
const PAPER = {
  1: { l1: [117.48, 3, 301.2], fused: [38.4, 2, 159.3] },
  2: { l1: [90.04, 2.8, 229.4], fused: [77, 1.9, 170.2] },
  3: { l1: [150.8, 5.4, 147.8], fused: [83.44, 2.3, 115.9] },
  4: { l1: [605.6, 11, 311.4] },
};
/** Errors and their tolerance. */
const THESIS = { 1: [21.92, 6], 2: [129.44, 12], 3: [71.7, 20] };

const fusedWins = (what, l1, fused) =>
  holds(what, 'fused below L1', `${fused.errors.toFixed(1)} and ${l1.errors.toFixed(1)}`, fused.errors < l1.errors);

export default function () {
  const rows = [];
  for (const [design, penalties] of Object.entries(PAPER)) {
    const found = {};
    for (const [penalty, [errors, standardError, variables]] of Object.entries(penalties)) {
      found[penalty] = simulate(design, 500, penalty, 100);
      rows.push(near(`Simulation ${design}, ${penalty}: errors`, errors, found[penalty].errors, 4.5 * standardError));
      rows.push(
        near(`Simulation ${design}, ${penalty}: variables`, variables, found[penalty].variables, 0.35 * variables),
      );
    }
    if (found.fused) rows.push(fusedWins(`Simulation ${design}: errors`, found.l1, found.fused));
  }
  for (const [design, [errors, tolerance]] of Object.entries(THESIS)) {
    const l1 = simulate(design, 1000, 'l1', 50);
    rows.push(near(`Thesis simulation ${design}, l1: errors`, errors, l1.errors, tolerance));
    rows.push(fusedWins(`Thesis simulation ${design}: errors`, l1, simulate(design, 1000, 'fused', 20)));
  }
  return [...rows, notRun('Table 3, three expression studies', 'a table', 'the data are not at hand')];
}
