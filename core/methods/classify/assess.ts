// How a classifier did on held-out samples.
import type { Headline, Table } from '../../api/result.ts';
import { formatPercent } from '../../api/words.ts';
import type { Doubles } from '../../data/plain.ts';
import { tabulate } from '../../numeric/sequences.ts';
import { mean } from '../../numeric/statistics.ts';
import type { Applied } from '../contract.ts';
import { type Family, type HeldOutFold, tableOf, type Validation } from '../family.ts';
import { overRepeats } from '../held-out.ts';
import { type Classes, classesOf, outcomeAt } from '../input.ts';
import { decisionOf, lead, predictedClasses } from './decisions.ts';
import {
  areaOf,
  balancedAccuracy,
  confusionMatrix,
  meanShareInterval,
  recalls,
  rocCorners,
  sensitivities,
} from './metrics.ts';
import { predictionTable } from './predictions.ts';

function confusionOf(folds: HeldOutFold[], { classes, values }: Classes): number[][] {
  const observed = folds.flatMap(({ rows }) => Array.from(rows, (row) => values[row]));
  const predicted = folds.flatMap(({ applied }) => [...predictedClasses(decisionOf(applied))]);
  return confusionMatrix(observed, predicted, classes.length);
}

const ROC_STEPS = 100;

/** Curves are drawn within folds, since the scores of different models are not on one scale (Fawcett, 2006). */
function rocOf(folds: HeldOutFold[], { classes, values }: Classes): { areas: number[]; table: Table } {
  // Of more than two classes, each stands against the rest.
  const byClass = (classes.length === 2 ? [1] : [...classes.keys()]).map((k) => {
    const curves = folds.map(({ rows, applied }) => {
      const scores = (classes.length > 2 && applied.probabilities?.[k]) || lead(decisionOf(applied), k);
      return rocCorners(
        scores,
        Array.from(rows, (row) => values[row] === k),
      );
    });
    const areas = curves.map(areaOf);
    const lines = curves.filter((_, f) => Number.isFinite(areas[f])).map((curve) => sensitivities(curve, ROC_STEPS));
    const averaged = lines.at(0)?.map((_, step) => mean(lines.map((line) => line[step])));
    return { areas, columns: averaged ? [[classes[k], averaged] as const] : [] };
  });
  return {
    areas: folds.map((_, f) => mean(byClass.map(({ areas }) => areas[f]).filter(Number.isFinite))),
    table: tableOf(
      ['false positive rate', tabulate(ROC_STEPS + 1, (step) => step / ROC_STEPS)],
      ...byClass.flatMap(({ columns }) => columns),
    ),
  };
}

/** Each sample's values, averaged over the times that it was held out. */
function averaged(folds: HeldOutFold[], samples: number): { rows: Int32Array; applied: Applied } {
  const { rows, average } = overRepeats(folds, samples);
  const each = (pick: (applied: Applied) => Doubles[] | undefined): Doubles[] | undefined =>
    pick(folds[0].applied)?.map((_, k) => average((fold) => pick(fold.applied)?.[k] ?? []));
  return { rows, applied: { scores: [], decision: each(decisionOf), probabilities: each((a) => a.probabilities) } };
}

function sampleTables({ folds, samples }: Validation, outcome: Classes) {
  const { rows, applied } = averaged(folds, samples.length);
  const names = Array.from(rows, (row) => samples[row]);
  const leads = outcome.classes.map((name, k) => {
    const values = Array.from(lead(decisionOf(applied), k), (value) => (Number.isFinite(value) ? value : null));
    return [name, values] as const;
  });
  return {
    predictions: predictionTable(names, applied, classesOf(outcomeAt(outcome, rows)), 'held out'),
    heldOutScores: tableOf(['sample', names], ...(leads.length === 2 ? leads.slice(1) : leads)),
  };
}

export const assess: NonNullable<Family['assess']> = (validation) => {
  const { folds, subjects } = validation;
  const outcome = classesOf(validation.outcome);
  const { classes, values } = outcome;
  const confusion = confusionOf(folds, outcome);
  const rates = recalls(confusion);
  const tested = [...classes.keys()].filter((k) => Number.isFinite(rates[k]));
  const [balanced, chance] = [balancedAccuracy(confusion), 1 / tested.length];

  // Repeats and further rows of a subject bring no new evidence, so each subject counts once.
  const seen = tabulate(classes.length, () => new Set<number>());
  for (const fold of folds) for (const row of fold.rows) seen[values[row]].add(subjects[row]);
  const [lower, upper] = meanShareInterval(
    tested.map((k) => rates[k]),
    tested.map((k) => seen[k].size),
  );
  const interval = `95% interval ${formatPercent(lower, 0)} to ${formatPercent(upper, 0)}`;
  const guessing = `guessing would score ${formatPercent(chance, 0)}`;

  const { areas, table: roc } = rocOf(folds, outcome);
  const auc = mean(areas.filter(Number.isFinite));
  const binary = classes.length === 2 && tested.length === 2;
  const share = (label: string, value: number, detail: string): Headline => ({
    label,
    value,
    format: 'percent',
    detail,
  });
  const headlines = [share('Balanced accuracy', balanced, `Held out; ${interval}; ${guessing}`)];
  if (Number.isFinite(auc)) {
    headlines.push({
      label: 'AUC',
      value: auc,
      format: 'number',
      detail: `Held out${folds.length > 1 ? ', mean over folds' : ''}; guessing would score 0.5`,
    });
  }
  if (binary) {
    headlines.push(share('Sensitivity', rates[1], `Held-out ${classes[1]} samples recognised`));
    headlines.push(share('Specificity', rates[0], `Held-out ${classes[0]} samples recognised`));
  }
  return {
    summary: [
      `On held-out samples its balanced accuracy is ${formatPercent(balanced)} (${interval}), where ${guessing}.`,
    ],
    headlines,
    warnings: [
      ...(lower > chance
        ? []
        : ['The held-out accuracy is not clearly better than guessing. Do not rely on the selected variables.']),
      ...(Number.isFinite(auc)
        ? []
        : ['No fold held out two classes at once, so there is no AUC. Use fewer folds to get one.']),
    ],
    procedure: [
      'Balanced accuracy is the mean share of each class that was recognised. Its interval combines a Wilson interval ' +
        'for each class (Zou, Huang and Zhang, 2009); it treats held-out predictions as independent, so it is approximate.',
    ],
    metrics: {
      balancedAccuracy: balanced,
      balancedAccuracyLower: lower,
      balancedAccuracyUpper: upper,
      chance,
      ...(Number.isFinite(auc) && { auc }),
      ...(binary && { sensitivity: rates[1], specificity: rates[0] }),
    },
    tables: {
      ...sampleTables(validation, outcome),
      ...(Number.isFinite(auc) && { roc }),
      confusion: { columns: ['observed', ...classes], rows: confusion.map((row, k) => [classes[k], ...row]) },
    },
    foldScores: {
      'balanced accuracy': folds.map((fold) => balancedAccuracy(confusionOf([fold], outcome))),
      AUC: areas.map((area) => (Number.isFinite(area) ? area : null)),
    },
  };
};
