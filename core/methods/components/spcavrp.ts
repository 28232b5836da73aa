import { z } from 'zod';
import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { counted, formatNumber } from '../../api/words.ts';
import { type Doubles, doublesSchema, type Integers, integersSchema } from '../../data/plain.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { scope, type Vector, vector } from '../../numeric/heap.ts';
import { columnSquares, type Matrix } from '../../numeric/matrix.ts';
import type { Random } from '../../numeric/random.ts';
import { blockSearch, blocksOfData, blocksOfSquare, deflatedBlocks } from '../../numeric/random-blocks.ts';
import { range, tabulate } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { dot } from '../../numeric/vector.ts';
import { modelSchema, projectAll, sparseAxis } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import { tableOf } from '../family.ts';
import type { Block, Input } from '../input.ts';
import { components, forComponent, readableCount } from '../shared-params.ts';
import { countWarnings, untunedNonzeros } from './counts.ts';
import { componentName } from './family.ts';
import { byImportance, loadingsOn, polished } from './projection-loadings.ts';

const effort = { type: 'integer', default: null, min: 1, advanced: true } as const;
const params = {
  components,
  nonzeros: untunedNonzeros,
  support: {
    type: 'choice',
    label: 'Variables of the components',
    help: 'Each component may have its own list, or all may share one. The loadings are orthogonal either way.',
    default: 'separate',
    choices: [
      { value: 'separate', label: 'A list each (deflation)' },
      { value: 'shared', label: 'One shared list' },
    ],
    advanced: false,
  },
  polish: {
    type: 'boolean',
    label: 'Polish the list',
    help:
      'Afterwards, exchanges variables for as long as that adds variance. This step is not in the paper. The list ' +
      'then depends less on the seed, and need not be the top of the importance table.',
    default: false,
    advanced: false,
  },
  setSize: {
    ...effort,
    label: 'Variables in a set',
    help: 'The size of each random set. Take the number of variables that you expect to matter, or a little more.',
    unset: 'The variables per component, but at most 30',
    max: 100,
  },
  rounds: {
    ...effort,
    label: 'Rounds',
    help: 'Each round scores the variables of its best set. More rounds steady the list; so try a second seed.',
    unset: '300 at 100 variables, and 500 more for each tenfold',
    max: 1_000_000,
  },
  draws: {
    ...effort,
    label: 'Sets in a round',
    help: 'More sets find a strong pattern sooner, but can bury its weaker variables.',
    unset: 'A third of the rounds',
    max: 10_000,
  },
} as const satisfies ParamSpecs;
type Settings = ParamsOf<typeof params>;

/** The variables that won some round, and what they gained. */
type Gains = { variables: Integers; gains: Doubles };

/** For each search, the importance of the variables that have any. */
const spcavrpSchema = modelSchema.extend({
  importance: z.array(z.object({ name: z.string(), variables: integersSchema, gains: doublesSchema })),
});

/** The rounds of a search are dealt into this many starts, however many threads there are. */
const BATCHES = 16;
/** A variable that is drawn less often than this on average is ranked largely by luck. */
const FEW_DRAWS = 50;
const MAX_SQUARE = 2000;

const searchesOf = ({ support, components: count }: Settings): number => (support === 'shared' ? 1 : count);
const countOf = ({ nonzeros }: Settings, k: number): number =>
  forComponent(required(nonzeros, 'the plan sets the count'), k);

/** The paper's m, d, A and B for search k. Constant variables are never drawn. */
function designOf(x: Matrix, settings: Settings, k: number) {
  const squares = columnSquares(x);
  const variables = range(x.cols).filter((j) => squares[j] > 0);
  const count = Math.min(settings.support === 'shared' ? settings.components : 1, variables.length);
  const size = Math.min(settings.setSize ?? Math.max(count + 1, Math.min(countOf(settings, k), 30)), variables.length);
  const rounds = settings.rounds ?? Math.round(300 + 500 * Math.max(0, Math.log10(variables.length / 100)));
  // With every variable in the set, all draws are alike.
  const draws = size === variables.length ? 1 : (settings.draws ?? Math.min(Math.ceil(rounds / 3), params.draws.max));
  return { variables, count, size, rounds, draws };
}

function importanceOf(starts: Gains[], k: number, length: number): Doubles {
  const importance = new Float64Array(length);
  for (const { variables, gains } of starts.slice(k * BATCHES, (k + 1) * BATCHES)) {
    variables.forEach((j, e) => (importance[j] += gains[e]));
  }
  return importance;
}

/** The loadings that these searches lead to. They end early if a list leaves no direction free. */
function loadingsFrom(x: Matrix, settings: Settings, starts: Gains[]): Vector[] {
  const loadings: Vector[] = [];
  for (let k = 0; k < Math.min(starts.length / BATCHES, searchesOf(settings)) && loadings.length === k; k++) {
    const list = byImportance(x, importanceOf(starts, k, x.cols), countOf(settings, k));
    const found = loadingsOn(x, list, settings.support === 'shared' ? settings.components : 1, loadings);
    loadings.push(...(settings.polish && found.length > 0 ? polished(x, found, list.length, loadings) : found));
  }
  return loadings;
}

