import { z } from 'zod';
import { required } from '../../api/errors.ts';
import type { Table } from '../../api/result.ts';
import { counted, formatPercent } from '../../api/words.ts';
import { doublesSchema } from '../../data/plain.ts';
import type { Cells } from '../../numeric/cells.ts';
import { fusedThreshold } from '../../numeric/fused.ts';
import { type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import { evenSteps, tabulate } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { maxAbs } from '../../numeric/vector.ts';
import { fullWeights, projectAll } from '../axes.ts';
import { type Applied, defineMethod, type Fit, type Plan } from '../contract.ts';
import { tableOf } from '../family.ts';
import type { Block, Input } from '../input.ts';
import { forComponent, readableCount } from '../shared-params.ts';
import { observedCount, observedMeans, shifted } from './centring.ts';
import { completedTable } from './completed.ts';
import {
  addFactors,
  canHideCells,
  decomposer,
  decompositionSchema,
  type FactorOf,
  firstFactorOnly,
} from './decomposition.ts';
import { checkPmd, type PmdParams, pmdParams, usesShare } from './pmd-params.ts';
import { observedSquares } from './residual.ts';
import { type Factor, sparseFactor, toBound } from './sparse-factor.ts';
import { totalSquares } from './variance.ts';

/** The table is approximated by `mean` plus the factors. In a score, a missing cell counts as its variable's mean. */
const pmdSchema = decompositionSchema.extend({ mean: z.number(), variableMeans: doublesSchema });
type PmdModel = z.infer<typeof pmdSchema>;

const DEFAULT_FUSION = 2;

function factorOf({ segments }: Block, given: PmdParams, ...[x, start, k, known]: Parameters<FactorOf>): Factor {
  const { bound, nonzeros, lambda, tolerance, maxIterations } = given;
  const boundOf = (own: number | number[] | null, length: number): number =>
    own === null
      ? Math.max(1, required(given.boundShare, 'the plan sets the share') * Math.sqrt(length))
      : forComponent(own, k);
  const sampleBound = given.orthogonal ? undefined : boundOf(given.sampleBound, x.rows);
  const options = { tolerance, maxIterations, sampleBound, ...known };
  const count = nonzeros === null ? null : { nonzeros: forComponent(nonzeros, k) };
  if (given.penalty === 'l1') return sparseFactor(x, start, count ?? { bound: boundOf(bound, x.cols) }, options);

  const [u, products] = [vector(x.rows), vector(x.cols)];
  x.multiply(start, u);
  toBound(sampleBound)(u);
  x.multiplyTransposed(u, products);
  const unit = maxAbs(products);
  const smooth = (a: Vector): void => fusedThreshold(a, 0, (given.fusion ?? DEFAULT_FUSION) * unit, segments);
  const sparsity = count ?? { threshold: required(lambda, 'the plan sets a penalty or a count') * unit };
  return sparseFactor(x, start, sparsity, { ...options, smooth });
}

const lessMean = (block: Block, mean: number): Block => ({
  ...block,
  x: shifted(block, vector(block.x.cols).fill(mean)),
});

function fitter({ blocks: [block] }: Input, { intercept }: PmdParams) {
  const means = observedMeans(block);
  const counts = tabulate(means.length, (j) => observedCount(block, j));
  const mean = intercept ? total(counts.map((count, j) => count * means[j])) / total(counts) : 0;
  const centred = lessMean(block, mean);
  const between = total(counts.map((count, j) => count * (means[j] - mean) ** 2)) / totalSquares(centred.x);
  const blank = counts.filter((count) => count === 0).length;
  const warnings = [
    ...(between > 0.5
      ? [
          `Differences between the variables' means make up ${formatPercent(between, 0)} of this table, so the first ` +
            'factor mostly describes those. To see how the samples differ, centre the variables (--scale center).',
        ]
      : []),
    ...(blank > 0
      ? [`${counted(blank, 'variable has', 'variables have')} no value, so nothing can be imputed there.`]
      : []),
  ];
  const [decompose, variableMeans] = [decomposer(centred), means.slice()];
  return (candidate: PmdParams): Fit<PmdModel, PmdParams> => {
    const fit = decompose(candidate, (...task) => factorOf(block, candidate, ...task));
    const axes = fit.model.axes.map((axis) => ({ ...axis, intercept: 0 - mean * total(axis.weights) }));
    return {
      ...fit,
      model: { ...fit.model, axes, mean, variableMeans },
      warnings: [...(fit.warnings ?? []), ...warnings],
    };
  };
}

function plan({ blocks: [block] }: Input, given: PmdParams): Plan<PmdParams> {
  const fused = given.penalty === 'fused';
  const open = given.nonzeros === null && (fused ? given.lambda : (given.bound ?? given.boundShare)) === null;
  const defaults: Partial<PmdParams> = fused && given.fusion === null ? { fusion: DEFAULT_FUSION } : {};
  if (!canHideCells(block)) {
    if (open) defaults.nonzeros = readableCount(block.x.cols);
    if (given.boundShare === null && usesShare({ ...given, ...defaults })) defaults.boundShare = 1;
    return { defaults };
  }
  const grid = {
    ...(given.boundShare === null && usesShare(given) && { boundShare: evenSteps(1, 10, 10).map((k) => k / 10) }),
    ...(fused && open && { lambda: [0.01, 0.05, 0.1, 0.15, 0.25, 0.4] }),
  };
  return { grid, defaults };
}

function impute(model: PmdModel, cells: Cells, out: Vector): void {
  addFactors(model, cells, out.fill(model.mean));
}

function apply(model: PmdModel, blocks: Block[]): Applied {
  const [scores, { starts, rows }] = [projectAll(model, blocks), blocks[0].missing];
  model.axes.forEach(({ variables, weights }, k) =>
    variables.forEach((j, s) => {
      for (let e = starts[j]; e < starts[j + 1]; e++) scores[k][rows[e]] += weights[s] * model.variableMeans[j];
    }),
  );
  return { scores };
}

function tables(model: PmdModel, { blocks: [block] }: Input): Record<string, Table> {
  const { axes, factors } = model;
  const squares = totalSquares(lessMean(block, model.mean).x);
  // A least-squares scale lowers the residual sum of squares by the sum of squares of the factor itself.
  const drops = factors.map(
    ({ d, u }, k) => d * d * observedSquares(block, vectorOf(u), fullWeights(axes[k], block.x.cols)),
  );
  const imputed = vector(block.missing.rows.length);
  impute(model, block.missing, imputed);
  return {
    factors: tableOf(
      ['component', axes.map((axis) => axis.name)],
      ['d', factors.map((factor) => factor.d)],
      ['L1 norm', axes.map((axis) => total(axis.weights.map(Math.abs)))],
      ['samples', factors.map(({ u }) => u.filter(Boolean).length)],
      ['share of the sum of squares', drops.map((drop) => drop / squares)],
    ),
    sampleFactors: tableOf(
      ['sample', tabulate(block.x.rows, block.sampleName)],
      ...axes.map(({ name }, k) => [name, factors[k].u] as const),
    ),
    ...(imputed.length > 0 && { completed: completedTable(block, block.missing, imputed) }),
  };
}

export const pmd = defineMethod({
  id: 'pmd',
  family: 'components',
  title: 'Penalised matrix decomposition',
  summary:
    'Finds a few samples and a few variables that stand out together, such as a stretch of chromosome gained by ' +
    'some patients. Fills in missing cells.',
  citation: 'Witten, Tibshirani and Hastie (2009)',
  accepts: { sparse: true, missing: true, ordered: true },
  scale: 'none',
  centres: false,
  params: pmdParams,
  modelSchema: pmdSchema,
  check: checkPmd,
  plan,
  tuning: { by: 'cells', rule: 'one-se', trial: firstFactorOnly, impute },
  path: 'cold',
  fitter,
  curve: { most: () => Infinity },
  apply,
  tables,
});
