import { InputError } from '../../api/errors.ts';
import type { ParamsOf } from '../../api/params.ts';
import { formatCount, quoted } from '../../api/words.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { modelSchema, projectAll } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import type { Input } from '../input.ts';
import { ccaFitter, type Starter } from './fitter.ts';
import { forTable, MIN_SAMPLES } from './links.ts';
import { ccaParams, ccaTuning, checkCca, perTable, planCca } from './params.ts';
import { screened, screeningStatistic } from './screen.ts';
import { crossOperator, withFewerRows } from './solver.ts';
import { fusionOf } from './steps.ts';

const params = {
  ...ccaParams,
  screenShare: {
    ...perTable,
    label: 'Share kept by the outcome',
    help: 'With an outcome, only this share of each table, the variables most associated with it, can be selected.',
    unset: '0.2, with an outcome',
    min: 0,
    aboveMin: true,
    max: 1,
  },
  screenSmoothing: {
    ...perTable,
    label: 'Smoothing of the screen',
    help: "In a fused table, how strongly neighbours' associations with the outcome are joined before the best are kept.",
    unset: '2 standard deviations of those associations',
    min: 0,
  },
} as const;
type SccaParams = ParamsOf<typeof params>;

const DEFAULT_SCREEN_SHARE = 0.2;
const DEFAULT_SMOOTHING = 2;

/** The leading singular vectors of what is left of the cross-product. */
const singularStart: Starter = (linked) => {
  const { u, v, values } = truncatedSvd(crossOperator(linked, 0, 1), 1);
  return values.length > 0 ? [u.column(0), v.column(0)] : null;
};

function fitter({ blocks, outcome }: Input, given: SccaParams) {
  if (!outcome) return ccaFitter(blocks, singularStart, null, withFewerRows);
  const screenShare = given.screenShare ?? DEFAULT_SCREEN_SHARE;
  const sides = blocks.map((block, k) => {
    const smoothing = fusionOf(given, k) > 0 ? forTable(given.screenSmoothing ?? DEFAULT_SMOOTHING, k) : 0;
    return screened(block, outcome, forTable(screenShare, k), smoothing);
  });
  const kept = sides.map(({ x }, k) => `${formatCount(x.cols)} of ${quoted(blocks[k].name)}`).join(' and ');
  const notes = [
    `Only the variables most associated with ${quoted(outcome.name)}, by the ${screeningStatistic(outcome)}, could be ` +
      `selected: ${kept}. So the training scores follow that outcome even by chance; test it on held-out scores only.`,
  ];
  const fit = ccaFitter(sides, singularStart, null, withFewerRows);
  return (candidate: SccaParams) => ({ ...fit(candidate), notes, reached: { screenShare } });
}

export const scca = defineMethod({
  id: 'scca',
  family: 'relate',
  title: 'Sparse canonical correlation',
  summary:
    'Finds a few variables in each of two tables whose weighted sums rise and fall together. An outcome can steer the search.',
  citation: 'Witten and Tibshirani (2009)',
  accepts: {
    tables: [2, 2],
    outcome: ['classes', 'number'],
    outcomeOptional: true,
    censored: true,
    ordered: true,
    minSamples: MIN_SAMPLES,
  },
  scale: 'unit',
  centres: true,
  params,
  modelSchema,
  check(given) {
    checkCca(given);
    if (given.screenSmoothing !== null && given.penalty !== 'fused')
      throw new InputError('screenSmoothing belongs to the fused penalty. Set penalty=fused, or leave it out.');
  },
  plan(input, given) {
    if (!input.outcome && (given.screenShare ?? given.screenSmoothing) !== null)
      throw new InputError('Screening needs an outcome. Choose one (--outcome), or leave its settings out.');
    return planCca(input, given);
  },
  tuning: ccaTuning<SccaParams>(),
  path: 'cold',
  fitter,
  apply: (model, blocks) => ({ scores: projectAll(model, blocks) }),
});
