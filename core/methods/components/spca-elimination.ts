import { z } from 'zod';
import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import type { Table } from '../../api/result.ts';
import { formatCount } from '../../api/words.ts';
import { doublesSchema, integersSchema } from '../../data/plain.ts';
import { vector } from '../../numeric/heap.ts';
import { orient } from '../../numeric/vector.ts';
import { modelSchema, projectAll, sparseAxis } from '../axes.ts';
import { defineMethod, type Fit } from '../contract.ts';
import { tableOf } from '../family.ts';
import type { Input } from '../input.ts';
import { components, forComponent, readableCount } from '../shared-params.ts';
import { countWarnings, untunedNonzeros } from './counts.ts';
import { DeflatedCovariance } from './deflated-covariance.ts';
import { eliminate, type Rules } from './elimination.ts';
import { componentName, fewerComponents } from './family.ts';
import { fewerRows } from './regression-form.ts';
import { covarianceDivisor, projectedVariance } from './variance.ts';

const params = {
  components,
  nonzeros: untunedNonzeros,
  varianceShare: {
    type: 'number',
    label: 'Share of variance to keep',
    help:
      'Instead of a count: drops variables for as long as a component keeps this share, such as 0.9, of the ' +
      'variance that it has with all of them.',
    default: null,
    unset: 'Follows from the number of variables',
    min: 0,
    aboveMin: true,
    max: 1,
    perComponent: true,
    advanced: false,
  },
  rule: {
    type: 'choice',
    label: 'Which variable goes',
    help: 'The bound on the variance lost is usually as good as the smallest loading, or better. Trying both takes longer.',
    default: 'amvl',
    choices: [
      { value: 'amvl', label: 'Smallest bound on the variance lost' },
      { value: 'mav', label: 'Smallest loading' },
      { value: 'greedy', label: 'The better of the two' },
    ],
    advanced: true,
  },
  batch: {
    type: 'choice',
    label: 'How many go at a step',
    help: 'Batches are far quicker on a wide table. Automatic is one at a time up to 200 variables, and a share beyond.',
    default: 'auto',
    choices: [
      { value: 'auto', label: 'Automatic' },
      { value: 'number', label: 'A fixed number' },
      { value: 'share', label: 'A share of those still to go' },
      { value: 'loss', label: 'As many as lose a share of the variance' },
    ],
    advanced: true,
  },
  batchSize: {
    type: 'number',
    label: 'Size of a batch',
    help: 'That number, or that share as a fraction.',
    default: null,
    unset: '1 variable, 0.1 of those still to go, or 0.01 of the variance',
    min: 0,
    aboveMin: true,
    advanced: true,
  },
  deflation: {
    type: 'choice',
    label: 'Deflation',
    help: "How a component is taken out before the next is sought. Schur's also removes all that correlates with its scores.",
    default: 'projection',
    choices: [
      { value: 'projection', label: 'Projection' },
      { value: 'schur', label: 'Schur complement' },
      { value: 'hotelling', label: 'Hotelling' },
    ],
    advanced: true,
  },
} as const satisfies ParamSpecs;
type EliminationParams = ParamsOf<typeof params>;

/** For each component: the size and top eigenvalue at each step, and the variables in the order in which they went. */
const eliminationSchema = modelSchema.extend({
  paths: z.array(z.object({ sizes: integersSchema, values: doublesSchema, dropped: integersSchema })),
});
type EliminationModel = z.infer<typeof eliminationSchema>;

const ONE_BY_ONE = 200;
/** Each step is an eigenproblem on the variables that are left. */
const MAX_STEPS = 5000;

function rulesOf({ rule, batch, batchSize, nonzeros, varianceShare }: EliminationParams, p: number, k: number): Rules {
  const batches = {
    auto: p > ONE_BY_ONE ? { share: 0.1 } : { number: 1 },
    number: { number: batchSize ?? 1 },
    share: { share: batchSize ?? 0.1 },
    loss: { loss: batchSize ?? 0.01 },
  };
  const end =
    nonzeros === null
      ? { share: forComponent(required(varianceShare, 'the plan sets a count or a share'), k) }
      : { count: forComponent(nonzeros, k) };
  return { rule, batch: batches[batch], end };
}

