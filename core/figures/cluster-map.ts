// The samples' tree and annotations, over a heat map of the heaviest variables.
import type { Chart, Plugin } from 'chart.js';
import type { Cell, Table } from '../api/result.ts';
import { formatCount } from '../api/words.ts';
import { box, line, widthOf, write } from './canvas.ts';
import { type Choices, control, type Figure, type FigureSource, offered } from './figure.ts';
import { clusterGroups, type Group, groupsOf, isInformative } from './groups.ts';
import { heatMap } from './heat-map.ts';
import { naming } from './loadings.ts';
import { shortened } from './style.ts';
import type { Theme } from './theme.ts';

const LIMIT = 2.5;
const MOST_BARS = 3;
/** Heights in pixels. */
const [TREE, BAR, KEY, MARGIN] = [120, 16, 18, 6];

interface Bar {
  name: string;
  groups: Group[];
}

/** A place across, in samples, and a height. */
type Joint = [place: number, height: number];

/** For each merge, the line from one branch up, across and down to the other. The highest is at 1. */
function branchesOf(tree: Table, clusters: Table, order: string[]): Joint[][] {
  const places = new Map(order.map((name, place) => [name, place]));
  const [top, joints]: [number, Joint[]] = [Number(tree.rows.at(-1)?.[3]) || 1, []];
  const jointOf = (node: number): Joint =>
    node < 0 ? [places.get(String(clusters.rows[-node - 1][0])) ?? 0, 0] : joints[node - 1];
  return tree.rows.map(([, left, right, height]) => {
    const [a, b, level] = [jointOf(Number(left)), jointOf(Number(right)), Number(height) / top];
    joints.push([(a[0] + b[0]) / 2, level]);
    return [a, [a[0], level], [b[0], level], b];
  });
}

/** Each variable goes with the cluster in which it is highest, and keeps its order of weight there. */
function arranged({ columns, rows }: Table, clusters: Group[]): number[] {
  const peak = (j: number): number => {
    const means = clusters.map(
      ({ members }) => members.reduce((sum, i) => sum + Number(rows[i][j]), 0) / members.length,
    );
    return means.indexOf(Math.max(...means));
  };
  return [...columns.keys()].slice(1).sort((a, b) => peak(a) - peak(b));
}

/** The annotations that agree best with the clusters, or the one that the reader chose. */
function annotationBars(
  { tables: { samples, agreement } }: FigureSource,
  order: string[],
  theme: Theme,
  choices: Choices,
) {
  const byName = new Map(samples.rows.map((row) => [row[0], row]));
  const valuesOf = (name: string): Cell[] =>
    order.map((sample) => byName.get(sample)?.[samples.columns.lastIndexOf(name)] ?? null);
  const names = (agreement?.rows ?? []).map(([name]) => String(name)).filter((name) => isInformative(valuesOf(name)));
  const single = names.length > MOST_BARS ? names.map((label, k) => ({ value: String(k), label })) : [];
  const shown = control('annotation', 'Bars', [{ value: 'best', label: 'Closest' }, ...single], choices);
  // The bars share out the palette from its far end, so that their classes look like neither clusters nor each other.
  let series = [4, 5, 6, 7, 3, 2, 1, 0].map((k) => theme.series[k]);
  const bars = (shown.value === 'best' ? names.slice(0, MOST_BARS) : [names[Number(shown.value)]]).map((name): Bar => {
    const groups = groupsOf(valuesOf(name), { ...theme, series });
    series = [...series.slice(groups.length), ...series.slice(0, groups.length)];
    return { name, groups };
  });
  return { shown, bars };
}

function drawKey({ ctx, width }: Chart, { name, groups }: Bar, y: number, theme: Theme): void {
  const title = `${shortened(name, 24)}:`;
  write(ctx, title, MARGIN, y, { colour: theme.text });
  let x = MARGIN + widthOf(ctx, title) + 10;
  for (const [k, { label, colour }] of groups.entries()) {
    const text = shortened(label, 20);
    const end = x + 13 + widthOf(ctx, text);
    if (end > width - (k < groups.length - 1 ? 70 : 0))
      return write(ctx, `and ${groups.length - k} more`, x, y, { colour: theme.muted });
    box(ctx, x, y - 4.5, 9, 9, colour);
    write(ctx, text, x + 13, y, { colour: theme.muted });
    x = end + 12;
  }
}

