// Finds the columns that a recipe gives a part to.
import type { OutcomeKind } from '../api/catalogue.ts';
import { InputError } from '../api/errors.ts';
import { counted, listed, quoted } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';
import { labelNumber, levelsOf } from '../data/levels.ts';
import { storedColumn } from '../data/stored-matrix.ts';
import type { Classes, Outcome } from '../methods/input.ts';
import { tally } from '../numeric/statistics.ts';

export type Labelling = (string | null)[];

const IMBALANCE = 5;

export const annotationNames = (datasets: Dataset[]): string[] => [
  ...new Set(datasets.flatMap((dataset) => dataset.sampleAnnotations.map(({ name }) => name))),
];

export const hasColumn = (datasets: Dataset[], name: string): boolean =>
  annotationNames(datasets).includes(name) || datasets.some(({ variableNames }) => variableNames.includes(name));

/** The values of an annotation or a variable for the named samples, from the first dataset that has it. */
export function columnValues(datasets: Dataset[], name: string, samples: string[]): Labelling {
  for (const { sampleAnnotations, variableNames, sampleNames, matrix, kind } of datasets) {
    const j = kind === 'samples' ? variableNames.indexOf(name) : -1;
    const values =
      sampleAnnotations.find((annotation) => annotation.name === name)?.values ??
      (j < 0 ? null : Array.from(storedColumn(matrix, j), (value) => (Number.isNaN(value) ? null : String(value))));
    if (!values) continue;
    const bySample = new Map(sampleNames.map((sample, i) => [sample, values[i]]));
    return samples.map((sample) => bySample.get(sample) ?? null);
  }
  const known = annotationNames(datasets).map(quoted);
  throw new InputError(
    `There is no column ${quoted(name)} in ${listed(datasets.map((dataset) => quoted(dataset.name)))}. ` +
      (known.length > 0 ? `The label columns are ${listed(known, 10)}.` : 'No column holds labels.'),
  );
}

function classesFrom(name: string, labels: Labelling, positive: string | null): Classes {
  const classes = levelsOf(labels);
  if (classes.length > Math.max(10, labels.length / 2)) {
    throw new InputError(
      `${quoted(name)} has ${counted(classes.length, 'different value')} among ${counted(labels.length, 'sample')}, ` +
        'so it is a measurement or an ID rather than groups. Choose another outcome.',
    );
  }
  if (positive !== null) {
    const found = classes.findIndex((level) => level === positive || labelNumber(level) === labelNumber(positive));
    if (found < 0 || classes.length !== 2) {
      const all = listed(classes.map(quoted));
      throw new InputError(
        `The positive class must be one of exactly two, but it is ${quoted(positive)} and ${quoted(name)} has ${all}.`,
      );
    }
    if (found === 0) classes.reverse();
  }
  const place = new Map<string | null, number>(classes.map((level, k) => [level, k]));
  const values = Int32Array.from(labels, (label) => place.get(label) ?? -1);
  const sizes = tally(values, classes.length);
  if (sizes.filter((size) => size > 1).length < 2) {
    throw new InputError(
      `Telling groups apart needs two classes with at least two samples each, but ${quoted(name)} has ` +
        `${listed(classes.map((level, k) => `${sizes[k]} of ${quoted(level)}`))}. Choose another outcome, or add samples.`,
    );
  }
  return { kind: 'classes', name, classes, values };
}

/** No label is missing. A method that takes either kind gets numbers when there are more than a few values. */
export function outcomeFrom(
  name: string,
  labels: Labelling,
  samples: string[],
  kinds: OutcomeKind[],
  positive: string | null,
): Outcome {
  const values = Float64Array.from(labels, labelNumber);
  const text = values.findIndex(Number.isNaN);
  const asNumber = kinds.includes('number') && (!kinds.includes('classes') || (text < 0 && new Set(values).size > 10));
  if (!asNumber) return classesFrom(name, labels, positive);
  if (text >= 0) {
    throw new InputError(
      `The outcome ${quoted(name)} must hold numbers, but sample ${quoted(samples[text])} has ${quoted(labels[text] ?? '')}. ` +
        'For groups, choose a classification method.',
    );
  }
  if (new Set(values).size < 2) throw new InputError(`The outcome ${quoted(name)} is the same for every sample.`);
  return { kind: 'number', name, values, others: [] };
}

const EVENT = /^(1(\.0+)?|true|yes|event|dead|deceased)$/i;
const CENSORED = /^(0(\.0+)?|false|no|censored|alive|living)$/i;

/** 1 where the time ended in the event, and 0 where follow-up stopped first. */
export function eventsFrom(name: string, labels: string[], samples: string[]): Float64Array {
  const odd = labels.findIndex((label) => !EVENT.test(label) && !CENSORED.test(label));
  if (odd >= 0) {
    throw new InputError(
      `The event column ${quoted(name)} must hold 1 (or yes, true, dead) for an event and 0 (or no, false, alive) for ` +
        `a censored time, but sample ${quoted(samples[odd])} has ${quoted(labels[odd])}. Recode it.`,
    );
  }
  const events = Float64Array.from(labels, (label) => Number(EVENT.test(label)));
  if (!events.includes(1)) throw new InputError(`${quoted(name)} records no event. Check that 1 marks an event.`);
  return events;
}

export function classWarnings({ classes, values }: Classes): string[] {
  const sizes = tally(values, classes.length);
  const tiny = classes.flatMap((level, k) => (sizes[k] <= 2 ? [`${quoted(level)} (${sizes[k]})`] : []));
  const [largest, smallest] = [Math.max(...sizes), Math.min(...sizes)];
  if (tiny.length > 0) {
    return [
      `Too few samples to learn and test in ${listed(tiny)}. Some folds will lack such a class, which lowers the ` +
        'held-out score. Leave it out or merge it with another; with two samples, use as many folds as samples.',
    ];
  }
  if (largest < IMBALANCE * smallest) return [];
  return [
    `The classes are unbalanced (${largest} samples against ${smallest}), so a model may neglect the small ones. ` +
      "Check each class's row of the confusion matrix.",
  ];
}

export function complete(name: string, labels: Labelling, samples: string[]): string[] {
  const lacking = samples.filter((_, i) => labels[i] === null);
  if (lacking.length === 0) return labels.filter((label) => label !== null);
  throw new InputError(
    `${quoted(name)} is empty for ${listed(lacking.map(quoted))}. Fill it in, or exclude those samples.`,
  );
}

/** Each label as a number, in order of first appearance. */
export function codesOf(labels: string[]): Int32Array {
  const place = new Map([...new Set(labels)].map((label, k) => [label, k]));
  return Int32Array.from(labels, (label) => place.get(label) ?? -1);
}
