// Sample annotations as the columns of a regression.
import { z } from 'zod';
import { InputError } from '../api/errors.ts';
import { listed, quoted } from '../api/words.ts';
import type { Labels } from '../data/dataset.ts';
import { labelNumber, levelsOf } from '../data/levels.ts';
import { DenseMatrix } from '../numeric/dense.ts';
import type { Frame } from './frame.ts';
import { sampleName } from './rows.ts';

/** A covariate with the classes that the training rows have, or null for one that holds numbers. */
export const termSchema = z.object({ name: z.string(), levels: z.array(z.string()).nullable() });
export type Term = z.infer<typeof termSchema>;

export function annotationValues(labels: Labels, name: string, step: string): (string | null)[] {
  const found = labels.sampleAnnotations.find((annotation) => annotation.name === name);
  if (found) return found.values;
  const known = labels.sampleAnnotations.map((annotation) => quoted(annotation.name));
  const fix = labels.variableNames.includes(name)
    ? 'It is being analysed as a variable: import it as a label (--labels).'
    : known.length > 0
      ? `The label columns are ${listed(known, 10)}.`
      : 'Join a sample sheet that has it (--annotations).';
  throw new InputError(`The step ${step} needs a label column ${quoted(name)} in ${quoted(labels.name)}. ${fix}`);
}

function labelsOf(frame: Frame, name: string, step: string): string[] {
  const values = annotationValues(frame.labels, name, step);
  return Array.from(frame.rows, (row, i) => {
    const value = values[row];
    if (value !== null) return value;
    throw new InputError(
      `The step ${step} needs ${quoted(name)} for sample ${sampleName(frame, i)}, where it is empty. Fill it in, or exclude that sample.`,
    );
  });
}

export function termOf(training: Frame, name: string, step: string, asClasses: boolean): Term {
  const labels = labelsOf(training, name, step);
  const text = labels.filter((label) => Number.isNaN(labelNumber(label)));
  if (asClasses) return { name, levels: levelsOf(labels) };
  // One stray word among the ages must not turn each age into a class.
  if (text.length > 0 && text.length < labels.length / 2 && new Set(labels).size > 10) {
    throw notNumber(training, name, step, labels.indexOf(text[0]), text[0]);
  }
  return { name, levels: text.length > 0 ? levelsOf(labels) : null };
}

const notNumber = (frame: Frame, name: string, step: string, i: number, label: string): InputError =>
  new InputError(
    `The step ${step} takes ${quoted(name)} as numbers, but sample ${sampleName(frame, i)} has ${quoted(label)}. Correct it, or exclude that sample.`,
  );

function termColumns(frame: Frame, { name, levels }: Term, step: string): number[][] {
  const labels = labelsOf(frame, name, step);
  if (!levels) {
    const numbers = labels.map(labelNumber);
    const i = numbers.findIndex(Number.isNaN);
    if (i >= 0) throw notNumber(frame, name, step, i, labels[i]);
    return [numbers];
  }
  const known = new Set(levels);
  const i = labels.findIndex((label) => !known.has(label));
  if (i < 0) return levels.slice(1).map((level) => labels.map((label) => Number(label === level)));
  throw new InputError(
    `The step ${step} cannot correct sample ${sampleName(frame, i)}: its ${quoted(name)} is ${quoted(labels[i])}, and ` +
      `the training samples had only ${listed(levels.map(quoted))}. The effect of a batch or class can be learned only ` +
      'from training samples in it. If this is a held-out fold, use more folds, or exclude or merge so small a batch; ' +
      'for new samples, train again with some of theirs.',
  );
}

/** A column for each numeric covariate, and an indicator for each class but the first. */
export const designOf = (frame: Frame, terms: Term[], step: string): DenseMatrix =>
  DenseMatrix.fromColumns(
    terms.flatMap((term) => termColumns(frame, term, step)),
    frame.x.rows,
  );
