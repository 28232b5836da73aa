// The settings that every method on the DCA loop has.
import type { ParamsOf, ParamSpecs } from '../api/params.ts';
import { counted, formatCount, formatNumber } from '../api/words.ts';
import type { CountPenalty } from '../numeric/dca/penalty.ts';
import { SURROGATES } from '../numeric/dca/surrogates.ts';

export const dcaLambda = {
  type: 'number',
  label: 'Penalty',
  help: 'A larger penalty keeps fewer variables.',
  default: null,
  unset: 'Tuned by cross-validation',
  min: 0,
  tunable: true,
  logScale: true,
  simpler: 'higher',
  advanced: false,
} as const;

export const dcaParams = {
  penalty: {
    type: 'choice',
    label: 'Shape of the penalty',
    help: 'The lasso shrinks large weights along with small ones. The other two stop growing once a weight is clearly not zero, so they come closer to counting variables.',
    default: 'capped',
    choices: [
      { value: 'capped', label: 'Capped' },
      { value: 'exponential', label: 'Exponential' },
      { value: 'l1', label: 'Lasso (L1), for comparison' },
    ],
    advanced: false,
  },
  sharpness: {
    type: 'number',
    label: 'Sharpness',
    help: 'A weight above 1 / sharpness escapes shrinkage, so the variables should be standardised. Near zero the penalty is a lasso of strength lambda times sharpness.',
    default: 5,
    min: 0,
    aboveMin: true,
    advanced: true,
  },
  scheme: {
    type: 'choice',
    label: 'Scheme',
    help: 'How each round approximates the penalty. They usually agree, but only the perturbed scheme keeps zeros inside a group that has escaped shrinkage.',
    default: 'perturbed',
    choices: [
      { value: 'perturbed', label: 'Perturbed' },
      { value: 'reweighted', label: 'Reweighted' },
    ],
    advanced: true,
  },
} as const satisfies ParamSpecs;
type DcaParams = ParamsOf<typeof dcaParams>;

export const DCA_TOLERANCE =
  'A fit is finished when a round changes the weights or the objective by less than this share of one plus their size.';

export const penaltyOf = ({ penalty, sharpness, scheme }: DcaParams, lambda: number): CountPenalty => ({
  lambda,
  surrogate: SURROGATES[penalty](sharpness),
  scheme,
});

/** Says how many of the sizes that the penalty measures, those of weights or of groups, passed its cap. */
export function capNotes({ penalty, sharpness }: DcaParams, lists: ArrayLike<number>[], what = 'weight'): string[] {
  let [count, passed] = [0, 0];
  for (const sizes of lists) {
    count += sizes.length;
    for (let k = 0; k < sizes.length; k++) passed += Number(sharpness * Math.abs(sizes[k]) >= 1);
  }
  if (penalty !== 'capped' || count === 0) return [];
  const cap = `the cap of ${formatNumber(1 / sharpness)}`;
  return [
    passed > 0
      ? `${formatCount(passed)} of ${counted(count, `selected ${what}`)} passed ${cap} and escaped shrinkage.`
      : `No ${what} reached ${cap}, so the penalty acted as a lasso.`,
  ];
}
