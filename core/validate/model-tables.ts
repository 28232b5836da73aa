// The tables that every model has.
import type { Cell, Table } from '../api/result.ts';
import type { Dataset } from '../data/dataset.ts';
import type { Axis } from '../methods/axes.ts';
import type { Applied } from '../methods/contract.ts';
import { termName } from '../methods/covariates.ts';
import { tableOf } from '../methods/family.ts';
import type { Preparation } from '../prepare/pipeline.ts';
import type { Problem } from './problem.ts';
import { annotationNames, columnValues, hasColumn } from './roles.ts';

/** A selected variable, with a value for each named axis. */
export interface Selected {
  block: number;
  /** Its column in the prepared table, and in the dataset. */
  column: number;
  variable: number;
  name: string;
  loadings: number[];
  weights: number[];
}

export const axisNames = (axes: { name: string }[]): string[] => [...new Set(axes.map((axis) => axis.name))];

/** What one axis selects, compact enough to send from each of many fits. */
export interface Selection {
  block: number;
  /** Its place among the named axes. */
  place: number;
  /** Columns of the dataset. */
  variables: Int32Array;
  loadings: Float64Array;
}

export function selectionsOf(preparations: Preparation[], axes: Axis[]): Selection[] {
  const names = axisNames(axes);
  return axes.map(({ name, block, variables, weights, loadings }) => ({
    block,
    place: names.indexOf(name),
    variables: variables.map((column) => preparations[block].variables[column]),
    loadings: loadings ?? weights,
  }));
}

/** Largest loading first. Where the first axes predict numeric responses and components follow, those first decide. */
export function selectedVariables(
  { tables, outcome }: Pick<Problem, 'tables'> & Partial<Pick<Problem, 'outcome'>>,
  preparations: Preparation[],
  axes: Axis[],
): Selected[] {
  const names = axisNames(axes);
  const ranked = outcome?.kind === 'number' && names[0] === outcome.name ? 1 + outcome.others.length : names.length;
  const found = tables.map(() => new Map<number, Selected>());
  for (const { name: axis, block, variables, weights, loadings } of axes) {
    const place = names.indexOf(axis);
    variables.forEach((column, k) => {
      const variable = preparations[block].variables[column];
      const name = tables[block].dataset.variableNames[variable];
      const entry = found[block].get(column) ?? {
        block,
        column,
        variable,
        name,
        loadings: names.map(() => 0),
        weights: names.map(() => 0),
      };
      found[block].set(column, entry);
      entry.loadings[place] = (loadings ?? weights)[k];
      entry.weights[place] = weights[k];
    });
  }
  return found
    .flatMap((block) => [...block.values()])
    .map((entry) => ({ entry, size: Math.max(...entry.loadings.slice(0, ranked).map(Math.abs)) }))
    .sort((a, b) => b.size - a.size || a.entry.block - b.entry.block || a.entry.column - b.entry.column)
    .map(({ entry }) => entry);
}

function coefficientTable(selected: Selected[], preparations: Preparation[], axes: Axis[]): Table {
  const intercepts = axes.map((axis) => axis.intercept);
  const rows = selected.map(({ name, block, column, weights }) => {
    const { centres, factors } = preparations[block].scaling;
    const coefficients = weights.map((weight) => weight * factors[column]);
    coefficients.forEach((coefficient, k) => (intercepts[k] -= coefficient * centres[column]));
    return [name, ...coefficients];
  });
  const covariates = (axes[0]?.covariates ?? []).map((term, k) => [
    termName(term),
    ...axes.map((axis) => axis.covariates?.[k].weight ?? 0),
  ]);
  return { columns: ['variable', ...axisNames(axes)], rows: [['(intercept)', ...intercepts], ...covariates, ...rows] };
}

export function variableTables(
  problem: Problem,
  preparations: Preparation[],
  axes: Axis[],
  linear = true,
): Record<string, Table> {
  const { tables, outcome } = problem;
  const selected = selectedVariables(problem, preparations, axes);
  const several = tables.length > 1 && problem.samples.length > 0;
  const annotations = [
    ...new Set(tables.flatMap(({ dataset }) => dataset.variableAnnotations.map(({ name }) => name))),
  ];
  const annotation = ({ block, variable }: Selected, name: string): Cell =>
    tables[block].dataset.variableAnnotations.find((each) => each.name === name)?.values[variable] ?? null;
  return {
    loadings: {
      columns: ['variable', ...axisNames(axes), ...(several ? ['table'] : [])],
      rows: selected.map(({ name, loadings, block }) => [
        name,
        ...loadings,
        ...(several ? [tables[block].dataset.name] : []),
      ]),
    },
    ...(outcome && linear && !several && { coefficients: coefficientTable(selected, preparations, axes) }),
    ...(annotations.length > 0 && {
      variables: {
        columns: ['variable', ...annotations, ...(several ? ['table'] : [])],
        rows: selected.map((entry) => [
          entry.name,
          ...annotations.map((name) => annotation(entry, name)),
          ...(several ? [tables[entry.block].dataset.name] : []),
        ]),
      },
    }),
  };
}

export const axisHeading = (tables: Problem['tables'], { name, block }: Pick<Axis, 'name' | 'block'>): string =>
  tables.length > 1 ? `${name} (${tables[block].dataset.name})` : name;

export function scoreTable(
  { tables, samples }: Pick<Problem, 'tables' | 'samples'>,
  axes: Axis[],
  { scores }: Applied,
): Table {
  return tableOf(['sample', samples], ...axes.map((axis, k) => [axisHeading(tables, axis), scores[k]] as const));
}

/** `first` is the outcome, which leads if the data have it. */
export function sampleTable(datasets: Dataset[], samples: string[], first: string | null): Table {
  const names = new Set([
    ...(first !== null && hasColumn(datasets, first) ? [first] : []),
    ...annotationNames(datasets),
  ]);
  return tableOf(
    ['sample', samples],
    ...[...names].map((name) => [name, columnValues(datasets, name, samples)] as const),
  );
}
