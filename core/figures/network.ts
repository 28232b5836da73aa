import type { ChartDataset, Plugin } from 'chart.js';
import { counted, formatCount, formatNumber } from '../api/words.ts';
import { box, line, widthOf, write } from './canvas.ts';
import { conditionsOf, type EdgeList, edgeList, hasEdges, leadingLinks, type Link, meaningOf, namer } from './edges.ts';
import { columnOptions, control, type Figure, offered } from './figure.ts';
import { layOut, type Place } from './network-layout.ts';
import { BASE, legend, shortened } from './style.ts';
import { faded, seriesColour, type Theme } from './theme.ts';

const MOST_NODES = 70;
const COUNTS = ['30', '60', '120', '240'];
const MOST_VIEWS = 6;
const [ALL, DIFFERING] = ['all', 'differing'];
const [LABEL_SIZE, LABEL_HEIGHT] = [11, 13];

type Node = Place & { label: string; radius: number; edges: number };

interface Stroke {
  from: Node;
  to: Node;
  width: number;
  colour: string;
  dashed: boolean;
}

interface Key {
  label: string;
  colour: string;
  dashed?: boolean;
}

interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

const presence = ({ byCondition }: Link): number => byCondition.filter(Boolean).length;

/** Beyond this, the lines hide each other. */
const EDGES_PER_NODE = 2.5;

function isLegible(wanted: Link[]): boolean {
  const { links, names } = leadingLinks(wanted, MOST_NODES);
  return links.length <= EDGES_PER_NODE * names.length;
}

/** One network is coloured by sign, and several at once by which of them have the edge. */
function keysOf(
  { conditions }: EdgeList,
  overlaid: boolean,
  theme: Theme,
): { keys: Key[]; of(link: Link, value: number): Key } {
  if (!overlaid) {
    const keys = [
      { label: 'Positive', colour: theme.series[1] },
      { label: 'Negative', colour: theme.series[0], dashed: true },
    ];
    return { keys, of: (_, value) => keys[Number(value < 0)] };
  }
  const own = conditions.map((name, k) => ({ label: `Only ${shortened(name, 20)}`, colour: seriesColour(theme, k) }));
  const [all, some] = [
    { label: 'Shared by all', colour: theme.neutral },
    { label: 'Shared by some', colour: theme.text },
  ];
  return {
    keys: [all, some, ...own],
    of: (link) =>
      presence(link) === 1
        ? own[link.byCondition.findIndex(Boolean)]
        : presence(link) === conditions.length
          ? all
          : some,
  };
}

const overlap = (a: Area, b: Area): number =>
  Math.max(0, Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left)) *
  Math.max(0, Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top));

/** Of eight places around a node, the first that covers least of what is drawn already and stays on the page. */
function labelArea({ x, y }: Place, gap: number, width: number, taken: Area[], page: Area): Area {
  const sides = [
    [0, -1],
    [0, 1],
    [1, 0],
    [-1, 0],
    [1, -1],
    [-1, -1],
    [1, 1],
    [-1, 1],
  ];
  const areas = sides.map(([across, down]) => {
    const reach = across && down ? gap / 2 : gap;
    const [left, top] = [
      x + across * (reach + width / 2) - width / 2,
      y + down * (reach + LABEL_HEIGHT / 2) - LABEL_HEIGHT / 2,
    ];
    return { left, top, width, height: LABEL_HEIGHT };
  });
  const cost = (area: Area): number =>
    taken.reduce((sum, other) => sum + overlap(area, other), -3 * Math.round(overlap(area, page)));
  return areas.reduce((best, area) => (cost(area) < cost(best) - 4 ? area : best));
}

function drawing(nodes: Node[], strokes: Stroke[], theme: Theme): Plugin<'scatter'> {
  return {
    id: 'network',
    beforeDatasetsDraw({ ctx, scales }) {
      const pixel = ({ x, y }: Place): [number, number] => [scales.x.getPixelForValue(x), scales.y.getPixelForValue(y)];
      ctx.save();
      for (const { from, to, width, colour, dashed } of strokes) {
        ctx.setLineDash(dashed ? [6, 3] : []);
        line(ctx, [pixel(from), pixel(to)], faded(colour, 0.8), width);
      }
      ctx.restore();
    },
    afterDatasetsDraw({ ctx, scales, chartArea, width: pageWidth, height: pageHeight }) {
      const centres = nodes.map(({ x, y }) => ({ x: scales.x.getPixelForValue(x), y: scales.y.getPixelForValue(y) }));
      const taken = nodes.map(({ radius }, k) => ({
        left: centres[k].x - radius,
        top: centres[k].y - radius,
        width: 2 * radius,
        height: 2 * radius,
      }));
      const page = { left: 0, top: chartArea.top - LABEL_HEIGHT, width: pageWidth, height: pageHeight };
      nodes.forEach(({ label, radius, edges }, k) => {
        const text = shortened(label, 20);
        const area = labelArea(centres[k], radius + 2, widthOf(ctx, text, LABEL_SIZE) + 4, taken, page);
        taken.push(area);
        box(ctx, area.left, area.top, area.width, area.height, faded(theme.background, 0.7));
        write(ctx, text, area.left + 2, area.top + area.height / 2, {
          colour: edges > 0 ? theme.text : theme.muted,
          size: LABEL_SIZE,
        });
      });
    },
  };
}

function hiddenAxis(values: number[]) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const margin = Math.max(0.05 * (most - least), 0.3);
  return { display: false, min: least - margin, max: most + margin };
}

