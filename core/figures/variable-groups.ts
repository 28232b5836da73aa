import type { ScriptableScaleContext } from 'chart.js';
import type { Cell } from '../api/result.ts';
import { counted, formatNumber } from '../api/words.ts';
import { columnOptions, control, type Figure, offered } from './figure.ts';
import { axis, BASE, shortened } from './style.ts';
import { seriesColour } from './theme.ts';

/** One for each colour. */
const MOST_GROUPS = 8;
const MOST_BARS = 32;
const ALL = 'all';

/** A row of the chart: a member, or the heading above a group's members. */
interface Line {
  label: string;
  heading?: boolean;
  member?: { name: Cell; group: string; loading: number; colour: string };
}

/** The most members that each group can show within the bars there are. */
function depthOf(sizes: number[]): number {
  let depth = MOST_BARS;
  while (sizes.reduce((bars, size) => bars + Math.min(size, depth), 0) > MOST_BARS) depth--;
  return depth;
}

export const variableGroupsFigure: Figure = {
  id: 'variable-groups',

  views: ({ tables: { variableGroups } }) =>
    variableGroups && variableGroups.rows.length > 0 ? [{ name: 'variable-groups', choices: {} }] : [],

  draw({ tables: { variableGroups, variables } }, theme, choices) {
    const groups = [...Map.groupBy(variableGroups.rows, (row) => String(row[1]))].map(([name, rows], k) => ({
      name,
      rows,
      colour: seriesColour(theme, k),
    }));
    const options = groups.length > 1 ? groups.map(({ name }) => ({ value: name, label: name })) : [];
    const show = control('group', 'Show', [{ value: ALL, label: 'All groups' }, ...options], choices);
    const namings = [{ value: '0', label: 'Name' }, ...columnOptions(variables?.columns ?? [])];
    const naming = control('naming', 'Label', namings, choices);
    const annotations = new Map(variables?.rows.map((row) => [row[0], row[Number(naming.value)]]));

    const wanted = groups.filter(({ name }) => show.value === ALL || name === show.value);
    const shown = wanted.slice(0, MOST_GROUPS);
    const depth = depthOf(shown.map(({ rows }) => rows.length));
    const lines = shown.flatMap(({ name: group, rows, colour }): Line[] => [
      { label: rows.length > depth ? `${group} (${counted(rows.length, 'variable')})` : group, heading: true },
      ...rows.slice(0, depth).map(([name, , loading]) => ({
        label: shortened(String(annotations.get(name) ?? name), 30),
        member: { name, group, loading: Number(loading), colour },
      })),
    ]);
    const isHeading = ({ index }: ScriptableScaleContext): boolean => lines[index]?.heading === true;
    const which = shown.length < wanted.length ? `the first ${shown.length} of ${wanted.length} groups` : 'each group';
    const members = shown.some(({ rows }) => rows.length > depth) ? `${depth} strongest members` : 'members';
    const opposed = lines.some(({ member }) => member && member.loading < 0);
    return {
      title: 'Groups of variables',
      caption:
        `The ${members} of ${wanted.length === 1 ? wanted[0].name : which}.` +
        (opposed ? ' Variables whose bars point opposite ways move against each other.' : ''),
      height: Math.max(160, 70 + 18 * lines.length),
      controls: offered(show, naming),
      subjectOf: (_, index) => lines[index].member && { variable: String(lines[index].member.name) },
      config: {
        type: 'bar',
        data: {
          labels: lines.map(({ label }) => label),
          datasets: [
            {
              data: lines.map(({ member }) => member?.loading ?? null),
              backgroundColor: lines.map(({ member }) => member?.colour ?? theme.background),
              maxBarThickness: 18,
            },
          ],
        },
        options: {
          ...BASE,
          indexAxis: 'y',
          scales: {
            x: axis(theme, 'Loading', true),
            y: {
              ticks: {
                autoSkip: false,
                padding: 8,
                color: (context) => (isHeading(context) ? theme.text : theme.muted),
                font: (context) => ({ weight: isHeading(context) ? 600 : 400 }),
              },
              grid: { color: (context) => (isHeading(context) ? theme.grid : 'transparent'), drawTicks: false },
              border: { display: false },
            },
          },
          plugins: {
            legend: { display: false },
            tooltip: {
              filter: ({ dataIndex }) => lines[dataIndex].member !== undefined,
              callbacks: {
                title: (items) => items.map(({ dataIndex }) => String(lines[dataIndex].member?.name)),
                label: ({ dataIndex, raw }) => ` ${lines[dataIndex].member?.group}: ${formatNumber(Number(raw))}`,
              },
            },
          },
        },
      },
    };
  },
};