function readerOf({ x, covariance }: Block, size: number, sets: number, earlier: Vector[]) {
  // Forming X'X pays once the sets would cover it several times over.
  const formed = x instanceof DenseMatrix && x.cols <= MAX_SQUARE && 2 * x.cols ** 2 < sets * size ** 2;
  const square = covariance?.matrix ?? (formed ? x.crossProduct() : null);
  const read = square ? blocksOfSquare(square) : blocksOfData(x, size);
  if (earlier.length === 0) return read;
  const [sv, scores] = [new DenseMatrix(x.cols, earlier.length), vector(x.rows)];
  earlier.forEach((v, k) => {
    x.multiply(v, scores);
    x.multiplyTransposed(scores, sv.column(k));
  });
  return deflatedBlocks(read, DenseMatrix.fromColumns(earlier), sv);
}

function runner({ blocks: [block] }: Input, settings: Settings, earlier: Gains[]) {
  const { x, covariance } = block;
  const design = designOf(x, settings, earlier.length / BATCHES);
  const { count, size, rounds, draws } = design;
  const read = readerOf(block, size, (rounds * draws) / BATCHES, loadingsFrom(x, settings, earlier));
  const search = blockSearch({ ...design, read });
  const divisor = rounds * (covariance ? 1 : x.rows);
  return (random: Random, index: number): Gains => {
    const gains = new Float64Array(x.cols);
    for (let round = index % BATCHES; round < rounds; round += BATCHES) {
      scope(() => {
        const { variables, values, vectors } = search(random);
        // The paper's equation (5): squared loadings, weighted by the gap to the next eigenvalue.
        for (let r = 0; r < count; r++) {
          const gap = Math.max(0, values[r] - (count < size ? values[count] : 0)) / divisor;
          variables.forEach((j, s) => (gains[j] += gap * vectors.get(s, r) ** 2));
        }
      });
    }
    const { variables, weights } = sparseAxis('', gains);
    return { variables, gains: weights };
  };
}

function effortWarnings(x: Matrix, settings: Settings, scored: number[]): string[] {
  return scored.flatMap((winners, k) => {
    const { variables, size, rounds, draws } = designOf(x, settings, k);
    const drawn = (rounds * draws * size) / variables.length;
    if (winners < Math.min(countOf(settings, k), variables.length))
      return [`Only ${counted(winners, 'variable')} scored, so the rest were picked by variance. Raise the rounds.`];
    return drawn < FEW_DRAWS
      ? [
          `Each variable was drawn only about ${formatNumber(drawn, 2)} times, so the list rests on luck. Raise the rounds.`,
        ]
      : [];
  });
}

export const spcavrp = defineMethod({
  id: 'spcavrp',
  family: 'components',
  title: 'Sparse PCA by random projections',
  summary:
    'Ranks variables over many small random sets of them, and so can find a small, tight module that a broad trend ' +
    'hides from other methods.',
  citation: 'Gataric, Wang and Samworth (2020)',
  accepts: { covariance: true, sparse: true },
  scale: 'center',
  centres: true,
  params,
  modelSchema: spcavrpSchema,
  check({ support, nonzeros, setSize, components: count }) {
    if (support !== 'shared') return;
    if (Array.isArray(nonzeros)) throw new InputError('In spcavrp, a shared list has one length. Give one nonzeros.');
    if (Math.min(nonzeros ?? count, setSize ?? count) < count)
      throw new InputError(
        'In spcavrp, a shared list needs nonzeros and setSize of at least the number of components.',
      );
  },
  plan: ({ blocks: [{ x }] }, { nonzeros, support, components: count }) =>
    nonzeros === null
      ? { defaults: { nonzeros: Math.max(readableCount(x.cols), support === 'shared' ? count : 1) } }
      : {},
  tuning: null,
  path: 'cold',
  starts: { count: () => BATCHES, rounds: searchesOf, runner },
  // The paper's path: one set of importance scores serves every length of list.
  curve: {},
  fitter:
    ({ blocks: [{ x, covariance }] }, _, starts) =>
    (settings) => {
      const loadings = loadingsFrom(x, settings, starts);
      const axes = loadings.map((v, k) => sparseAxis(componentName(k), v));
      const importance = tabulate(Math.min(searchesOf(settings), axes.length), (k) => {
        const { variables, weights } = sparseAxis('', importanceOf(starts, k, x.cols));
        return { name: settings.support === 'shared' ? 'importance' : componentName(k), variables, gains: weights };
      });
      const scores = vector(x.rows);
      const squares = loadings.map((v) => (x.multiply(v, scores), dot(scores, scores)));
      const fewer =
        `Only ${counted(axes.length, 'component')} of the ${settings.components} asked for could be found: no ` +
        'variation orthogonal to them is left on the next list. Raise the variables per component.';
      return {
        model: { axes, importance },
        objective: total(squares) / (covariance ? 1 : x.rows),
        iterations: 1,
        converged: true,
        warnings: [
          ...effortWarnings(
            x,
            settings,
            importance.map(({ variables }) => variables.length),
          ),
          ...countWarnings(axes, settings.nonzeros),
          ...(axes.length < settings.components ? [fewer] : []),
        ],
      };
    },
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
  tables({ importance }, { blocks: [{ x, variableName }] }) {
    const full = importance.map(({ variables, gains }) => {
      const all = new Float64Array(x.cols);
      variables.forEach((j, e) => (all[j] = gains[e]));
      return all;
    });
    const largest = Array.from(range(x.cols), (j) => Math.max(0, ...full.map((all) => all[j])));
    const order = [...largest.keys()].filter((j) => largest[j] > 0).sort((a, b) => largest[b] - largest[a]);
    const columns = importance.map(({ name }, k) => [name, order.map((j) => full[k][j])] as const);
    return { importance: tableOf(['variable', order.map(variableName)], ...columns) };
  },
});
