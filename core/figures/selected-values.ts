import type { Table } from '../api/result.ts';
import { formatCount } from '../api/words.ts';
import { type Figure, offered } from './figure.ts';
import { heatMap } from './heat-map.ts';
import { naming } from './loadings.ts';
import { colouring } from './samples.ts';

const LIMIT = 2.5;

/** The table's variables, each under the component on which it loads most, from the highest loading down. */
function arranged(values: Table, loadings: Table) {
  const byName = new Map(loadings.rows.map(([name, ...weights]) => [name, weights.map(Number)]));
  return values.columns
    .slice(1)
    .map((name, k) => {
      const weights = byName.get(name) ?? [0];
      const sizes = weights.map(Math.abs);
      const component = sizes.indexOf(Math.max(...sizes));
      return { name, column: k + 1, component, weight: weights[component] };
    })
    .sort((a, b) => a.component - b.component || b.weight - a.weight);
}

export const selectedValuesFigure: Figure = {
  id: 'heat-map',

  views: ({ tables: { selectedValues, loadings } }) =>
    loadings && selectedValues?.rows.length > 0 ? [{ name: 'heat-map', choices: {} }] : [],

  draw(source, theme, choices) {
    const { selectedValues: values, loadings, scores } = source.tables;
    const variables = arranged(values, loadings);
    const { colour, groups, name } = colouring(source, values, theme, choices);
    const { label, labelOf } = naming(source, choices);
    const samples = groups.flatMap(({ members }) => members.toSorted((a, b) => a - b)).map((i) => values.rows[i]);
    const components = [...Map.groupBy(variables, ({ component }) => loadings.columns[component + 1])];
    const [selected, all] = [loadings.rows.length, scores?.rows.length ?? 0];
    return {
      title: 'Heat map of the selected variables',
      caption: [
        variables.length < selected
          ? `The ${variables.length} leading variables of ${formatCount(selected)}, each centred and scaled.`
          : 'Each variable is centred and scaled.',
        ...(samples.length < all
          ? [`${samples.length} of the ${formatCount(all)} samples are shown, evenly spread.`]
          : []),
        ...(samples.some((row) => row.includes(null)) ? ['Crossed cells are missing.'] : []),
      ].join(' '),
      controls: offered({ ...colour, label: 'Group' }, label),
      ...heatMap(
        {
          rows: variables.map((variable) => labelOf(variable.name)),
          columns: samples.map(([sample]) => String(sample)),
          values: variables.map(({ column }) =>
            samples.map((row) => (row[column] === null ? null : Number(row[column]))),
          ),
          subjectAt: (i, j) => ({ variable: variables[i].name, sample: String(samples[j][0]) }),
          limit: LIMIT,
          valueTitle: 'Standard deviations',
          columnTitle: `Samples, by ${name && `${name} and then `}their score on ${loadings.columns[1]}`,
          rowBands: components.map(([component, members]) => ({ label: component, size: members.length })),
          columnBands: name ? groups.map((group) => ({ ...group, size: group.members.length })) : [],
        },
        theme,
      ),
    };
  },
};
