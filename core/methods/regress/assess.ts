// How a regression did on held-out samples.
import type { Headline, Table } from '../../api/result.ts';
import { formatNumber, listed, quoted } from '../../api/words.ts';
import { mean, total } from '../../numeric/statistics.ts';
import { type Family, type HeldOutFold, tableOf, type Validation } from '../family.ts';
import { overRepeats } from '../held-out.ts';
import { type Estimate, ratioOfTotals } from './metrics.ts';
import { predictedOf, predictionTable, type Response, responsesOf } from './responses.ts';

interface Accuracy {
  name: string;
  rmse: Estimate;
  /** Null when the held-out samples all have one value. */
  q2: Estimate | null;
  /** The RMSE of guessing, in each fold, the mean of its training samples. */
  baseline: number;
}

function transformed({ value, interval }: Estimate, change: (value: number) => number): Estimate {
  const limits = interval?.map(change);
  return { value: change(value), interval: limits ? [Math.min(...limits), Math.max(...limits)] : null };
}

function squaredErrors({ rows, applied }: HeldOutFold, { values }: Response, k: number): Float64Array {
  return predictedOf(applied)[k].map((predicted, i) => (values[rows[i]] - predicted) ** 2);
}

function baselineErrors({ rows }: HeldOutFold, { values }: Response): Float64Array {
  const held = Float64Array.from(rows, (row) => values[row]);
  const guess = (total(values) - total(held)) / (values.length - held.length);
  return held.map((value) => (value - guess) ** 2);
}

function accuracyOf({ folds, samples, subjects }: Validation, response: Response, k: number): Accuracy {
  const { rows, average } = overRepeats(folds, samples.length);
  const observed = Float64Array.from(rows, (row) => response.values[row]);
  const centre = mean(observed);
  // Repeats and further rows of a subject bring no new evidence, so each subject counts once.
  const members = [...Map.groupBy(rows.keys(), (i) => subjects[rows[i]]).values()];
  const bySubject = (values: Float64Array): number[] => members.map((places) => total(places.map((i) => values[i])));
  const errors = bySubject(average((fold) => squaredErrors(fold, response, k)));
  const deviations = bySubject(observed.map((value) => (value - centre) ** 2));
  const sizes = members.map((places) => places.length);
  const varies = observed.some((value) => value !== observed[0]);
  return {
    name: response.name,
    rmse: transformed(ratioOfTotals(errors, sizes), Math.sqrt),
    q2: varies ? transformed(ratioOfTotals(errors, deviations), (ratio) => 1 - ratio) : null,
    baseline: Math.sqrt(mean(average((fold) => baselineErrors(fold, response)))),
  };
}

const shown = (value: number): string => formatNumber(value, 3);

const limitsOf = ({ interval }: Estimate): string =>
  interval ? `95% interval ${shown(interval[0])} to ${shown(interval[1])}` : 'too few samples for an interval';

function metricsOf(name: string, estimate: Estimate | null): Record<string, number> {
  if (!estimate) return {};
  const { value, interval } = estimate;
  return { [name]: value, ...(interval && { [`${name}Lower`]: interval[0], [`${name}Upper`]: interval[1] }) };
}

function responseTable(all: Accuracy[]): Table {
  const columnsOf = (label: string, estimates: (Estimate | null)[]) => [
    [label, estimates.map((each) => each?.value ?? null)] as const,
    [`${label} lower`, estimates.map((each) => each?.interval?.[0] ?? null)] as const,
    [`${label} upper`, estimates.map((each) => each?.interval?.[1] ?? null)] as const,
  ];
  const [errors, shares] = [all.map(({ rmse }) => rmse), all.map(({ q2 }) => q2)];
  return tableOf(
    ['response', all.map(({ name }) => name)],
    ...columnsOf('RMSE', errors),
    ['RMSE of the mean', all.map(({ baseline }) => baseline)],
    ...columnsOf('Q2', shares),
  );
}

function warningsOf(all: Accuracy[]): string[] {
  const doubtful = all.filter(({ q2 }) => !(q2?.interval && q2.interval[0] > 0));
  if (doubtful.length === 0) return [];
  const which = all.length > 1 ? ` of ${listed(doubtful.map(({ name }) => quoted(name)))}` : '';
  const advice = doubtful.length === all.length ? ' Do not rely on the selected variables.' : '';
  return [`The held-out predictions${which} are not clearly better than guessing the mean.${advice}`];
}

export const assess: NonNullable<Family['assess']> = (validation) => {
  const { folds, samples } = validation;
  const responses = responsesOf(validation.outcome);
  const all = responses.map((response, k) => accuracyOf(validation, response, k));
  const [{ name, rmse, q2, baseline }] = all;
  const { rows, average } = overRepeats(folds, samples.length);
  const basis = all.length > 1 ? `${name}, held out` : 'Held out';
  const headline = (label: string, estimate: Estimate, guessing: string): Headline => ({
    label,
    value: estimate.value,
    format: 'number',
    detail: `${basis}; ${limitsOf(estimate)}; guessing the mean would score ${guessing}`,
  });
  return {
    summary: [
      `On held-out samples it predicts ${name} with a root mean squared error (RMSE) of ${shown(rmse.value)} ` +
        `(${limitsOf(rmse)}), where guessing the mean would score ${shown(baseline)}.` +
        (q2 ? ` Q², the share of the variance that it predicts, is ${shown(q2.value)} (${limitsOf(q2)}).` : ''),
    ],
    headlines: [...(q2 ? [headline('Q²', q2, '0 at best')] : []), headline('RMSE', rmse, shown(baseline))],
    warnings: warningsOf(all),
    procedure: [
      'Q² is 1 less the ratio of the squared held-out errors to the squared deviations from the overall mean of the ' +
        'held-out samples; repeats are averaged as squared errors. The guess that RMSE is compared with is the mean of ' +
        "each fold's training samples. The intervals use the delta method on the log scale, with Student's t and each " +
        'subject counted once; they treat held-out errors as independent, so they are approximate.',
    ],
    metrics: { ...metricsOf('rmse', rmse), ...metricsOf('q2', q2), baselineRmse: baseline },
    tables: {
      predictions: predictionTable(
        Array.from(rows, (row) => samples[row]),
        responses.map((_, k) => average((fold) => predictedOf(fold.applied)[k])),
        responses.map((each) => ({ ...each, values: Float64Array.from(rows, (row) => each.values[row]) })),
        'held out',
      ),
      ...(all.length > 1 && { responses: responseTable(all) }),
    },
    foldScores: { RMSE: folds.map((fold) => Math.sqrt(mean(squaredErrors(fold, responses[0], 0)))) },
  };
};
