// A model as plain JSON, for use outside Loadstone. docs/validation.md describes it.
import type { Fitted } from '../validate/final.ts';
import type { Problem } from '../validate/problem.ts';
import { requirementsOf } from '../validate/requirements.ts';
import type { Finished } from './work.ts';

export function modelJson(
  { result, version }: Finished,
  { tables, outcome }: Problem,
  { preparations, model }: Fitted,
): object {
  const requirements = requirementsOf(tables, preparations, model);
  const named = (k: number, columns: Iterable<number>): string[] =>
    Array.from(columns, (j) => tables[k].dataset.variableNames[j]);
  const { axes, ...rest } = model;
  const whole = {
    format: 'loadstone-model',
    version,
    method: result.method,
    params: result.params,
    fingerprint: result.fingerprint,
    outcome: outcome && { name: outcome.name, ...(outcome.kind === 'classes' && { classes: outcome.classes }) },
    tables: tables.map(({ dataset, variables, pipeline }, k) => {
      const { columns, outputs, inputs } = requirements[k];
      const { states, scaling } = preparations[k];
      return {
        name: dataset.name,
        required: named(k, inputs),
        // The steps' states count along the variables that the first step was given.
        ...(pipeline.steps.length > 0 && { stepVariables: named(k, variables) }),
        steps: pipeline.steps.map((step, s) => ({ ...step, state: states[s] })),
        scaling: {
          variables: named(k, outputs),
          centres: Array.from(columns, (j) => scaling.centres[j]),
          factors: Array.from(columns, (j) => scaling.factors[j]),
        },
      };
    }),
    axes: axes.map(({ name, block, variables, weights, intercept, covariates = [] }) => ({
      name,
      table: block,
      intercept,
      variables: named(
        block,
        variables.map((j) => preparations[block].variables[j]),
      ),
      weights,
      covariates,
    })),
    rest,
  };
  const isTyped = (value: unknown) => value instanceof Float64Array || value instanceof Int32Array;
  return JSON.parse(JSON.stringify(whole, (_key, value: unknown) => (isTyped(value) ? [...value] : value))) as object;
}
