import { required } from '../../api/errors.ts';
import { counted, formatCount, listed } from '../../api/words.ts';
import { pathTable } from '../coefficient-path.ts';
import type { Family } from '../family.ts';
import { classesOf } from '../input.ts';
import { assess } from './assess.ts';
import { decisionOf, predictedClasses } from './decisions.ts';
import { balancedAccuracy, confusionMatrix } from './metrics.ts';
import { predictionTable } from './predictions.ts';

export const classify: Family = {
  description: {
    id: 'classify',
    question: 'What tells my groups apart?',
    summary: 'Finds the variables that separate known groups, and tests them on samples that were held out.',
    recommended: 'l1-logistic',
  },
  yardstick: {
    metric: 'balancedAccuracy',
    label: 'balanced accuracy',
    better: 'higher',
    format: 'percent',
    interval: ['balancedAccuracyLower', 'balancedAccuracyUpper'],
    foldColumn: 'balanced accuracy',
  },
  describe(final) {
    const { input, samples, selected } = final;
    const outcome = classesOf(input.outcome);
    const applied = required(final.applied, 'a classifier is fitted on samples');
    const confusion = confusionMatrix(outcome.values, predictedClasses(decisionOf(applied)), outcome.classes.length);
    return {
      summary: [
        `The model uses ${formatCount(selected)} of ${counted(input.blocks[0].x.cols, 'variable')} to tell ` +
          `${listed(outcome.classes)} apart.`,
      ],
      metrics: { trainingBalancedAccuracy: balancedAccuracy(confusion) },
      tables: { predictions: predictionTable(samples, applied, outcome, 'training'), ...pathTable(final) },
    };
  },
  assess,
};
