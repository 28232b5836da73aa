// How often each edge of a network is found again in half of the samples.
import type { Cell } from '../api/result.ts';
import { counted, formatCount } from '../api/words.ts';
import type { Edge } from '../methods/contract.ts';
import type { Findings } from '../methods/family.ts';
import type { Problem } from './problem.ts';

interface Count {
  edge: Edge;
  inModel: boolean;
  positive: number;
  negative: number;
}

const STABLE = 0.5;
/** Nearly every pair turns up once, so an edge outside the model is listed only from this share on. */
const LISTED = 0.25;

const times = ({ positive, negative }: Count): number => positive + negative;
const strength = ({ edge, inModel }: Count): number => (inModel ? Math.abs(edge.correlation) : 0);
const network = ({ edge }: Count): string => edge.network ?? '';

export class EdgeTally {
  readonly #counts = new Map<string, Count>();

  constructor(chosen: Edge[]) {
    for (const edge of chosen) this.#countOf(edge).inModel = true;
  }

  #countOf(edge: Edge): Count {
    const key = `${edge.from} ${edge.to} ${edge.network}`;
    const count = this.#counts.get(key) ?? { edge, inModel: false, positive: 0, negative: 0 };
    this.#counts.set(key, count);
    return count;
  }

  add(edges: Edge[]): void {
    for (const edge of edges) this.#countOf(edge)[edge.correlation > 0 ? 'positive' : 'negative']++;
  }

  findings({ tables, outcome, recipe }: Problem, fits: number): Findings {
    const names = tables[0].dataset.variableNames;
    // The order is total, so it does not depend on which subsample finished first.
    const listed = [...this.#counts.values()]
      .filter((count) => count.inModel || times(count) >= LISTED * fits)
      .sort(
        (a, b) =>
          times(b) - times(a) ||
          strength(b) - strength(a) ||
          a.edge.from - b.edge.from ||
          a.edge.to - b.edge.to ||
          (network(a) < network(b) ? -1 : 1),
      );
    const several = listed.some(({ edge }) => edge.network !== null);
    const rows = listed.map((count): Cell[] => {
      const { edge, positive, negative, inModel } = count;
      const [source, target, found] = [names[edge.from], names[edge.to], times(count)];
      return [
        `${source} – ${target}${several ? ` (${network(count)})` : ''}`,
        found / fits,
        found > 0 ? Math.sign(positive - negative) : null,
        found > 0 ? Math.max(positive, negative) / found : null,
        ...[inModel, source, target],
        ...(several ? [edge.network] : []),
      ];
    });
    const chosen = listed.filter(({ inModel }) => inModel);
    const stable = chosen.filter((count) => times(count) >= STABLE * fits).length;
    const columns = ['edge', 'frequency', 'sign', 'sign agreement', 'in model', 'source', 'target'];
    return {
      summary: [
        `Of its ${counted(chosen.length, 'edge')}${several ? ', counted once for each network' : ''}, ` +
          `${formatCount(stable)} came back in at least half of ${counted(fits, 'subsample')}.`,
      ],
      procedure: [
        `Stability is the share of ${counted(fits, 'random half', 'random halves')} of the samples whose network had ` +
          `an edge (Meinshausen and Bühlmann, 2010)${recipe.roles.subject === null ? '' : ', with each subject kept whole'}. ` +
          `${outcome ? 'Preparation and tuning were redone in each' : 'Preparation was redone in each, and the parameters were kept'}. ` +
          'An edge outside the model is listed if a quarter of them had it.',
      ],
      metrics: { stableEdges: stable },
      tables: { stability: { columns: [...columns, ...(several ? ['condition'] : [])], rows } },
    };
  }
}
