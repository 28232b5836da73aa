// From settings to sparse covariance matrices: the penalty, the default grid and the fit.
import { formatNumber, quoted } from '../../api/words.ts';
import { Cholesky } from '../../numeric/cholesky.ts';
import { rowGroups } from '../../numeric/dca/groups.ts';
import type { CountPenalty } from '../../numeric/dca/penalty.ts';
import { SURROGATES } from '../../numeric/dca/surrogates.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { packedLength } from '../../numeric/gaussian-loss.ts';
import { logSteps, range } from '../../numeric/sequences.ts';
import { sparseCovariance } from '../../numeric/sparse-covariance.ts';
import { mean } from '../../numeric/statistics.ts';
import { type Fit, type Plan, Unsolvable } from '../contract.ts';
import { capNotes } from '../dca-params.ts';
import { type CovarianceParams, isJoint, isLasso, isNested } from './covariance-params.ts';
import { networkOf, type Networks, networksOf } from './model.ts';
import { isSingular, type Sample } from './moments.ts';

/** Stands in where a covariance matrix does not say how many samples it came from. */
const USUAL_SIZE = 200;
const RIDGES = [0.3, 0.1];
const STRONGEST = 3;

export type Tuned = Pick<CovarianceParams, 'lambda' | 'ridge' | 'sharpness' | 'mixing'>;

const sizesOf = ({ parts }: Sample): number[] => parts.map(({ size }) => size ?? USUAL_SIZE);
const rounded = (value: number): number => Number(value.toPrecision(2));

/** Entries past the cap start unpenalised, so the cap is put above what noise gives a correlation, or a sum of them. */
function sharpnessOf(sample: Sample, { penalty, sharpness }: CovarianceParams): number {
  if (isLasso(penalty)) return 1;
  const pooled = isJoint(penalty) ? sample.parts.length : 1;
  const slope = Math.min(8, Math.sqrt(mean(sizesOf(sample)) / pooled) / 3) / sample.unit;
  return sharpness ?? rounded(isNested(penalty) ? Math.sqrt(slope) : penalty === 'exponential' ? 2 * slope : slope);
}

const mixingOf = ({ penalty, mixing }: CovarianceParams): number =>
  mixing ?? (penalty === 'l0-l20' || penalty === 'l1-l21' ? 0.5 : 0);

/** Folds and half samples must be clear of singular too. */
const needsRidge = ({ parts }: Sample): boolean =>
  parts.some((part) => (part.size ?? Infinity) <= 2 * (part.covariance.rows + 1) || isSingular(part));

/** `count` thresholds, from one that leaves little but the entries past the cap down to the level of noise. */
export function covariancePlan(
  sample: Sample,
  params: CovarianceParams,
  count: number,
  tuneRidge: boolean,
): Plan<Tuned> {
  const slope = sharpnessOf(sample, params) ** (isNested(params.penalty) ? 2 : 1);
  const weakest = Math.max(0.03, 2 / Math.sqrt(mean(sizesOf(sample)) + 1));
  const lambda = logSteps(STRONGEST, weakest, count).map((threshold) => rounded(threshold / sample.unit / slope));
  const grid = {
    ...(params.lambda === null && { lambda }),
    ...(params.ridge === null && tuneRidge && needsRidge(sample) && { ridge: RIDGES }),
  };
  return { grid };
}

function penaltyOf(sample: Sample, params: CovarianceParams): CountPenalty {
  const { penalty, penaliseDiagonal } = params;
  const [p, count] = [sample.parts[0].covariance.rows, sample.parts.length];
  const shape = isLasso(penalty) ? 'l1' : penalty === 'exponential' ? penalty : 'capped';
  const plain: CountPenalty = {
    lambda: params.lambda ?? 0,
    surrogate: SURROGATES[shape](sharpnessOf(sample, params)),
    scheme: penalty === 'l00-reweighted' ? 'reweighted' : 'perturbed',
  };
  if (!isJoint(penalty) && penaliseDiagonal) return plain;
  const groupOf = range(packedLength(p)).map((entry) => (penaliseDiagonal ? entry : entry - p));
  const size = isNested(penalty) ? 'nested' : penalty === 'l0-l20' || penalty === 'l1-l21' ? 'l2' : 'l1';
  return { ...plain, grouping: { groups: rowGroups(groupOf, count), size, mixing: mixingOf(params) } };
}

/** The settings with those that were left to the data filled in. */
export function settled<P extends CovarianceParams>(sample: Sample, params: P): P & { ridge: number } {
  const { penalty } = params;
  return {
    ...params,
    ridge: params.ridge ?? (needsRidge(sample) ? RIDGES[0] : 0),
    sharpness: isLasso(penalty) ? null : sharpnessOf(sample, params),
    ...(isJoint(penalty) && !isNested(penalty) && { mixing: mixingOf(params) }),
  };
}

export const ridgeNotes = (ridge: number): string[] =>
  ridge > 0
    ? [
        `A ridge of ${formatNumber(ridge)} times the mean variance was added to every variance, and stays in the estimate. That weakens the correlations, most of all for a variable that varies little.`,
      ]
    : [];

/** One fit of all the sample's parts, each weighted by its size over the mean size. */
export function fitCovariances(sample: Sample, given: CovarianceParams): Fit<Networks, Tuned> {
  const { parts, unit } = sample;
  const params = settled(sample, given);
  const { ridge, solver, floor, sharpness, mixing } = params;
  const sizes = sizesOf(sample);
  const terms = parts.map((part, k) => {
    const covariance = DenseMatrix.from(part.covariance);
    for (let j = 0; j < covariance.rows; j++) covariance.set(j, j, covariance.get(j, j) + ridge * unit);
    if (isSingular({ covariance })) {
      throw new Unsolvable(
        `The covariance matrix${part.name === null ? '' : ` of ${quoted(part.name)}`} is singular: there are too few ` +
          'samples, or constant or duplicate variables. Raise the ridge, or leave it unset.',
      );
    }
    return { covariance, rows: part.rows, weight: sizes[k] / mean(sizes) };
  });
  const solved = sparseCovariance({ terms, penalty: penaltyOf(sample, params), solver, floor, unit }, params);
  if (!solved) {
    throw new Unsolvable(
      `At lambda = ${formatNumber(params.lambda ?? 0)} no positive definite estimate was reached. Use unit scaling, or raise the ridge.`,
    );
  }
  const { estimates, ...run } = solved;
  const networks = estimates.map((estimate, k) =>
    networkOf(parts[k], estimate, new Cholesky(estimate).logDeterminant()),
  );
  return {
    ...run,
    model: networksOf('covariance', networks),
    reached: { ridge, sharpness, ...(mixing !== undefined && { mixing }) },
    notes: [
      ...ridgeNotes(ridge),
      ...(params.penalty === 'capped' && sharpness !== null
        ? capNotes(
            { penalty: 'capped', sharpness, scheme: 'perturbed' },
            networks.map(({ values }) => values),
            'edge',
          )
        : []),
    ],
  };
}
