import { projectAll } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import { balancedError } from './measures.ts';
import { decisionFrom, oneAgainstRest } from './one-against-rest.ts';

export const l1Svm = defineMethod({
  id: 'l1-svm',
  family: 'classify',
  title: 'Sparse support vector machine',
  summary:
    'A short list of variables that keeps the groups a margin apart, for dense or sparse tables. It gives no probabilities.',
  citation: 'Bian, Li, Liu and Yang (2013)',
  ...oneAgainstRest('squared-hinge', balancedError),
  apply(model, blocks) {
    const scores = projectAll(model, blocks);
    return { scores, decision: decisionFrom(scores) };
  },
});
