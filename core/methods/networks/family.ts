import { counted, formatCount, formatNumber, formatPercent, quoted } from '../../api/words.ts';
import { total } from '../../numeric/statistics.ts';
import { type Family, type FinalFit, type Findings, mergeFindings } from '../family.ts';
import type { Block } from '../input.ts';
import { type Networks, networksSchema, strengthsOf } from './model.ts';
import { EDGE_KINDS, headed, type Link, linksOf, networkTables } from './tables.ts';

const MEANINGS = {
  precision:
    'An edge is a partial correlation: the two variables still move together once all the others are accounted for.',
  covariance: 'An edge is a marginal correlation: the two variables move together, whether directly or through others.',
};

function sharingSentences({ networks }: Networks, links: Link[]): string[] {
  if (networks.length < 2 || links.length === 0) return [];
  const count = (length: number): string =>
    counted(links.filter(({ within }) => within.length === length).length, 'is', 'are');
  return [
    `Of these, ${count(networks.length)} shared by all ${networks.length} conditions and ${count(1)} specific ` +
      'to one. That is no test of a difference: a weak edge is easily missed in one condition, above all a small one.',
  ];
}

const UNEVEN = 1.5;

function unevenWarnings({ networks }: Networks): string[] {
  const sizes = networks.map(({ size }) => size ?? 1);
  const [fewest, most] = [Math.min(...sizes), Math.max(...sizes)];
  if (most < UNEVEN * fewest) return [];
  return [
    `The conditions have from ${formatCount(fewest)} to ${counted(most, 'sample')}. A larger one gets more edges for that ` +
      'reason alone, so edges specific to it need not be absent from the others.',
  ];
}

/** What any model of networks says, a classifier's included. */
export function networkFindings(model: Networks, block: Block): Findings {
  const links = linksOf(model);
  const pairs = (block.x.cols * (block.x.cols - 1)) / 2;
  const share = `${formatPercent(links.length / pairs)} of ${counted(pairs, 'possible pair')}`;
  const name = (j: number): string => quoted(block.variableName(j));
  const strongest = links
    .slice(0, 1)
    .map(
      ({ from, to, strongest }) =>
        ` The strongest joins ${name(from)} and ${name(to)} (${formatNumber(strongest, 2)}).`,
    );
  return {
    summary: [
      `The ${model.networks.length > 1 ? 'networks have' : 'network has'} ${counted(links.length, 'edge')}, ${share}.${strongest.join('')}`,
      ...sharingSentences(model, links),
      MEANINGS[model.matrix],
    ],
    warnings: unevenWarnings(model),
    headlines: [
      { label: 'Edges', value: links.length, format: 'count', detail: `Each a ${EDGE_KINDS[model.matrix]}; ${share}` },
    ],
    metrics: {
      edges: links.length,
      density: links.length / pairs,
      ...(model.networks.length > 1 && {
        sharedEdges: links.filter(({ within }) => within.length === model.networks.length).length,
        specificEdges: links.filter(({ within }) => within.length === 1).length,
      }),
    },
    tables: networkTables(model, links, block),
  };
}

export function describeNetworks({ model: fitted, input, applied }: FinalFit): Findings {
  const [model, [block]] = [networksSchema.parse(fitted), input.blocks];
  const strengths = model.networks.map((network) => strengthsOf(model.matrix, network));
  const hubs = Array.from(model.axes[0].variables, (j) => ({ j, own: strengths.map((each) => each[j]) })).sort(
    (a, b) => total(b.own) - total(a.own),
  );
  return mergeFindings(networkFindings(model, block), {
    summary: ['The penalty shrinks correlations towards zero. An edge is neither a significance test nor a cause.'],
    procedure: [
      "A variable's weight is its strength: the sum of the absolute correlations of its edges.",
      ...(applied
        ? [
            "A sample's score is its Mahalanobis distance under the network, as a root mean square over the linked " +
              'variables. About 1 is typical, and samples score lower under a network that was fitted to them.',
          ]
        : []),
    ],
    tables: {
      loadings: {
        columns: ['variable', ...model.networks.map((network) => headed('strength', network))],
        rows: hubs.map(({ j, own }) => [block.variableName(j), ...own]),
      },
    },
  });
}

export const networksFamily: Family = {
  description: {
    id: 'networks',
    question: 'Which variables are linked?',
    summary: 'Draws a network of the pairs of variables that move together, in one condition or several.',
    recommended: 'glasso',
  },
  describe: describeNetworks,
};
