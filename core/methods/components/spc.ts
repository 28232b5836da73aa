import { z } from 'zod';
import { InputError, required } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { doublesSchema } from '../../data/plain.ts';
import type { Cells } from '../../numeric/cells.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import type { Vector } from '../../numeric/heap.ts';
import { evenSteps } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { modelSchema, projectAll, sparseAxis } from '../axes.ts';
import { defineMethod, type Fit } from '../contract.ts';
import { tableOf } from '../family.ts';
import type { Input } from '../input.ts';
import { components, forComponent, maxIterations, nonzeros, readableCount, tolerance } from '../shared-params.ts';
import { countWarnings } from './counts.ts';
import { componentName, fewerComponents } from './family.ts';
import { observedScale, Residual } from './residual.ts';
import { type Sparsity, sparseFactor } from './sparse-factor.ts';
import { projectedVariance } from './variance.ts';

const params = {
  components,
  nonzeros: { ...nonzeros, unset: 'Follows from the bound' },
  bound: {
    type: 'number',
    label: 'L1 bound',
    help:
      'The most that the absolute loadings of a component may add up to, from 1 (one variable) to the square root ' +
      'of the number of variables (ordinary PCA). Set this or the number of variables, not both.',
    default: null,
    unset: 'Tuned on hidden cells',
    min: 1,
    perComponent: true,
    tunable: true,
    simpler: 'lower',
    advanced: true,
  },
  orthogonal: {
    type: 'boolean',
    label: 'Orthogonal sample factors',
    help: 'Each component is sought among the patterns over samples that are orthogonal to the earlier ones.',
    default: false,
    advanced: true,
  },
  nonnegative: {
    type: 'boolean',
    label: 'No negative loadings',
    help: 'Each component is then a weighted average of variables that rise together.',
    default: false,
    advanced: true,
  },
  tolerance: tolerance(1e-7, 'A component is finished when a round changes its loadings by less than this in all.'),
  maxIterations: maxIterations(500),
} as const satisfies ParamSpecs;
type SpcParams = ParamsOf<typeof params>;

/** The table is approximated by the sum of d u v', with the v as axes. */
const spcSchema = modelSchema.extend({ factors: z.array(z.object({ d: z.number(), u: doublesSchema })) });
type SpcModel = z.infer<typeof spcSchema>;

/** A residual whose top singular value is under this share of the table's is rounding error. */
const EXHAUSTED = 1e-7;

function sparsityOf({ bound, nonzeros }: SpcParams, k: number): Sparsity {
  if (bound !== null) return { bound: forComponent(bound, k) };
  return { nonzeros: forComponent(required(nonzeros, 'the plan sets a bound or a count'), k) };
}

function fitter({ blocks: [block] }: Input) {
  const first = truncatedSvd(block.x, 1);
  return (candidate: SpcParams): Fit<SpcModel, SpcParams> => {
    const model: SpcModel = { axes: [], factors: [] };
    const fit = { model, objective: 0, iterations: 0, converged: true };
    const residual = new Residual(block);
    for (let k = 0; k < candidate.components; k++) {
      const start = k === 0 ? first : truncatedSvd(residual.operator, 1);
      if (!(start.values[0] > EXHAUSTED * first.values[0])) break;
      const sparsity = sparsityOf(candidate, k);
      const { u, v, d, iterations, converged } = sparseFactor(
        residual.operator,
        start.v.column(0),
        sparsity,
        candidate,
      );
      const [axis, scale] = [sparseAxis(componentName(k), v), observedScale(block, d, u, v)];
      model.axes.push(axis);
      model.factors.push({ d: scale, u: u.slice() });
      fit.objective += d;
      fit.iterations += iterations;
      fit.converged &&= converged;
      if (k + 1 === candidate.components) break;
      if (candidate.orthogonal) residual.projectOut(u);
      else residual.subtract(scale, u, v);
    }
    const found = model.axes.length;
    return {
      ...fit,
      reached: { components: found },
      warnings: [...countWarnings(model.axes, candidate.nonzeros), ...fewerComponents(candidate.components, found)],
    };
  };
}

function impute({ axes, factors }: SpcModel, { starts, rows }: Cells, out: Vector): void {
  factors.forEach(({ d, u }, k) => {
    const { variables, weights } = axes[k];
    for (let s = 0; s < variables.length; s++) {
      for (let e = starts[variables[s]]; e < starts[variables[s] + 1]; e++) out[e] += d * weights[s] * u[rows[e]];
    }
  });
}

/** A bound is scored by its first component, which need not be settled to the last digit for that. */
const trial = (candidate: SpcParams): SpcParams => ({
  ...candidate,
  components: 1,
  tolerance: 1000 * candidate.tolerance,
});

export const spc = defineMethod({
  id: 'spc',
  family: 'components',
  title: 'Sparse principal components',
  summary:
    'PCA in which each component uses a short list of variables, so that an axis can be read. Allows missing cells.',
  citation: 'Witten, Tibshirani and Hastie (2009)',
  accepts: { covariance: true, sparse: true, missing: true },
  scale: 'center',
  centres: true,
  params,
  modelSchema: spcSchema,
  check({ bound, nonzeros }) {
    if (bound !== null && nonzeros !== null) throw new InputError('In spc, set bound or nonzeros, not both.');
  },
  plan({ blocks: [{ x, covariance }] }, { bound, nonzeros }) {
    if (bound !== null || nonzeros !== null) return {};
    // Cells can be hidden only in a table of samples, and hiding zeros would fill a sparse one.
    const canHide = !covariance && x instanceof DenseMatrix && x.cols > 1 && x.rows > 2;
    return canHide
      ? { grid: { bound: evenSteps(1.2, Math.sqrt(x.cols), 10) } }
      : { defaults: { nonzeros: readableCount(x.cols) } };
  },
  tuning: {
    by: 'cells',
    rule: 'one-se',
    refine: true,
    trial,
    impute,
  },
  path: 'cold',
  fitter,
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
  tables: ({ axes, factors }, { blocks: [{ x }] }) => ({
    factors: tableOf(
      ['component', axes.map((axis) => axis.name)],
      ['d', factors.map((factor) => factor.d)],
      ['L1 norm', axes.map((axis) => total(axis.weights.map(Math.abs)))],
      ['cumulative variance by projection', projectedVariance(x, axes)],
    ),
  }),
});
