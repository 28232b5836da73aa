// The least variable weighted average of the variables, and its test on later rows (Phan, 2016, section 4.3.4.2).
import { InputError } from '../../api/errors.ts';
import type { ParamsOf, ParamSpecs } from '../../api/params.ts';
import { counted, formatCount, formatNumber, quoted } from '../../api/words.ts';
import { Cholesky } from '../../numeric/cholesky.ts';
import { asDense, DenseMatrix } from '../../numeric/dense.ts';
import { scope, vector, vectorOf } from '../../numeric/heap.ts';
import { columnSquares } from '../../numeric/matrix.ts';
import { range, tabulate } from '../../numeric/sequences.ts';
import { indexOfMax, mean, standardDeviation, total } from '../../numeric/statistics.ts';
import { type FinalFit, type Findings, mergeFindings, tableOf } from '../family.ts';
import type { Block } from '../input.ts';
import type { CovarianceParams } from './covariance-params.ts';
import { fitCovariances } from './covariances.ts';
import { matrixOf, type Networks } from './model.ts';
import { isSingular, momentsOf, singleSample } from './moments.ts';
import { spreadOf } from './tables.ts';
import { heldOutLoss } from './tuning.ts';

export const portfolioParams = {
  portfolio: {
    type: 'boolean',
    label: 'Minimum-variance weights',
    help: 'Also finds the weighted average of the variables that varies least, as for assets or for instruments that measure one thing. They must share their units, and a weight may be negative.',
    default: false,
    advanced: true,
  },
  backtests: {
    type: 'integer',
    label: 'Back-tests',
    help: 'Tests those weights this many times, each starting one row later. The rows must be in time order: one window trains, the next tunes, and later rows test.',
    default: 0,
    min: 0,
    max: 1000,
    advanced: true,
  },
  window: {
    type: 'integer',
    label: 'Rows in a window',
    help: 'Used only by back-tests: the rows to train on, and as many again to tune on.',
    default: 50,
    min: 5,
    advanced: true,
  },
} as const satisfies ParamSpecs;
type PortfolioParams = ParamsOf<typeof portfolioParams>;

const FEWEST_TEST_ROWS = 2;

export function checkBacktest({ x, covariance }: Block, { backtests, window }: PortfolioParams): void {
  const needed = 2 * window + backtests - 1 + FEWEST_TEST_ROWS;
  if (backtests === 0 || (!covariance && x.rows >= needed)) return;
  throw new InputError(
    covariance
      ? 'A back-test needs samples in time order, and a covariance matrix has none. Set backtests=0.'
      : `With a window of ${window}, ${counted(backtests, 'back-test')} would need ${formatCount(needed)} samples, and there are ${formatCount(x.rows)}. Lower window or backtests.`,
  );
}

/** Sigma^-1 1 / (1' Sigma^-1 1), for Sigma = D S D with the spreads in D. */
function leastVariance(scaled: DenseMatrix, spreads: number[]): { weights: number[]; risk: number } {
  const solved = vectorOf(spreads.map((spread) => 1 / spread));
  new Cholesky(scaled).solve(solved);
  const raw = spreads.map((spread, j) => solved[j] / spread);
  const sum = total(raw);
  return { weights: raw.map((weight) => weight / sum), risk: Math.sqrt(1 / sum) };
}

function refuseConstants(block: Block, variances: ArrayLike<number>, where: string): void {
  const j = Array.from(variances).indexOf(0);
  if (j < 0) return;
  throw new InputError(
    `${quoted(block.variableName(j))} is constant${where}, so it would take all the weight. Leave it out.`,
  );
}

