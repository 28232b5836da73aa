// Any one variable, by any annotation of the samples. The window draws it for the variable that the reader picks.
import type { VariableDetail } from '../api/explore-calls.ts';
import type { Table } from '../api/result.ts';
import { counted } from '../api/words.ts';
import { colouringOf } from './colouring.ts';
import { type Choices, type Drawing, type FigureSource, offered } from './figure.ts';
import { isContinuous } from './groups.ts';
import { isSupervised } from './samples.ts';
import type { Theme } from './theme.ts';
import { againstOutcome, byClass, valuesPlot } from './variable-values.ts';

/** Null if no sample has a value. */
export function drawVariable(
  name: string,
  detail: VariableDetail,
  source: FigureSource,
  theme: Theme,
  choices: Choices,
): Drawing | null {
  const present = detail.samples.flatMap((sample, i) =>
    detail.values[i] === null ? [] : { sample, value: detail.values[i] },
  );
  if (present.length === 0) return null;
  const samples = present.map(({ sample }) => sample);
  const by = colouringOf(source, samples, theme, choices, isSupervised(source) ? 'outcome' : 'informative');
  const continuous = by.values !== null && isContinuous(by.values);
  const table: Table = {
    columns: ['sample', by.name, name],
    rows: present
      .map(({ sample, value }, i) => [sample, by.values ? by.values[i] : 'All samples', value])
      .filter(([, group]) => !continuous || group !== null),
  };
  const missing = detail.samples.length - table.rows.length;
  return {
    ...valuesPlot(continuous ? againstOutcome(table, 2, theme) : byClass(table, [2], theme), theme, false),
    title: continuous ? `${by.name} against ${name}` : by.name ? `${name} by ${by.name}` : name,
    caption: [
      'After any preparation steps, before scaling.',
      ...(continuous ? [] : ['A box spans the middle half, with a line at the median.']),
      ...(missing > 0 ? [`Left out: ${counted(missing, 'sample')} with no value.`] : []),
    ].join(' '),
    height: continuous ? 190 : Math.min(300, Math.max(150, 70 + 24 * by.groups.length)),
    controls: offered({ ...by.colour, label: 'Group by' }),
  };
}
