// What must be measured for a model to be applied.
import type { Table } from '../api/result.ts';
import type { Model } from '../methods/axes.ts';
import { type Preparation, requiredAnnotations, requiredVariables } from '../prepare/pipeline.ts';
import type { ProblemTable } from './problem-table.ts';

export interface Requirement {
  /** The prepared table's columns that the model reads, rising. */
  columns: Int32Array;
  /** The same as columns of the dataset, and all the dataset's columns that preparing them takes. */
  outputs: Int32Array;
  inputs: Int32Array;
}

export function requirementsOf(tables: ProblemTable[], preparations: Preparation[], { axes }: Model): Requirement[] {
  return tables.map(({ pipeline, variables }, k) => {
    const columns = Int32Array.from(
      new Set(axes.flatMap((axis) => (axis.block === k ? [...axis.variables] : []))),
    ).sort();
    const outputs = columns.map((j) => preparations[k].variables[j]);
    return { columns, outputs, inputs: requiredVariables(pipeline, preparations[k], variables, outputs) };
  });
}

export function requiredTable(tables: ProblemTable[], requirements: Requirement[]): Table {
  const several = tables.length > 1;
  const rows = requirements.flatMap(({ inputs, outputs }, k) => {
    const [{ name, variableNames }, used] = [tables[k].dataset, new Set(outputs)];
    return Array.from(inputs, (j) => [
      variableNames[j],
      used.has(j) ? 'model' : 'preparation',
      ...(several ? [name] : []),
    ]);
  });
  const columns = new Set([
    ...tables.flatMap(({ pipeline }) => requiredAnnotations(pipeline)),
    ...tables[0].covariates.map(({ name }) => name),
  ]);
  rows.push(...[...columns].map((name) => [name, 'adjustment', ...(several ? [''] : [])]));
  return {
    columns: ['variable', 'needed for', ...(several ? ['table'] : [])],
    rows: rows.sort((a, b) => Number(a[1] !== 'model') - Number(b[1] !== 'model')),
  };
}
