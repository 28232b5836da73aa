import type { OutcomeKind } from '../api/catalogue.ts';
import { InputError } from '../api/errors.ts';
import type { Params } from '../api/params.ts';
import type { Recipe } from '../api/recipe.ts';
import { counted, listed, quoted } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';
import type { Method } from '../methods/contract.ts';
import type { Outcome } from '../methods/input.ts';
import { acceptsOf, familyById, methodById } from '../methods/registry.ts';
import { range } from '../numeric/sequences.ts';
import { requiredAnnotations } from '../prepare/pipeline.ts';
import { circularityWarnings } from './circular.ts';
import { BATCH_NAME, confoundingWarnings } from './confounding.ts';
import { covariateFrom, describeCovariates } from './covariates.ts';
import { type HoldOut, holdOutColumn, resolveHoldOut } from './hold-out.ts';
import { checkSteps } from '../prepare/checks.ts';
import { alternatives, type ProblemTable, resolveTable } from './problem-table.ts';
import { annotationNames, classWarnings, codesOf, columnValues, complete, eventsFrom, outcomeFrom } from './roles.ts';
import { chooseSamples } from './samples.ts';
import { resolveSettings } from './settings.ts';
import { distinctlyNamed, sharedColumnWarnings } from './several-tables.ts';

/** A recipe bound to its data and checked. It is plain data, so that every worker can hold a copy. */
export interface Problem {
  recipe: Recipe;
  params: Params;
  tables: ProblemTable[];
  /** The samples that are analysed. Rows, folds and outcomes all count along this list. Empty for a covariance. */
  samples: string[];
  outcome: Outcome | null;
  /** Each sample's subject. Without subjects, each is its own. */
  subjects: Int32Array;
  /** Null when the outer folds are random. */
  holdOut: HoldOut | null;
  /** The rows that the final model is fitted on: all but a test set. */
  training: Int32Array;
  /** Sentences for the result. */
  procedure: string[];
  warnings: string[];
}

function outcomeColumn(method: Method, recipe: Recipe, datasets: Dataset[]): string | null {
  const { outcome: kinds, outcomeOptional } = acceptsOf(method);
  if (recipe.roles.outcome !== null || kinds.length === 0 || outcomeOptional) return recipe.roles.outcome;
  const names = annotationNames(datasets);
  // The format itself says that this column is the outcome.
  if (datasets[0].format === 'libsvm' && names.includes('label')) return 'label';
  const hint = names.length > 0 ? ` The label columns are ${listed(names.map(quoted), 10)}.` : '';
  throw new InputError(`${method.id} needs an outcome: choose the column to predict (--outcome).${hint}`);
}

/** A role that the method would pass over in silence is refused. */
function checkRoles(method: Method, { roles, data }: Recipe, hasSamples: boolean): void {
  const { responses, groups, variableGroups } = acceptsOf(method);
  if (roles.responses.length > 0 && !responses)
    throw new InputError(`${method.id} predicts one outcome at a time. Leave out the further responses.`);
  if (roles.covariates.length > 0 && !acceptsOf(method).covariates)
    throw new InputError(
      `${method.id} cannot adjust for covariates. Leave them out${alternatives(method, 'covariates')}.`,
    );
  if (roles.event !== null && !acceptsOf(method).censored)
    throw new InputError(`${method.id} cannot use a censored time. Leave out the event column.`);
  if (roles.event !== null && (roles.outcome === null || roles.outcome === roles.event))
    throw new InputError('An event column goes with another column of times. Choose that as the outcome (--outcome).');
  if (roles.group !== null && groups === 'no')
    throw new InputError(`${method.id} does not fit studies or conditions side by side. Leave out the group column.`);
  if (roles.group === null && groups === 'needed' && hasSamples) {
    throw new InputError(
      `${method.id} needs the column that says which study or condition each sample is from (--group).`,
    );
  }
  if (!variableGroups && data.some((table) => table.variableGroups !== null))
    throw new InputError(`${method.id} has no use for groups of variables. Leave them out.`);
}

function checkValidation(method: Method, { validation }: Recipe, hasSamples: boolean): void {
  const { enabled, permutations, stability, leaveOut, testSet } = validation;
  const asked =
    permutations > 0 ? 'A permutation test' : leaveOut !== null || testSet ? 'Holding out chosen samples' : null;
  if (asked && !familyById(method.family).assess) {
    throw new InputError(
      `${asked} needs a held-out score, and ${method.id} predicts nothing. Its stability can be measured instead.`,
    );
  }
  if (!enabled && ((permutations > 0 && !familyById(method.family).link) || leaveOut !== null))
    throw new InputError(
      `${leaveOut === null ? asked : 'Holding out chosen samples'} is part of validation, which is switched off. Switch it on.`,
    );
  if (stability > 0 && !hasSamples)
    throw new InputError('Stability is measured on subsamples, and a covariance matrix has no samples.');
}

/** Those that the recipe treats as batches, and any whose name says that it is one. */
function batchColumns({ roles, validation }: Recipe, datasets: Dataset[], tables: ProblemTable[]): string[] {
  const removed = tables.flatMap(({ pipeline }) =>
    requiredAnnotations({ steps: pipeline.steps.filter(({ id }) => id === 'remove-batch') }),
  );
  const { leaveOut } = validation;
  if (leaveOut !== null && removed.includes(leaveOut)) {
    throw new InputError(
      `remove-batch needs training samples from every ${quoted(leaveOut)}, so none can be left out whole. Drop the step, or use ordinary folds.`,
    );
  }
  const named = [
    roles.batch,
    validation.leaveOut,
    ...removed,
    ...annotationNames(datasets).filter((name) => BATCH_NAME.test(name)),
  ];
  return [...new Set(named.filter((name) => name !== null))];
}

