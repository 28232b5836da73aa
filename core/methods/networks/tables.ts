// A network as an edge list and a node list, which Cytoscape imports as they are.
import type { Cell, Table } from '../../api/result.ts';
import { range, tabulate } from '../../numeric/sequences.ts';
import { indexOfMax, tally } from '../../numeric/statistics.ts';
import { tableOf } from '../family.ts';
import type { Block } from '../input.ts';
import { correlationsOf, type Network, type Networks, strengthsOf } from './model.ts';

/** A pair that is linked in any network, with its entry and its correlation in each. */
export interface Link {
  from: number;
  to: number;
  entries: number[];
  correlations: number[];
  /** The correlation of largest size. */
  strongest: number;
  /** The places of the networks that have it. */
  within: number[];
}

export const EDGE_KINDS = { covariance: 'marginal correlation', precision: 'partial correlation' } as const;

/** Strongest first. */
export function linksOf({ matrix, networks }: Networks): Link[] {
  const links = new Map<number, Link>();
  const zeros = (): number[] => networks.map(() => 0);
  networks.forEach((network, k) =>
    correlationsOf(matrix, network).forEach((correlation, e) => {
      const [from, to] = [network.from[e], network.to[e]];
      const key = from * network.diagonal.length + to;
      const link = links.get(key) ?? { from, to, entries: zeros(), correlations: zeros(), strongest: 0, within: [] };
      links.set(key, link);
      link.entries[k] = network.values[e];
      link.correlations[k] = correlation;
      link.strongest = link.correlations[indexOfMax(link.correlations.map(Math.abs))];
      link.within.push(k);
    }),
  );
  return [...links.values()].sort(
    (a, b) => Math.abs(b.strongest) - Math.abs(a.strongest) || a.from - b.from || a.to - b.to,
  );
}

/** So far out that a large mean takes no digits from the difference. */
const FAR = 2 ** 60;

/** What a column was divided by. */
export const spreadOf = (block: Block, j: number): number => (block.unscaled(FAR, j) - block.unscaled(0, j)) / FAR;

export const headed = (heading: string, { name }: Network): string => (name === null ? heading : `${heading}: ${name}`);

function sharingTable(networks: Network[], links: Link[]): Table {
  const count = (test: (within: number[], k: number) => boolean): number[] =>
    networks.map((_, k) => links.filter(({ within }) => within.includes(k) && test(within, k)).length);
  return tableOf(
    ['condition', networks.map(({ name }) => name)],
    ['samples', networks.map(({ size }) => size)],
    ['edges', count(() => true)],
    ['shared by all', count(({ length }) => length === networks.length)],
    ['shared by some', count(({ length }) => length > 1 && length < networks.length)],
    ['specific', count(({ length }) => length === 1)],
  );
}

export function networkTables(model: Networks, links: Link[], block: Block): Record<string, Table> {
  const { matrix, networks } = model;
  const [several, p] = [networks.length > 1, block.x.cols];
  const units = tabulate(p, (j) => spreadOf(block, j) ** (matrix === 'precision' ? -1 : 1));
  const each = (heading: string, values: (network: Network, k: number) => ArrayLike<Cell>) =>
    networks.map((network, k) => [headed(heading, network), values(network, k)] as const);
  const sharing = ({ within: { length } }: Link): string =>
    length === networks.length ? 'shared by all' : length === 1 ? 'specific' : 'shared by some';
  const edges = tableOf(
    ['source', links.map(({ from }) => block.variableName(from))],
    ['target', links.map(({ to }) => block.variableName(to))],
    ['interaction', links.map(() => EDGE_KINDS[matrix])],
    ['correlation', links.map(({ strongest }) => strongest)],
    ...(several
      ? [
          ['sharing', links.map(sharing)] as const,
          ['found in', links.map(({ within }) => within.map((k) => networks[k].name).join(' + '))] as const,
          ...each('correlation', (_, k) => links.map(({ correlations }) => correlations[k])),
        ]
      : []),
    ...each(matrix, (_, k) => links.map(({ from, to, entries }) => entries[k] * units[from] * units[to])),
  );
  const constant = Array.from(block.x.moments().squares, (squares) => squares === 0 && !block.covariance);
  const nodes = tableOf(
    ['variable', Array.from(range(p), (j) => block.variableName(j))],
    ...each('edges', ({ from, to }) => tally([...from, ...to], p)),
    ...each('strength', (network) => strengthsOf(matrix, network)),
    ...each(matrix === 'precision' ? 'precision' : 'variance', ({ diagonal }) =>
      Array.from(diagonal, (entry, j) => (constant[j] ? null : entry * units[j] ** 2)),
    ),
  );
  return { edges, nodes, ...(several && { sharing: sharingTable(networks, links) }) };
}
