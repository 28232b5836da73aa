import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { listed, quoted } from '../../api/words.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { gramRoot } from '../../numeric/gram-root.ts';
import { vectorOf } from '../../numeric/heap.ts';
import type { Matrix } from '../../numeric/matrix.ts';
import { logSteps, range } from '../../numeric/sequences.ts';
import { mean, standardDeviation } from '../../numeric/statistics.ts';
import { scale } from '../../numeric/vector.ts';
import { modelSchema, projectAll, sparseAxis } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import { capNotes, DCA_TOLERANCE, dcaLambda, dcaParams } from '../dca-params.ts';
import { groupedRegression } from '../grouped-regression.ts';
import type { Block, Input } from '../input.ts';
import { maxIterations, tolerance } from '../shared-params.ts';
import { meanSquaredError } from './measures.ts';
import { responsesOf } from './responses.ts';

const params = {
  lambda: {
    ...dcaLambda,
    help: 'A larger penalty keeps fewer groups. It acts on responses divided by their standard deviation, and is the same for a large group as for a small one.',
  },
  norm: {
    type: 'choice',
    label: 'Size of a group',
    help: 'How the weights in a group are combined. Their length keeps or drops the whole group; the other two also choose variables within it. A variable with no group is a group of its own.',
    default: 'l2',
    choices: [
      { value: 'l2', label: 'Their length (L2)' },
      { value: 'l1', label: 'Their sum (L1)' },
      { value: 'nested', label: 'Their count (nested)' },
    ],
    advanced: false,
  },
  mixing: {
    type: 'number',
    label: 'Selection within groups',
    help: 'The share of the penalty that falls on single weights rather than on groups. Above 0, variables are also chosen within the groups that are kept.',
    default: 0,
    min: 0,
    max: 1,
    advanced: false,
  },
  ...dcaParams,
  tolerance: tolerance(1e-5, DCA_TOLERANCE),
  maxIterations: maxIterations(1000),
} as const satisfies ParamSpecs;

function groupNumbers({ x, variableGroups }: Block): Int32Array {
  if (!variableGroups) return range(x.cols);
  const numbers = new Map<string | number, number>();
  return Int32Array.from(variableGroups, (label, j) => {
    const number = numbers.get(label ?? j) ?? numbers.size;
    numbers.set(label ?? j, number);
    return number;
  });
}

function problemOf({ blocks: [block], outcome }: Input, settings: ParamsOf<typeof params>, root: Matrix) {
  const { x } = block;
  const responses = responsesOf(outcome).map(({ name, values }) => ({
    ...{ name, values, centre: mean(values) },
    deviation: values.some((value) => value !== values[0]) ? standardDeviation(values) : 0,
  }));
  const cross = new DenseMatrix(x.cols, responses.length);
  let squares = 0;
  responses.forEach(({ values, centre, deviation }, k) => {
    if (deviation === 0) return;
    x.multiplyTransposed(vectorOf(values.map((value) => (value - centre) / (deviation * x.rows))), cross.column(k));
    squares += (x.rows - 1) / x.rows;
  });
  const data = { root, samples: x.rows, cross, squares, groupOf: groupNumbers(block) };
  return { responses, ...groupedRegression(data, settings) };
}

export const dcaGroupRegression = defineMethod({
  id: 'dca-group-regression',
  family: 'regress',
  title: 'Regression on groups of variables',
  summary:
    'Selects whole pathways or bands, and if asked the variables within them, or one panel for several responses. Large weights are not shrunk.',
  citation: 'Phan (2016); Le Thi, Phan and Pham Dinh (2021)',
  accepts: { outcome: ['number'], responses: true, variableGroups: true, sparse: true, minSamples: 3 },
  scale: 'unit',
  centres: true,
  params,
  modelSchema,
  check({ norm, mixing }) {
    if (norm === 'nested' && mixing > 0)
      throw new InputError(
        'In dca-group-regression, the nested norm already selects within groups: leave mixing at 0.',
      );
  },
  plan(input, settings) {
    if (settings.lambda !== null) return {};
    const { emptying, responses } = problemOf(input, settings, input.blocks[0].x);
    const top = emptying();
    if (top === 0) {
      const names = listed(responses.map(({ name }) => quoted(name)));
      throw new InputError(`No variable varies with ${names}, so there is nothing to select.`);
    }
    return { grid: { lambda: logSteps(top, top / 200, 21).slice(1) } };
  },
  tuning: { by: 'folds', rule: 'best', measure: meanSquaredError },
  path: 'cold',
  fitter(input, settings) {
    const { responses, solve } = problemOf(input, settings, gramRoot(input.blocks[0].x));
    return (candidate) => {
      const { b, sizes, ...run } = solve(required(candidate.lambda, 'the plan sets lambda'));
      const axes = responses.map(({ name, centre, deviation }, k) => {
        scale(deviation, b.column(k));
        return { ...sparseAxis(name, b.column(k)), intercept: centre };
      });
      return { ...run, model: { axes }, notes: capNotes(settings, [sizes], 'group') };
    };
  },
  apply(model, blocks) {
    const scores = projectAll(model, blocks);
    return { scores, predicted: scores };
  },
});
