// What a dataset looks like after some steps, for the eye alone: no analysis uses what is learned here.
import type { DatasetProfile, Exclusion, SampleProfile } from '../api/data-calls.ts';
import { InputError } from '../api/errors.ts';
import { resolveParams } from '../api/params.ts';
import type { StepRecipe } from '../api/recipe.ts';
import type { Dataset } from '../data/dataset.ts';
import { summariseAnnotation } from '../data/describe.ts';
import { scope } from '../numeric/heap.ts';
import { evenSteps, range } from '../numeric/sequences.ts';
import { checkSteps } from './checks.ts';
import { gather, variableName } from './frame.ts';
import { quantileOf } from './order.ts';
import { describePreparation, learnPreparation } from './pipeline.ts';
import { stepById } from './registry.ts';
import { copyPresent, readRows } from './rows.ts';

const MOST_SHOWN = 200;
const MOST_CLASSES = 20;
const PERCENTILES = [0.05, 0.25, 0.5, 0.75, 0.95];

export interface ProfileRequest {
  dataset: Dataset;
  excluded: Exclusion[];
  steps: StepRecipe[];
}

export function profileOf({ dataset, excluded, steps: given }: ProfileRequest): DatasetProfile {
  if (dataset.kind !== 'samples') throw new InputError('A correlation or covariance matrix has no samples to show.');
  const steps = given.map(({ id, params }) => ({ id, params: resolveParams(id, stepById(id).params, params) }));
  checkSteps(steps, dataset);
  const gone = new Set(excluded.map(({ sample }) => sample));
  const rows = range(dataset.matrix.rows).filter((row) => !gone.has(dataset.sampleNames[row]));
  const classes = dataset.sampleAnnotations
    .filter(({ values }) => {
      const distinct = new Set(values.filter((value) => value !== null)).size;
      return distinct > 1 && distinct <= MOST_CLASSES && distinct < values.length;
    })
    .map(({ name, values }) => ({ name, values: Array.from(rows, (row) => values[row]) }));
  const picked = new Set(
    rows.length > MOST_SHOWN ? evenSteps(0, rows.length - 1, MOST_SHOWN).map(Math.round) : rows.keys(),
  );

  return scope(() => {
    const pipeline = { steps, scale: 'none' } as const;
    const { frame, preparation } = learnPreparation(gather(dataset, rows, range(dataset.matrix.cols)), pipeline);
    const { x } = frame;
    const missing = { cells: 0, samples: 0, variables: x.moments().count.filter((count) => count < x.rows).length };
    const [shown, work]: [SampleProfile[], Float64Array] = [[], new Float64Array(x.cols)];
    readRows(x, (values, i) => {
      const [count, zeros] = [copyPresent(values, work), x.cols - values.length];
      missing.cells += values.length - count;
      if (count < values.length) missing.samples++;
      if (!picked.has(i)) return;
      shown.push({
        name: dataset.sampleNames[rows[i]],
        percentiles: count + zeros > 0 ? PERCENTILES.map((share) => quantileOf(work, count, zeros, share)) : null,
        missing: values.length - count,
        classes: classes.map((each) => each.values[i]),
      });
    });
    const { constant } = preparation.scaling;
    return {
      samples: x.rows,
      variables: x.cols,
      missing,
      constant: { count: constant.length, examples: Array.from(constant.slice(0, 5), (j) => variableName(frame, j)) },
      classes: classes.map(summariseAnnotation),
      shown,
      procedure: describePreparation(pipeline, preparation).slice(0, steps.length),
    };
  });
}