function margins(branches: Joint[][], [clusters, ...annotations]: Bar[], theme: Theme): Plugin<'scatter'> {
  return {
    id: 'margins',
    afterDatasetsDraw(chart) {
      const { ctx, chartArea: area, scales } = chart;
      const edge = (place: number): number => Math.round(scales.x.getPixelForValue(place - 0.5));
      const top = area.top - BAR * (1 + annotations.length) - 2;
      [clusters, ...annotations].forEach(({ name, groups }, b) => {
        const y = top + b * BAR;
        write(ctx, shortened(name, 12), area.right + 6, y + BAR / 2 - 1, { colour: theme.text, size: 10 });
        for (const { members, colour } of groups)
          for (const i of members) box(ctx, edge(i), y, edge(i + 1) - edge(i), BAR - 3, colour);
      });
      for (const { label, members } of clusters.groups) {
        const [from, to] = [edge(members[0]), edge(members[members.length - 1] + 1)];
        const text = [label, label.replace(/^\D+/, '')].find((each) => widthOf(ctx, each, 10) < to - from - 4);
        if (text)
          write(ctx, text, (from + to) / 2, top + BAR / 2 - 1, { colour: theme.background, size: 10, align: 'center' });
        if (members[0] > 0) box(ctx, from - 1, top, 2, area.bottom - top + 1, theme.background);
      }
      const placed = ([place, height]: Joint): Joint => [
        scales.x.getPixelForValue(place),
        top - 2 - height * (TREE - 4),
      ];
      for (const branch of branches) line(ctx, branch.map(placed), theme.text, branches.length > 150 ? 0.5 : 1);
      annotations.forEach((bar, b) =>
        drawKey(chart as Chart, bar, chart.height - (annotations.length - b - 0.4) * KEY, theme),
      );
    },
  };
}

export const clusterMapFigure: Figure = {
  id: 'cluster-map',
  wide: true,

  views: ({ tables: { clusterValues, clusters, samples, tree } }) =>
    clusterValues && clusters && samples ? [{ name: tree ? 'dendrogram' : 'heat-map', choices: {} }] : [],

  draw(source, theme, choices) {
    const { clusterValues: values, clusters, tree, loadings } = source.tables;
    const order = values.rows.map(([name]) => String(name));
    const clusterOf = new Map(clusters.rows.map(([name, cluster]) => [name, cluster]));
    const groups = clusterGroups(
      order.map((name) => clusterOf.get(name) ?? null),
      theme,
    );
    const variables = arranged(values, groups);
    const [{ shown, bars }, { label, labelOf }] = [
      annotationBars(source, order, theme, choices),
      naming(source, choices),
    ];
    const map = heatMap(
      {
        rows: variables.map((j) => labelOf(values.columns[j])),
        columns: order,
        values: variables.map((j) => values.rows.map((row) => Number(row[j]))),
        subjectAt: (i, j) => ({ variable: values.columns[variables[i]], sample: order[j] }),
        limit: LIMIT,
        valueTitle: 'Standard deviations',
        columnTitle: tree ? 'Samples' : 'Samples, by cluster and then silhouette',
        margins: {
          top: (tree ? TREE : 0) + BAR * (1 + bars.length) + 2,
          bottom: KEY * bars.length,
          plugin: margins(tree ? branchesOf(tree, clusters, order) : [], [{ name: 'cluster', groups }, ...bars], theme),
        },
      },
      theme,
    );
    const [selected, all] = [loadings.rows.length, clusters.rows.length];
    return {
      title: tree ? 'Dendrogram' : 'Heat map of the clusters',
      caption: [
        variables.length < selected
          ? `The ${variables.length} heaviest variables of ${formatCount(selected)}, each centred and scaled.`
          : 'Each variable is centred and scaled.',
        'They were chosen to show a pattern, so even noise shows one.',
        ...(order.length < all ? [`${formatCount(order.length)} of the ${formatCount(all)} samples are shown.`] : []),
      ].join(' '),
      controls: offered(shown, label),
      ...map,
    };
  },
};
