// How clearly each sample belongs to its cluster, and how that depends on the number of clusters.
import { formatNumber } from '../api/words.ts';
import type { Figure } from './figure.ts';
import { clusterGroups } from './groups.ts';
import { axis, BASE, legend } from './style.ts';
import { faded } from './theme.ts';

export const silhouettesFigure: Figure = {
  id: 'silhouettes',

  views: ({ tables: { clusters } }) =>
    clusters?.columns[2] === 'silhouette' ? [{ name: 'silhouettes', choices: {} }] : [],

  draw({ tables: { clusters } }, theme) {
    const { rows } = clusters;
    const widthOf = (i: number): number => Number(rows[i][2]);
    const meanOf = (members: number[]): string =>
      (members.reduce((sum, i) => sum + widthOf(i), 0) / members.length).toFixed(2);
    const groups = clusterGroups(
      rows.map(([, cluster]) => cluster),
      theme,
    );
    const order = groups.flatMap(({ members }) => members.toSorted((a, b) => widthOf(b) - widthOf(a)));
    const datasets = groups.map(({ label, members, colour }) => ({
      label: `${label} (${meanOf(members)})`,
      data: order.map((i) => (rows[i][1] === label ? widthOf(i) : null)),
      backgroundColor: colour,
      pointStyle: 'rect' as const,
      categoryPercentage: 1,
      barPercentage: rows.length > 150 ? 1 : 0.85,
    }));
    const across = axis(theme, 'Samples, by cluster');
    return {
      title: 'Silhouettes',
      caption:
        'Near 1, a sample is a clear member of its cluster; near 0 it lies between two; below 0 it is closer to another. ' +
        `The mean is ${meanOf(order)}, and each cluster's is in brackets.`,
      height: 320,
      controls: [],
      subjectOf: (_, index) => ({ sample: String(rows[order[index]][0]) }),
      config: {
        type: 'bar',
        data: { labels: order.map((i) => String(rows[i][0])), datasets },
        options: {
          ...BASE,
          scales: {
            x: { ...across, stacked: true, ticks: { display: false }, grid: { display: false } },
            y: { ...axis(theme, 'Silhouette', true), max: 1 },
          },
          plugins: {
            legend: legend(theme),
            tooltip: {
              callbacks: {
                label: ({ dataIndex }) =>
                  ` ${widthOf(order[dataIndex]).toFixed(2)}; next nearest is ${rows[order[dataIndex]][3]}`,
              },
            },
          },
        },
      },
    };
  },
};

export const clusterCountsFigure: Figure = {
  id: 'cluster-counts',

  views: ({ tables: { clusterCounts } }) =>
    clusterCounts?.rows.length > 1 ? [{ name: 'cluster-counts', choices: {} }] : [],

  draw({ tables: { clusterCounts } }, theme) {
    const points = clusterCounts.rows.map(([x, y, smallest, chosen]) => ({
      x: Number(x),
      y: Number(y),
      smallest,
      chosen,
    }));
    const [colour, across] = [theme.series[0], axis(theme, 'Number of clusters')];
    const ring = { pointRadius: 7, pointHoverRadius: 7, borderWidth: 2, backgroundColor: faded(theme.text, 0) };
    return {
      title: 'Number of clusters',
      caption:
        'Each number of clusters, judged under the same weights; higher is better. Silhouettes favour a few large ' +
        'splits, so look at a second peak too.',
      height: 320,
      controls: [],
      config: {
        type: 'scatter',
        data: {
          datasets: [
            {
              data: points,
              showLine: true,
              borderWidth: 2,
              pointRadius: 2,
              borderColor: colour,
              backgroundColor: colour,
            },
            ...points
              .filter(({ chosen }) => chosen)
              .map((point) => ({ ...ring, label: `Used: ${point.x}`, data: [point], borderColor: theme.text })),
          ],
        },
        options: {
          ...BASE,
          interaction: { mode: 'nearest', axis: 'x', intersect: false },
          scales: {
            x: { ...across, ticks: { ...across.ticks, precision: 0 } },
            y: { ...axis(theme, 'Mean silhouette'), beginAtZero: true, grace: '5%' },
          },
          plugins: {
            legend: legend(theme),
            tooltip: {
              displayColors: false,
              filter: ({ datasetIndex }) => datasetIndex === 0,
              callbacks: {
                label({ dataIndex }) {
                  const { x, y, smallest } = points[dataIndex];
                  return `${x} clusters, the smallest of ${smallest}: ${formatNumber(y, 3)}`;
                },
              },
            },
          },
        },
      },
    };
  },
};
