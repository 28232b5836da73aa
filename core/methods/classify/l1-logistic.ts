import type { Doubles } from '../../data/plain.ts';
import { modelSchema, projectAll } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import { deviance } from './measures.ts';
import { decisionFrom, oneAgainstRest, params } from './one-against-rest.ts';

const logSigmoid = (m: number): number => Math.min(m, 0) - Math.log1p(Math.exp(-Math.abs(m)));

/** Each class's own probability, rescaled so that they add up to one. */
function probabilitiesOf(margins: Doubles[]): Doubles[] {
  const shares = margins.map((margin) => margin.map(logSigmoid));
  for (let i = 0; i < shares[0].length; i++) {
    let [largest, sum] = [-Infinity, 0];
    for (const share of shares) largest = Math.max(largest, share[i]);
    for (const share of shares) sum += share[i] = Math.exp(share[i] - largest);
    for (const share of shares) share[i] /= sum;
  }
  return shares;
}

export const l1Logistic = defineMethod({
  id: 'l1-logistic',
  family: 'classify',
  title: 'Lasso logistic regression',
  summary:
    'A short list of variables, with a probability for each sample. A good first choice for dense or sparse tables.',
  citation: 'Bian, Li, Liu and Yang (2013)',
  accepts: { outcome: ['classes'], sparse: true },
  // Unit variance would give the rarest words or peaks of a sparse table the greatest weight.
  scale: { dense: 'unit', sparse: 'none' },
  centres: false,
  params,
  modelSchema,
  ...oneAgainstRest('logistic'),
  tuning: { by: 'folds', rule: 'best', measure: deviance },
  path: 'warm',
  apply(model, blocks) {
    const scores = projectAll(model, blocks);
    const margins = scores.length > 1 ? scores : [scores[0].map((m) => -m), scores[0]];
    return { scores, decision: decisionFrom(scores), probabilities: probabilitiesOf(margins) };
  },
});
