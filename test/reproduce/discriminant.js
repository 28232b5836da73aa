// The designs and the ways of testing that the papers on discriminant analysis share.
import { countSelected } from '../../core/methods/axes.ts';
import { predictedClasses } from '../../core/methods/classify/decisions.ts';
import { methodById } from '../../core/methods/registry.ts';
import { scope } from '../../core/numeric/heap.ts';
import { range, tabulate } from '../../core/numeric/sequences.ts';
import { candidatesOf, simplestFirst } from '../../core/validate/candidates.ts';
import { fitterOf } from '../../core/validate/choice.ts';
import { newBlocks, trainingInput } from '../../core/validate/inputs.ts';
import { mean, sum } from '../support/algebra.js';
import { problemOf, resultOf, rowsWhere } from '../support/analysis.js';
import { datasetOf } from '../support/data.js';
import { excluding } from '../support/discriminant.js';
import { autoregressive } from './simulate.js';

export const NO_SHARED = 'it needs the folder ../shared';
export const NO_DATA = 'the data are not available here';

/**
 * Gaussian classes in turn, on 500 variables. `equal` is a correlation between all of them, and `decaying` one
 * within blocks of 100. `sizes` are those of the training, tuning and test sets.
 */
export function simulated({ classes, shift, equal = 0, decaying = 0 }, sizes, random) {
  const rows = tabulate(sum(sizes), (i) => {
    const shared = Math.sqrt(equal) * random.normal();
    return autoregressive(500, decaying, 100, random).map(
      (value, j) => Math.sqrt(1 - equal) * value + shared + shift(i % classes, j),
    );
  });
  const [train, tune, test] = sizes.map((size, k) => range(size).map((i) => i + sum(sizes.slice(0, k))));
  return {
    data: datasetOf(rows, { class: rows.map((_, i) => i % classes) }),
    rows,
    outcome: 'class',
    train,
    tune,
    test,
  };
}

/** Class k has mean 0.7 on its own block of variables. */
export const ownBlock = (size) => (k, j) => 0.7 * (Math.floor(j / size) === k);

/** Two thirds of each class for training. */
export function randomSplit(labels, random) {
  const classes = [...Map.groupBy(labels.keys(), (i) => labels[i]).values()].map((rows) => random.shuffle(rows));
  const train = classes.flatMap((rows) => rows.slice(0, Math.round((2 * rows.length) / 3)));
  return { train, test: rowsWhere(labels, (_, i) => !train.includes(i)) };
}

/**
 * Fits on the training rows and counts errors on the test rows. With tuning rows, it first picks from `grid`, or the
 * method's own, by errors there plus `surcharge` for each nonzero weight. Ties go to fewer variables.
 */
export function tested(id, { data, outcome, train, tune = [], test }, params, { grid, surcharge = 0 } = {}) {
  const [method, problem] = [methodById(id), problemOf(id, data, { outcome, params })];
  return scope(() => {
    const { input, preparations } = trainingInput(method, problem, Int32Array.from(train), [1]);
    const errorsOn = (rows) => {
      const blocks = newBlocks(method, problem.tables, Int32Array.from(rows), preparations);
      return (model) =>
        rowsWhere(
          predictedClasses(method.apply(model, blocks).decision),
          (k, i) => k !== problem.outcome.values[rows[i]],
        ).length;
    };
    const searched = tune.length > 0 ? simplestFirst(method, grid ?? method.plan(input, problem.params).grid) : {};
    const [fit, tuningErrors] = [fitterOf(method, input, problem.params), tune.length > 0 ? errorsOn(tune) : () => 0];
    const [best] = candidatesOf(problem.params, searched)
      .map((candidate) => {
        const { model } = fit(candidate);
        const nonzeros = sum(model.axes.map(({ variables }) => variables.length));
        return { model, nonzeros, selected: countSelected(model), loss: tuningErrors(model) + surcharge * nonzeros };
      })
      .filter(({ selected }) => selected > 0)
      .sort((a, b) => a.loss - b.loss || a.selected - b.selected);
    const errors = errorsOn(test)(best.model);
    return { errors, accuracy: 100 * (1 - errors / test.length), selected: best.selected, nonzeros: best.nonzeros };
  });
}

/** Tunes by cross-validation on the training rows, as the product does, then tests. */
export async function crossValidated(id, split, options = {}) {
  const { data, outcome, test } = split;
  const { params } = await resultOf(id, data, { outcome, exclude: excluding(data, test), validate: false, ...options });
  return tested(id, split, params);
}

export const averaged = (runs) =>
  Object.fromEntries(Object.keys(runs[0]).map((key) => [key, mean(runs.map((run) => run[key]))]));
