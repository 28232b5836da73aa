import type { Cell } from '../api/result.ts';
import { type Choices, columnOptions, control, type FigureSource } from './figure.ts';
import { type Group, groupsOf, isInformative } from './groups.ts';
import type { Theme } from './theme.ts';

const NO_COLOUR = '0';

/**
 * The annotation to colour these samples by, and the groups it makes. Samples are matched by name, never by position.
 * Until the reader chooses, it is the outcome, the first annotation that shows anything, or none.
 */
export function colouringOf(
  source: FigureSource,
  samples: Cell[],
  theme: Theme,
  choices: Choices,
  usual: 'outcome' | 'informative' | 'none',
) {
  const { columns, rows } = source.tables.samples ?? { columns: [], rows: [] };
  const byName = new Map(rows.map((row) => [row[0], row]));
  const valuesOf = (column: string): Cell[] => samples.map((name) => byName.get(name)?.[Number(column)] ?? null);
  const options = columnOptions(columns);
  const first = options.find(
    ({ value }) => usual === 'outcome' || (usual !== 'none' && isInformative(valuesOf(value))),
  );
  const colour = control('colour', 'Colour', [{ value: NO_COLOUR, label: 'None' }, ...options], choices, first?.value);
  const values = colour.value === NO_COLOUR ? null : valuesOf(colour.value);
  const groups: Group[] = values
    ? groupsOf(values, theme)
    : [{ label: '', colour: theme.series[0], members: [...samples.keys()] }];
  return { colour, groups, values, name: values ? columns[Number(colour.value)] : '' };
}
