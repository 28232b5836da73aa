import type { Table } from '../api/result.ts';
import { counted, formatNumber } from '../api/words.ts';
import { control, type Figure, offered } from './figure.ts';
import { axis, BASE, legend, shortened } from './style.ts';
import { seriesColour } from './theme.ts';

/** The figure holds about this many bars, however many studies there are. */
const MOST_BARS = 60;
const MOST_VIEWS = 4;

const componentsOf = (table: Table | undefined): string[] => [...new Set(table?.rows.map((row) => String(row[1])))];

export const studiesFigure: Figure = {
  id: 'studies',

  views: ({ tables: { studyLoadings } }) =>
    componentsOf(studyLoadings)
      .slice(0, MOST_VIEWS)
      .map((component, k) => ({ name: `studies-${k + 1}`, choices: { component } })),

  draw({ tables: { studyLoadings } }, theme, choices) {
    const options = componentsOf(studyLoadings).map((value) => ({ value, label: value }));
    const component = control('component', 'Show', options, choices);
    const studies = studyLoadings.columns.slice(2);
    // By length over the studies, so that a variable on which they disagree is not averaged out of sight.
    const selected = studyLoadings.rows
      .filter((row) => row[1] === component.value)
      .map(([name, , ...cells]) => ({ name: String(name), loadings: cells.map(Number) }))
      .sort((a, b) => Math.hypot(...b.loadings) - Math.hypot(...a.loadings));
    const shown = selected.slice(0, Math.min(20, Math.max(5, Math.floor(MOST_BARS / studies.length))));
    const count = counted(selected.length, 'selected variable');
    return {
      title: `Studies side by side: ${component.value}`,
      caption:
        `${selected.length > shown.length ? `The ${shown.length} largest of ${count}` : `The ${count}`}. Bars of ` +
        'one direction and length mean that the studies agree; a study with no bar did not select the variable.',
      height: Math.max(200, 110 + shown.length * (8 + 6 * studies.length)),
      controls: offered(component),
      subjectOf: (_, index) => ({ variable: shown[index].name }),
      config: {
        type: 'bar',
        data: {
          labels: shown.map(({ name }) => shortened(name, 30)),
          datasets: studies.map((study, m) => ({
            label: shortened(study, 24),
            data: shown.map(({ loadings }) => loadings[m]),
            backgroundColor: seriesColour(theme, m),
            pointStyle: 'rect',
            maxBarThickness: 14,
          })),
        },
        options: {
          ...BASE,
          indexAxis: 'y',
          scales: {
            x: axis(theme, `Loading: ${component.value}`, true),
            y: { ticks: { color: theme.text, autoSkip: false }, grid: { display: false }, border: { display: false } },
          },
          plugins: {
            legend: legend(theme),
            tooltip: {
              callbacks: {
                title: ([{ dataIndex }]) => shown[dataIndex].name,
                label: ({ datasetIndex, raw }) => ` ${studies[datasetIndex]}: ${formatNumber(Number(raw))}`,
              },
            },
          },
        },
      },
    };
  },
};
