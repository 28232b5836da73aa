import { counted, formatCount } from '../api/words.ts';
import { conditionsOf, edgeList, hasEdges, leadingLinks, meaningOf, namer } from './edges.ts';
import { columnOptions, control, type Figure, offered } from './figure.ts';
import { heatMap } from './heat-map.ts';
import { capitalised } from './style.ts';

const MOST_VARIABLES = 40;
const MOST_VIEWS = 6;

/** Joins the two runs with the highest mean link until one is left, so that linked variables stand together. */
function clustered(sizes: number[][]): number[] {
  const runs = sizes.map((_, k) => [k]);
  const closeness = (a: number[], b: number[]): number =>
    a.reduce((sum, i) => b.reduce((inner, j) => inner + sizes[i][j], sum), 0) / (a.length * b.length);
  while (runs.length > 1) {
    const pairs = runs.flatMap((run, b) => runs.slice(0, b).map((other, a) => ({ a, b, link: closeness(other, run) })));
    const { a, b } = pairs.reduce((best, pair) => (pair.link > best.link ? pair : best));
    runs[a].push(...runs.splice(b, 1)[0]);
  }
  return runs[0];
}

export const networkMatrixFigure: Figure = {
  id: 'network-matrix',

  views(source) {
    if (!hasEdges(source)) return [];
    const each = conditionsOf(source.tables.edges).slice(0, MOST_VIEWS);
    return each.length > 0
      ? each.map((_, k) => ({ name: `network-matrix-${k + 1}`, choices: { condition: String(k) } }))
      : [{ name: 'network-matrix', choices: {} }];
  },

  draw(source, theme, choices) {
    const { kind, conditions, links } = edgeList(source.tables.edges);
    const options = (conditions.length > 0 ? conditions : ['']).map((label, k) => ({ value: String(k), label }));
    const condition = control('condition', 'Show', options, choices);
    const naming = control(
      'naming',
      'Label',
      [{ value: '0', label: 'Name' }, ...columnOptions(source.tables.variables?.columns ?? [])],
      choices,
    );
    const { names } = leadingLinks(links, MOST_VARIABLES);
    const [sizes, values] = [0, 1].map(() => names.map(() => names.map(() => 0)));
    for (const { source: from, target: to, correlation, byCondition } of links) {
      const [i, j] = [names.indexOf(from), names.indexOf(to)];
      if (i < 0 || j < 0) continue;
      sizes[i][j] = sizes[j][i] = Math.abs(correlation);
      values[i][j] = values[j][i] = byCondition[Number(condition.value)] ?? correlation;
    }
    const order = clustered(sizes);
    const labels = order.map((k) => names[k]).map(namer(source, naming.value));
    const linked = leadingLinks(links, Infinity).names.length;
    const which =
      names.length < linked
        ? `The ${names.length} of ${formatCount(linked)} linked variables with the strongest edges`
        : `The ${counted(linked, 'linked variable')}`;
    return {
      title: conditions.length > 0 ? `Matrix: ${conditions[Number(condition.value)]}` : 'Matrix',
      caption: `${which}, ordered so that linked ones stand together. Each cell is ${meaningOf(kind)}; pairs with no edge are exactly zero, and the diagonal is left out.`,
      controls: offered(condition, naming),
      ...heatMap(
        {
          ...{ rows: labels, columns: labels, columnTitle: '', valueTitle: capitalised(kind) },
          values: order.map((i) => order.map((j) => (i === j ? null : values[i][j]))),
          subjectAt: (i) => ({ variable: names[order[i]] }),
          limit: Math.abs(links[0].correlation),
        },
        theme,
      ),
    };
  },
};