/** Refuses, with the cause, a recipe that cannot run. `datasets` follow `recipe.data`. */
export function resolveProblem(recipe: Recipe, datasets: Dataset[]): Problem {
  const method = methodById(recipe.method);
  const accepts = acceptsOf(method);
  const params = resolveSettings(method, recipe);
  const [fewest, most] = accepts.tables;
  if (datasets.length < fewest || datasets.length > most) {
    const wanted = fewest === most ? counted(fewest, 'table') : `${fewest} to ${most} tables`;
    throw new InputError(`${method.id} takes ${wanted}, and was given ${datasets.length}.`);
  }
  const table = datasets.find((dataset) => dataset.kind === 'samples');
  if (table && !accepts.samples) {
    throw new InputError(
      `${method.id} takes covariance matrices, and ${quoted(table.name)} is a table of samples. Open its covariance matrix.`,
    );
  }
  if (table && accepts.groups === 'needed' && datasets.length > 1) {
    throw new InputError(
      `${method.id} takes one table with a column for the study (--group), or a covariance matrix for each study.`,
    );
  }

  const chosen = chooseSamples(recipe.exclude, datasets);
  const { procedure, warnings } = chosen;
  let { samples } = chosen;
  const hasSamples = datasets.every((dataset) => dataset.kind === 'samples');
  const outcomeName = hasSamples ? outcomeColumn(method, recipe, datasets) : null;
  const labels = outcomeName === null ? [] : columnValues(datasets, outcomeName, samples);
  const supervised = outcomeName !== null && accepts.outcome.length > 0;
  const unlabelled = supervised ? samples.filter((_, i) => labels[i] === null) : [];
  if (supervised && unlabelled.length > 0) {
    samples = samples.filter((_, i) => labels[i] !== null);
    warnings.push(
      `Left out ${counted(unlabelled.length, 'sample')} with no ${quoted(outcomeName)}: ${listed(unlabelled.map(quoted))}.`,
    );
  }
  if (hasSamples && samples.length === 0 && datasets.length > 1 && recipe.exclude.length + unlabelled.length === 0) {
    const examples = datasets.map(
      ({ name, sampleNames }) => `${quoted(name)} has ${listed(sampleNames.map(quoted), 2)}`,
    );
    throw new InputError(
      `Tables are matched by sample ID, and no ID is in all of them: ${examples.join('; ')}. Give each sample one ID.`,
    );
  }
  if (hasSamples && samples.length < accepts.minSamples) {
    const left = `${counted(samples.length, 'sample')} can be used. ${warnings.join(' ')}`;
    throw new InputError(`${method.id} needs at least ${accepts.minSamples} samples, but only ${left}`.trim());
  }

  const { subject, positive, responses, group, event } = recipe.roles;
  checkRoles(method, recipe, hasSamples);
  checkValidation(method, recipe, hasSamples);
  const splitBy = holdOutColumn(recipe);
  const whole = (name: string): string[] => complete(name, columnValues(datasets, name, samples), samples);
  const adjusted = [...new Set(recipe.roles.covariates)];
  if (outcomeName !== null && adjusted.includes(outcomeName))
    throw new InputError(`${quoted(outcomeName)} is the outcome, so it cannot be a covariate too.`);
  const covariates = adjusted.map((name) => covariateFrom(name, whole(name)));
  procedure.push(...describeCovariates(covariates));
  const roles = [outcomeName, event, subject, group, recipe.roles.batch, splitBy, ...responses, ...adjusted].filter(
    (name) => name !== null,
  );
  const groups = group === null ? null : whole(group);
  const tables = distinctlyNamed(datasets).map((dataset, k) => ({
    ...resolveTable(method, dataset, recipe.data[k], samples, roles),
    groups,
    covariates,
  }));
  if (hasSamples && tables.length > 1) warnings.push(...sharedColumnWarnings(tables));
  const kinds = event === null ? accepts.outcome : (['number'] satisfies OutcomeKind[]);
  const outcome = supervised ? outcomeFrom(outcomeName, whole(outcomeName), samples, kinds, positive) : null;
  if (outcome?.kind === 'number' && event !== null) outcome.events = eventsFrom(event, whole(event), samples);
  warnings.push(...circularityWarnings(outcome, datasets));
  if (outcome?.kind === 'classes') warnings.push(...classWarnings(outcome));
  if (outcome?.kind === 'number') {
    outcome.others = responses.map((name) => ({
      name,
      values: Float64Array.from(outcomeFrom(name, whole(name), samples, ['number'], null).values),
    }));
  }
  const outcomes = outcome ? [outcome.name, ...responses] : [];
  for (const { pipeline, dataset, rows } of tables) {
    const classes = outcome?.kind === 'classes' ? outcome.values : null;
    warnings.push(...checkSteps(pipeline.steps, dataset, { outcomes, rows, classes }));
  }
  if (recipe.maxVariables !== null)
    procedure.push(`The model was limited to ${counted(recipe.maxVariables, 'variable')}.`);
  for (const batch of batchColumns(recipe, datasets, tables)) {
    if (outcome && batch !== outcome.name)
      warnings.push(...confoundingWarnings(outcome, batch, columnValues(datasets, batch, samples)));
  }
  const owners = subject === null ? samples : whole(subject);
  const holdOut = splitBy === null ? null : resolveHoldOut(recipe, splitBy, whole(splitBy), owners);
  const training = range(samples.length).filter((row) => holdOut?.kind !== 'test' || holdOut.codes[row] === 0);
  return {
    recipe,
    params,
    tables,
    samples,
    outcome,
    subjects: codesOf(owners),
    holdOut,
    training,
    procedure,
    warnings,
  };
}
