import { InputError } from '../api/errors.ts';
import type { VariableDetail } from '../api/explore-calls.ts';
import { quoted } from '../api/words.ts';
import { indicesOf, scope, vector, vectorOf } from '../numeric/heap.ts';
import { gather } from '../prepare/frame.ts';
import { learnPreparation } from '../prepare/pipeline.ts';
import type { Problem } from './problem.ts';

/** One variable in the training samples, after the steps as the final model learned them, and before scaling. */
export function variableDetail(
  { tables, samples, training }: Problem,
  name: string,
  tableName: string | null,
): VariableDetail {
  const table = tables.find(
    ({ dataset }) => (tableName ?? dataset.name) === dataset.name && dataset.variableNames.includes(name),
  );
  if (!table) throw new InputError(`There is no variable ${quoted(name)} in the data of this analysis.`);
  const { dataset, pipeline, rows, variables } = table;
  const j = dataset.variableNames.indexOf(name);
  const annotations = dataset.variableAnnotations.flatMap(({ name, values }): [string, string][] =>
    values[j] === null ? [] : [[name, values[j]]],
  );
  if (dataset.kind !== 'samples') return { samples: [], values: [], annotations };
  return scope(() => {
    const { steps } = pipeline;
    const raw = gather(
      dataset,
      training.map((row) => rows[row]),
      steps.length > 0 ? variables : Int32Array.of(j),
    );
    const { frame } = learnPreparation(raw, { steps, scale: 'none' });
    const column = frame.variables.indexOf(j);
    if (column < 0) throw new InputError(`${quoted(name)} was left out of this analysis, or dropped by a filter.`);
    const values = vector(frame.x.rows);
    frame.x.multiplyColumns(indicesOf([column]), vectorOf([1]), values);
    return {
      samples: Array.from(training, (row) => samples[row]),
      values: Array.from(values, (value) => (Number.isNaN(value) ? null : value)),
      annotations,
    };
  });
}