export const networkFigure: Figure = {
  id: 'network',

  views(source) {
    if (!hasEdges(source)) return [];
    const each = conditionsOf(source.tables.edges).slice(0, MOST_VIEWS);
    return [
      { name: 'network', choices: { condition: ALL } },
      ...(edgeList(source.tables.edges).links.some((link) => presence(link) < link.byCondition.length)
        ? [{ name: 'network-differing', choices: { condition: DIFFERING } }]
        : []),
      ...each.map((_, k) => ({ name: `network-${k + 1}`, choices: { condition: String(k) } })),
    ];
  },

  draw(source, theme, choices) {
    const list = edgeList(source.tables.edges);
    const { conditions, kind } = list;
    const differing = list.links.filter((link) => presence(link) < conditions.length);
    const condition = control(
      'condition',
      'Show',
      [
        { value: ALL, label: 'All conditions' },
        ...(differing.length > 0 ? [{ value: DIFFERING, label: 'Edges that differ' }] : []),
        ...conditions.map((label, k) => ({ value: String(k), label })),
      ],
      choices,
    );
    const pool = condition.value === DIFFERING ? differing : list.links;
    const counts = COUNTS.filter(
      (_, k) => k === 0 || Number(COUNTS[k - 1]) < leadingLinks(pool, MOST_NODES).links.length,
    );
    const count = control(
      'edges',
      'Most edges',
      counts.map((value) => ({ value, label: value })),
      choices,
      counts.findLast((most, k) => k === 0 || isLegible(pool.slice(0, Number(most)))),
    );
    const naming = control(
      'naming',
      'Label',
      [{ value: '0', label: 'Name' }, ...columnOptions(source.tables.variables?.columns ?? [])],
      choices,
    );

    // Every condition is laid out from the edges of all, so that its drawing can be compared with the others'.
    const { links, names } = leadingLinks(pool.slice(0, Number(count.value)), MOST_NODES);
    const largest = Math.abs(links[0].correlation);
    const ends = links.map((link) => ({ from: names.indexOf(link.source), to: names.indexOf(link.target) }));
    const places = layOut(
      names.length,
      links.map(({ correlation }, e) => ({ ...ends[e], length: 2 - (1.1 * Math.abs(correlation)) / largest })),
    );
    const one = Number(condition.value);
    const values = links.map((link) => (Number.isNaN(one) ? link.correlation : link.byCondition[one]));
    const nameOf = namer(source, naming.value);
    const nodes = names.map((name, k): Node => {
      const edges = ends.filter(({ from, to }, e) => values[e] !== 0 && (from === k || to === k)).length;
      return { ...places[k], label: nameOf(name), edges, radius: 2.5 + Math.sqrt(edges) };
    });

    const overlaid = conditions.length > 0 && Number.isNaN(one);
    const palette = keysOf(list, overlaid, theme);
    const shown = links.flatMap((link, e) =>
      values[e] === 0 ? [] : { ...ends[e], value: values[e], key: palette.of(link, values[e]) },
    );
    const strokes = shown.toReversed().map(({ from, to, value, key }) => ({
      ...{ from: nodes[from], to: nodes[to], colour: key.colour, dashed: value < 0 },
      width: 0.5 + (3.5 * Math.abs(value)) / largest,
    }));
    const keys = palette.keys
      .filter((key) => shown.some((each) => each.key === key))
      .map(({ label, colour }): ChartDataset<'scatter'> => ({
        label,
        data: [],
        pointStyle: 'rect',
        backgroundColor: colour,
        borderColor: colour,
      }));
    const radii = nodes.map(({ radius }) => radius);
    const dots = {
      data: nodes,
      pointRadius: radii,
      pointHoverRadius: radii.map((radius) => radius + 2),
      backgroundColor: theme.background,
      borderColor: theme.text,
      borderWidth: 1.5,
    };

    const total = Number.isNaN(one) ? pool.length : pool.filter(({ byCondition }) => byCondition[one]).length;
    const which =
      shown.length < total
        ? `${formatCount(shown.length)} of ${counted(total, 'edge')}, from the strongest pairs`
        : `All ${counted(total, 'edge')}`;
    return {
      title: condition.value === ALL ? 'Network' : `Network: ${conditions[one] ?? 'edges that differ'}`,
      caption:
        `${which}. Each is ${meaningOf(kind)}. A line is wider for a stronger one, up to ${formatNumber(largest, 2)}, and ` +
        `dashed for a negative one${overlaid ? ', in the condition where it is strongest' : ''}. Distances are only a guide.`,
      height: Math.min(620, 260 + 8 * nodes.length),
      controls: offered(condition, count, naming),
      subjectOf: (_, index) => ({ variable: names[index] }),
      config: {
        type: 'scatter',
        data: { datasets: [dots, ...keys] },
        plugins: [drawing(nodes, strokes, theme)],
        options: {
          ...BASE,
          layout: { padding: { top: 4, bottom: 10, left: 24, right: 24 } },
          scales: { x: hiddenAxis(nodes.map(({ x }) => x)), y: hiddenAxis(nodes.map(({ y }) => y)) },
          plugins: {
            legend: { ...legend(theme), onClick: () => undefined },
            tooltip: {
              displayColors: false,
              callbacks: {
                title: (items) => items.map(({ dataIndex }) => nodes[dataIndex].label),
                label: ({ dataIndex }) =>
                  shown
                    .filter(({ from, to }) => from === dataIndex || to === dataIndex)
                    .slice(0, 10)
                    .map(
                      ({ from, to, value }) =>
                        `${nodes[from === dataIndex ? to : from].label}: ${formatNumber(value, 2)}`,
                    ),
              },
            },
          },
        },
      },
    };
  },
};
