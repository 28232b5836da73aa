import type { Doubles } from '../../data/plain.ts';
import { projectAll } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import { softmax } from './decisions.ts';
import { deviance, logLoss, meanLoss } from './measures.ts';
import { decisionFrom, oneAgainstRest } from './one-against-rest.ts';

const logSigmoid = (m: number): number => Math.min(m, 0) - Math.log1p(Math.exp(-Math.abs(m)));

function complementary(margin: Doubles): Doubles[] {
  const [first, second] = [new Float64Array(margin.length), new Float64Array(margin.length)];
  for (let i = 0; i < margin.length; i++) {
    const odds = Math.exp(-Math.abs(margin[i]));
    (margin[i] > 0 ? second : first)[i] = 1 / (1 + odds);
    (margin[i] > 0 ? first : second)[i] = odds / (1 + odds);
  }
  return [first, second];
}

/** Each class's own probability, rescaled so that they add up to one. */
const probabilitiesOf = (margins: Doubles[]): Doubles[] => softmax(margins.map((margin) => margin.map(logSigmoid)));

export const l1Logistic = defineMethod({
  id: 'l1-logistic',
  family: 'classify',
  title: 'Lasso logistic regression',
  summary:
    'A short list of variables, with a probability for each sample. A good first choice for dense or sparse tables.',
  citation: 'Bian, Li, Liu and Yang (2013)',
  ...oneAgainstRest('logistic', { ...deviance, score: (rows) => meanLoss(logLoss, rows, rows.model.balanced) }),
  apply(model, blocks) {
    const scores = projectAll(model, blocks);
    const probabilities = scores.length > 1 ? probabilitiesOf(scores) : complementary(scores[0]);
    return { scores, decision: decisionFrom(scores), probabilities };
  },
});
