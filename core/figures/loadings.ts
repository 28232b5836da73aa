import { counted, formatNumber } from '../api/words.ts';
import { type Choices, columnOptions, control, type Figure, type FigureSource, offered } from './figure.ts';
import { axis, BASE, shortened } from './style.ts';

const MOST_BARS = 20;
const MOST_VIEWS = 6;

/** The control that labels variables by name or by an annotation, and the label that it gives each. */
export function naming({ tables: { variables } }: FigureSource, choices: Choices) {
  const options = [{ value: '0', label: 'Name' }, ...columnOptions(variables?.columns ?? [])];
  const label = control('naming', 'Label', options, choices);
  const annotations = new Map(variables?.rows.map((row) => [row[0], row[Number(label.value)]]));
  return { label, labelOf: (name: string): string => String(annotations.get(name) ?? name) };
}

export const loadingsFigure: Figure = {
  id: 'loadings',

  views({ tables: { loadings } }) {
    if (!loadings || loadings.rows.length === 0) return [];
    const columns = columnOptions(loadings.columns);
    return columns
      .filter(({ value }) => loadings.rows.some((row) => row[Number(value)]))
      .slice(0, MOST_VIEWS)
      .map(({ value }) => ({
        name: columns.length > 1 ? `loadings-${value}` : 'loadings',
        choices: { column: value },
      }));
  },

  draw(source, theme, choices) {
    const { loadings } = source.tables;
    const column = control('column', 'Show', columnOptions(loadings.columns), choices);
    const { label, labelOf } = naming(source, choices);
    const selected = loadings.rows
      .map((row) => ({ name: row[0], weight: Number(row[Number(column.value)]) }))
      .filter(({ weight }) => weight)
      .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
    const bars = selected.slice(0, MOST_BARS);
    const labels = bars.map(({ name }) => labelOf(String(name)));
    const heading = loadings.columns[Number(column.value)];
    const count = counted(selected.length, 'variable');
    return {
      title: column.options.length > 1 ? `Weights: ${heading}` : 'Weights',
      caption:
        selected.length > bars.length
          ? `The ${bars.length} largest weights of ${count}, on the scale on which the model was fitted.`
          : `The ${count} with a weight, largest first, on the scale on which the model was fitted.`,
      height: Math.max(160, 70 + 18 * bars.length),
      controls: offered(column, label),
      subjectOf: (_, index) => ({ variable: String(bars[index].name) }),
      config: {
        type: 'bar',
        data: {
          labels: labels.map((text) => shortened(text, 30)),
          datasets: [
            {
              data: bars.map(({ weight }) => weight),
              backgroundColor: bars.map(({ weight }) => theme.series[weight > 0 ? 1 : 0]),
              maxBarThickness: 18,
            },
          ],
        },
        options: {
          ...BASE,
          indexAxis: 'y',
          scales: {
            x: axis(theme, `Weight: ${heading}`, true),
            y: { ticks: { color: theme.text, autoSkip: false }, grid: { display: false }, border: { display: false } },
          },
          plugins: {
            legend: { display: false },
            tooltip: {
              callbacks: {
                title: ([{ dataIndex }]) => [...new Set([String(bars[dataIndex].name), labels[dataIndex]])],
                label: ({ dataIndex }) => ` ${formatNumber(bars[dataIndex].weight)}`,
              },
            },
          },
        },
      },
    };
  },
};
