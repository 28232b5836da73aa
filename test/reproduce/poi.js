// The design of the simulations in Jung, Ahn and Jeon (2018): a grid of fits, tuned on an independent sample.
import { methodById } from '../../core/methods/registry.ts';
import { scope } from '../../core/numeric/heap.ts';
import { range } from '../../core/numeric/sequences.ts';
import { indexOfMax } from '../../core/numeric/statistics.ts';
import { fitterOf } from '../../core/validate/choice.ts';
import { newBlocks, trainingInput } from '../../core/validate/inputs.ts';
import { problemOf } from '../support/analysis.js';

export const VARIANTS = {
  'POI-L': { solver: 'iterative', penalty: 'entry' },
  'POI-C': { solver: 'iterative', penalty: 'row' },
  'FastPOI-L': { solver: 'fast', penalty: 'entry' },
  'FastPOI-C': { solver: 'fast', penalty: 'row' },
};

/** Fits the method's own grid on the first half of the rows. Gives the best model by each score on the second half. */
export function tunedOnHalf(id, data, options, scores) {
  const [method, problem] = [methodById(id), problemOf(id, data, { ...options, scale: 'center' })];
  const rows = range(problem.samples.length);
  return scope(() => {
    const { input, preparations } = trainingInput(method, problem, rows.slice(0, rows.length / 2), [1]);
    const blocks = newBlocks(method, problem.tables, rows.slice(rows.length / 2), preparations);
    const fit = fitterOf(method, input, problem.params);
    const models = method
      .plan(input, problem.params)
      .grid.lambda.map((lambda) => fit(method.tuning.trial({ ...problem.params, lambda })).model);
    const applied = models.map((model) => method.apply(model, blocks));
    const { centres } = preparations[0].scaling;
    return scores.map((score) => ({ ...models[indexOfMax(applied.map(score))], centres }));
  });
}
