// Presets and exclusions on the command line.
import type { Command } from 'commander';
import type { Exclusion } from '../api/data-calls.ts';
import { InputError } from '../api/errors.ts';
import { quoted } from '../api/words.ts';
import { exclusionsOf } from '../app/exclusions.ts';
import type { Dataset } from '../data/dataset.ts';
import { PRESETS } from '../prepare/presets.ts';
import { commaList } from './flag-values.ts';

export interface PreparationFlags {
  preset?: string;
  exclude?: string[];
  excludeClass?: string[];
  excludeReason?: string;
}

export function withPreparationFlags(command: Command): Command {
  return command
    .optionsGroup('Analysis:')
    .option('--preset <NAME>', `usual steps and scaling, before any --prep: ${PRESETS.map(({ id }) => id).join(', ')}`)
    .option('--exclude <SAMPLE,...>', 'samples to leave out', commaList)
    .option(
      '--exclude-class <CLASS,...>',
      'classes of the outcome to leave out, or of another column as COL=CLASS',
      commaList,
    )
    .option('--exclude-reason <TEXT>', 'why they are left out, for the result and the report');
}

export function exclusionsFromFlags(datasets: Dataset[], flags: PreparationFlags & { outcome?: string }): Exclusion[] {
  const { exclude: samples = [], excludeClass = [], excludeReason: reason = 'no reason given', outcome } = flags;
  if (samples.length + excludeClass.length === 0) {
    if (flags.excludeReason === undefined) return [];
    throw new InputError('--exclude-reason goes with --exclude or --exclude-class.');
  }
  const columns = datasets.flatMap(({ sampleAnnotations }) => sampleAnnotations.map(({ name }) => name));
  const classes = excludeClass.map((text) => {
    // A class may have an equals sign of its own, as "dose>=10" has.
    const column = columns.find((name) => text.startsWith(`${name}=`));
    if (column !== undefined) return { column, value: text.slice(column.length + 1) };
    if (outcome !== undefined) return { column: outcome, value: text };
    throw new InputError(`Without --outcome, --exclude-class takes COL=CLASS for a label column, not ${quoted(text)}.`);
  });
  return exclusionsOf(datasets, { samples, classes, reason });
}
