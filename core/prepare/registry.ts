import type { StepDescription } from '../api/catalogue.ts';
import { InputError } from '../api/errors.ts';
import { namedSpecs } from '../api/params.ts';
import { quoted } from '../api/words.ts';
import type { Step } from './step.ts';
import { removeBatch, removeCovariates } from './steps/adjust.ts';
import { baseline } from './steps/baseline.ts';
import { missingShare, mostVariable, nearConstant } from './steps/filters.ts';
import { imputeKnn } from './steps/impute-knn.ts';
import { imputeHalfMin, imputeMedian } from './steps/impute.ts';
import { median, pqn, total } from './steps/normalise.ts';
import { quantile } from './steps/quantile.ts';
import { axisRange } from './steps/range.ts';
import { savgol } from './steps/savgol.ts';
import { msc, snv } from './steps/scatter.ts';
import { clr, log, log1p, sqrt } from './steps/transforms.ts';

export const STEPS: readonly Step[] = [
  missingShare,
  nearConstant,
  mostVariable,
  imputeMedian,
  imputeHalfMin,
  imputeKnn,
  total,
  median,
  pqn,
  quantile,
  log,
  log1p,
  sqrt,
  clr,
  axisRange,
  snv,
  msc,
  savgol,
  baseline,
  removeCovariates,
  removeBatch,
];

export function stepById(id: string): Step {
  const step = STEPS.find((each) => each.id === id);
  if (step) return step;
  throw new InputError(
    `There is no preparation step ${quoted(id)}. The steps are ${STEPS.map((s) => s.id).join(', ')}.`,
  );
}

export function describeStep({ id, title, group, summary, params }: Step): StepDescription {
  return { id, title, group, summary, params: namedSpecs(params) };
}
