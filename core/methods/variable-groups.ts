// The table of a method that sorts variables into groups. The figure of the groups is drawn from it.
import type { Table } from '../api/result.ts';
import type { Axis } from './axes.ts';
import type { Block } from './input.ts';

export interface VariableGroup {
  name: string;
  members: { variable: number; loading: number }[];
}

export const groupOfAxis = ({ name, variables, weights }: Axis): VariableGroup => ({
  name,
  members: Array.from(variables, (variable, k) => ({ variable, loading: weights[k] })),
});

/** The variables that share each loading, largest first. They are named by the axis and a running number. */
export function equalLoadings(axis: Axis, name = `${axis.name}, group`): VariableGroup[] {
  return [...Map.groupBy(groupOfAxis(axis).members, ({ loading }) => loading)]
    .sort(([a], [b]) => Math.abs(b) - Math.abs(a) || b - a)
    .map(([, members], k) => ({ name: `${name} ${k + 1}`, members }));
}

export const groupTable = (groups: VariableGroup[], { variableName }: Block): Table => ({
  columns: ['variable', 'group', 'loading'],
  rows: groups.flatMap(({ name, members }) =>
    members
      .toSorted((a, b) => Math.abs(b.loading) - Math.abs(a.loading))
      .map(({ variable, loading }) => [variableName(variable), name, loading]),
  ),
});
