import { resolveParams } from '../../core/api/params.ts';
import { DenseMatrix } from '../../core/numeric/dense.ts';
import { scope } from '../../core/numeric/heap.ts';
import { range, tabulate } from '../../core/numeric/sequences.ts';
import { gather } from '../../core/prepare/frame.ts';
import { applyPreparation, describePreparation, learnPreparation } from '../../core/prepare/pipeline.ts';
import { stepById } from '../../core/prepare/registry.ts';

/** Each step is an id, or an id and its parameters. */
export const pipelineOf = (...steps) => ({
  steps: steps
    .map((step) => [step].flat())
    .map(([id, params = {}]) => ({ id, params: resolveParams(id, stepById(id).params, params) })),
  scale: 'none',
});

const frameOf = (dataset, rows = range(dataset.matrix.rows)) =>
  gather(dataset, Int32Array.from(rows), range(dataset.matrix.cols));

export const learn = (dataset, pipeline, rows) =>
  scope(() => learnPreparation(frameOf(dataset, rows), pipeline).preparation);

export const apply = (dataset, pipeline, preparation, rows, outputs) =>
  scope(() => {
    const { x } = applyPreparation(frameOf(dataset, rows), pipeline, preparation, outputs);
    const dense = DenseMatrix.from(x);
    return {
      rows: tabulate(x.rows, (i) => tabulate(x.cols, (j) => dense.get(i, j))),
      sparse: !(x instanceof DenseMatrix),
    };
  });

/** Learns on all the rows, and applies to them. */
export function prepared(dataset, ...steps) {
  const pipeline = pipelineOf(...steps);
  const preparation = learn(dataset, pipeline);
  const said = describePreparation(pipeline, preparation).join(' ');
  return { ...apply(dataset, pipeline, preparation), variables: [...preparation.variables], said };
}

export const near = (expect, rows, digits = 9) =>
  rows.map((row) => row.map((value) => (Number.isNaN(value ?? NaN) ? NaN : expect.closeTo(value, digits))));