function fitter({ blocks: [block] }: Input) {
  const x = fewerRows(block.x);
  return (candidate: EliminationParams): Fit<EliminationModel, EliminationParams> => {
    const s = new DeflatedCovariance(x, covarianceDivisor(block));
    const model: EliminationModel = { axes: [], paths: [] };
    const fit = { model, objective: 0, iterations: 0, converged: true };
    for (let k = 0; k < Math.min(candidate.components, x.cols) && s.varying().length > 0; k++) {
      const { last, path, converged } = eliminate(s, s.varying(), rulesOf(candidate, x.cols, k));
      const u = vector(x.cols);
      // A variable that is uncorrelated with all the others has a loading of zero, but for rounding.
      last.variables.forEach((j, at) => (u[j] = Math.abs(last.vector[at]) > 1e-11 ? last.vector[at] : 0));
      orient(u);
      model.axes.push(sparseAxis(componentName(k), u));
      model.paths.push({
        sizes: Int32Array.from(path, (step) => step.size),
        values: Float64Array.from(path, (step) => step.value),
        dropped: Int32Array.from(path.flatMap((step) => [...step.dropped])),
      });
      fit.objective += last.value;
      fit.iterations += path.length;
      fit.converged &&= converged;
      s.deflate(candidate.deflation, u);
    }
    const found = model.axes.length;
    return {
      ...fit,
      reached: { components: found },
      warnings: [...countWarnings(model.axes, candidate.nonzeros), ...fewerComponents(candidate.components, found)],
    };
  };
}

function tables({ axes, paths }: EliminationModel, { blocks: [{ x, variableName }] }: Input): Record<string, Table> {
  const ranks = paths.map(({ sizes, dropped }) => new Map(Array.from(dropped, (j, k) => [j, sizes[0] - k])));
  const best = (j: number): number => Math.min(...ranks.map((rank) => rank.get(j) ?? 0));
  const dropped = [...new Set(ranks.flatMap((rank) => [...rank.keys()]))].sort((a, b) => best(a) - best(b) || a - b);
  return {
    factors: tableOf(
      ['component', axes.map((axis) => axis.name)],
      ['eigenvalue', paths.map(({ values }) => values[values.length - 1])],
      ['cumulative variance by projection', projectedVariance(x, axes)],
    ),
    eliminationPath: {
      columns: ['component', 'variables', 'eigenvalue', 'share kept'],
      rows: paths.flatMap(({ sizes, values }, k) =>
        Array.from(sizes, (size, step) => [axes[k].name, size, values[step], values[step] / values[0]]).reverse(),
      ),
    },
    eliminationOrder: tableOf(
      ['variable', dropped.map(variableName)],
      ...axes.map(({ name }, k) => [name, dropped.map((j) => ranks[k].get(j) ?? null)] as const),
    ),
  };
}

export const spcaElimination = defineMethod({
  id: 'spca-elimination',
  family: 'components',
  title: 'Sparse PCA by elimination',
  summary:
    'Drops the least useful variable again and again. It answers "how few variables keep 90% of this component?".',
  citation: 'Wang and Wu (2012)',
  accepts: { covariance: true, sparse: true },
  scale: 'center',
  centres: true,
  params,
  modelSchema: eliminationSchema,
  check({ nonzeros, varianceShare, batch, batchSize }) {
    const refuse = (reason: string): InputError => new InputError(`In spca-elimination, ${reason}.`);
    if (nonzeros !== null && varianceShare !== null) throw refuse('set nonzeros or varianceShare, not both');
    if (batchSize === null) return;
    if (batch === 'auto') throw refuse('batchSize needs a kind of batch. Set batch to number, share or loss');
    if (batch === 'number' ? !Number.isInteger(batchSize) : batchSize >= 1) {
      throw refuse(`with that batch, batchSize must be ${batch === 'number' ? 'a whole number' : 'under 1'}`);
    }
  },
  plan({ blocks: [{ x }] }, { nonzeros, varianceShare, batch, batchSize }) {
    if (batch === 'number' && x.cols / (batchSize ?? 1) > MAX_STEPS) {
      throw new InputError(
        `spca-elimination takes at most ${formatCount(MAX_STEPS)} steps of a fixed size, and there are ` +
          `${formatCount(x.cols)} variables. Raise batchSize, or set batch to share.`,
      );
    }
    return nonzeros === null && varianceShare === null ? { defaults: { nonzeros: readableCount(x.cols) } } : {};
  },
  tuning: null,
  path: 'cold',
  fitter,
  curve: { changes: { varianceShare: null }, most: () => Infinity },
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
  tables,
});