/** Nothing about the later rows reaches the weights: the window is standardised afresh. */
function backtest(block: Block, candidates: CovarianceParams[], first: number, window: number, tested: number) {
  const [x, p] = [asDense(block.x), block.x.cols];
  const rowsFrom = (start: number, count: number): DenseMatrix =>
    DenseMatrix.fromColumns(tabulate(p, (j) => tabulate(count, (i) => block.unscaled(x.get(start + i, j), j))));
  const [train, tune, test] = [
    rowsFrom(first, window),
    rowsFrom(first + window, window),
    rowsFrom(first + 2 * window, tested),
  ];
  const { mean: centres, squares } = train.moments();
  refuseConstants(block, squares, ` in the window from ${quoted(block.sampleName(first))}`);
  const spreads = Array.from(squares, (sum) => Math.sqrt(sum / (window - 1)));
  for (const part of [train, tune]) part.shiftAndScale(centres, vectorOf(spreads.map((spread) => 1 / spread)));

  const moments = momentsOf(train, range(window));
  const fits = candidates.map((candidate) => scope(() => fitCovariances(singleSample(moments), candidate)));
  const held = { applied: { scores: [] }, blocks: [{ ...block, x: tune }], outcome: null, population: null };
  const best = indexOfMax(fits.map(({ model }) => -heldOutLoss.score({ ...held, model })));
  const realised = (weights: number[]): { total: number; risk: number } => {
    const series = vector(tested);
    test.multiply(vectorOf(weights), series);
    return { total: total(series), risk: standardDeviation(series) };
  };
  return {
    ...realised(leastVariance(matrixOf(fits[best].model.networks[0]), spreads).weights),
    lambda: candidates[best].lambda,
    converged: fits[best].converged,
    plainRisk: isSingular(moments) ? null : realised(leastVariance(moments.covariance, spreads).weights).risk,
    evenRisk: realised(spreads.map(() => 1 / p)).risk,
  };
}

function backtestFindings(
  block: Block,
  candidates: CovarianceParams[],
  { backtests, window }: PortfolioParams,
): Findings {
  const tested = block.x.rows - 2 * window - (backtests - 1);
  const tests = tabulate(backtests, (first) => scope(() => backtest(block, candidates, first, window, tested)));
  const [risk, evenRisk] = [mean(tests.map((test) => test.risk)), mean(tests.map((test) => test.evenRisk))];
  const unconverged = tests.filter(({ converged }) => !converged).length;
  return {
    summary: [
      `On later rows, in ${counted(backtests, 'back-test')}, the weighted average had a standard deviation of ` +
        `${formatNumber(risk, 3)}; with equal weights it was ${formatNumber(evenRisk, 3)}.`,
    ],
    warnings: unconverged > 0 ? [`The fit did not converge in ${counted(unconverged, 'back-test')}.`] : [],
    procedure: [
      `Each back-test standardised and fitted ${counted(window, 'row')}, chose among the candidates on the next ` +
        `${window}, and was tested on the ${formatCount(tested)} after those. The tests overlap, so they are not ` +
        'independent, and any preparation steps were learned from all the rows.',
    ],
    metrics: { backtestRisk: risk, backtestReturn: mean(tests.map((test) => test.total)) },
    tables: {
      backtest: tableOf(
        ['first sample', tests.map((_, first) => block.sampleName(first))],
        ['lambda', tests.map((test) => test.lambda)],
        ['summed return', tests.map((test) => test.total)],
        ['risk', tests.map((test) => test.risk)],
        ['summed return over risk', tests.map((test) => (test.risk > 0 ? test.total / test.risk : null))],
        ['risk from the sample covariance', tests.map((test) => test.plainRisk)],
        ['risk of equal weights', tests.map((test) => test.evenRisk)],
      ),
    },
  };
}

export function portfolioFindings(
  final: FinalFit & { model: Networks; params: CovarianceParams & PortfolioParams },
): Findings {
  const { model, params, path, input } = final;
  const [block] = input.blocks;
  refuseConstants(block, columnSquares(block.x), '');
  const spreads = tabulate(block.x.cols, (j) => spreadOf(block, j));
  const { weights, risk } = leastVariance(matrixOf(model.networks[0]), spreads);
  const candidates = path.candidates.map((candidate) => ({ ...params, ...candidate }));
  return mergeFindings(
    {
      summary: [
        `By this estimate, the least variable weighted average has a standard deviation of ${formatNumber(risk, 3)}.`,
      ],
      metrics: { portfolioRisk: risk },
      tables: { portfolio: tableOf(['variable', weights.map((_, j) => block.variableName(j))], ['weight', weights]) },
    },
    params.backtests > 0 ? backtestFindings(block, candidates, params) : {},
  );
}
