import { type Command, Option } from 'commander';
import { type Scale, SCALES } from '../api/recipe.ts';
import { OUT_FLAG, type OutputFlags, withOutputFlags } from './export-flags.ts';
import { commaList, repeated, wholeNumber } from './flag-values.ts';
import { type PreparationFlags, withPreparationFlags } from './preparation-flags.ts';
import { TABLE_FLAG } from './table-flags.ts';

export interface AnalysisFlags extends OutputFlags, PreparationFlags {
  set?: string[];
  grid?: string[];
  prep?: string[];
  scale?: Scale;
  table?: string[];
  event?: string;
  segments?: string;
  variableGroups?: string;
  group?: string;
  responses?: string[];
  covariates?: string[];
  maxVariables?: number;
  folds?: number;
  repeats?: number;
  rule?: 'best' | 'one-se';
  validate: boolean;
  batch?: string;
  leaveOut?: string;
  testSet?: string;
  permutations?: number;
  stability?: number;
  seed?: number;
  threads?: number;
  project?: string;
  json?: boolean;
}

export const THREADS_FLAG = [
  '--threads <N>',
  'workers to use (default: all cores); never changes the result',
  wholeNumber(1, 256),
] as const;

export function withAnalysisFlags(command: Command): Command {
  withPreparationFlags(command)
    .option('--set <NAME=VALUE>', 'fix a parameter; may be repeated', repeated)
    .option('--grid <NAME=V,V,...>', 'tune a parameter over these values; may be repeated', repeated)
    .option('--prep <STEP,...>', 'preparation steps in order, each as ID or ID:NAME=VALUE:...', commaList)
    .addOption(new Option('--scale <SCALE>', "scaling (default: the method's choice)").choices(SCALES))
    .option(...TABLE_FLAG, repeated)
    .option('--event <COL>', 'makes the outcome a censored time: 1 where the event happened, 0 where it did not')
    .option('--segments <COL>', 'the variable annotation, such as chromosome, across which nothing is fused')
    .option('--variable-groups <COL>', 'the variable annotation, such as pathway, that groups the variables')
    .option('--group <COL>', 'the study or condition, for a method that fits several side by side')
    .option('--responses <COL,...>', 'further outcomes, for a method that predicts several', commaList)
    .option('--covariates <COL,...>', 'columns to adjust for with no penalty, such as age or batch', commaList)
    .option('--max-variables <N>', 'tuning chooses only among models with at most this many', wholeNumber(1, 1e9))
    .option('--folds <N>', 'folds for tuning and validation (default: 5, or 10 of hidden cells)', wholeNumber(2, 1e9))
    .option('--repeats <N>', 'repeats of the outer folds (default: 1)', wholeNumber(1, 1000))
    .addOption(
      new Option('--rule <RULE>', "how tuning picks (default: the method's choice)").choices(['best', 'one-se']),
    )
    .option('--leave-out <COL>', 'validate by leaving out each value of this column, such as a site, in turn')
    .option('--test-set <COL>', 'validate on the samples marked "test" there, or as in COL=VALUE, and fit on the rest')
    .option('--batch <COL>', 'warn if the outcome is confounded with this column')
    .option('--permutations <N>', 'test the whole procedure against this many shuffled outcomes', wholeNumber(0, 1e5))
    .option('--stability <N>', 'count how often each variable is selected in this many subsamples', wholeNumber(0, 1e5))
    .option('--no-validate', 'tune and fit only')
    .option('--seed <N>', 'fixes every random choice (default: 1)', wholeNumber(0, 0xffffffff))
    .option(...THREADS_FLAG)
    .optionsGroup('Options:')
    .option('--project <FILE>', 'save the data and the analysis here, creating the project if need be')
    .option(...OUT_FLAG);
  return withOutputFlags(command);
}
