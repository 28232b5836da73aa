// An analysis while it is being set up.
import type { Catalogue, FamilyId, MethodDescription, StepDescription } from '../../core/api/catalogue.ts';
import type { DatasetSummary } from '../../core/api/dataset.ts';
import { InputError, required } from '../../core/api/errors.ts';
import { isNumberSpec, type NamedParamSpec } from '../../core/api/params.ts';
import { type Recipe, recipeSchema } from '../../core/api/recipe.ts';
import { type Entries, entriesOf, problemOf, valuesOf } from './entries.ts';
import { lack, likelyOutcome } from './suit.ts';

export interface Draft {
  /** Holds what needs no reading from text, and keeps whatever the form does not show. */
  recipe: Recipe;
  method: MethodDescription;
  params: Entries;
  /** `offered` marks a step that came with the method, and goes with it. */
  steps: { step: StepDescription; params: Entries; offered?: true }[];
  /** The entries of `RESAMPLING`. */
  resampling: Entries;
}

const whole = { type: 'integer', advanced: false } as const;

/** Settings of the recipe itself, described like a method's so that the same field serves. */
export const RESAMPLING: NamedParamSpec[] = [
  {
    ...whole,
    name: 'folds',
    label: 'Folds',
    help: 'The number of parts that the data are split into, for tuning and for validation.',
    default: null,
    unset: '5, or 10 where cells are hidden in place of samples',
    min: 2,
  },
  {
    ...whole,
    name: 'repeats',
    label: 'Repeats',
    help: 'Repeating with new splits steadies the estimate, and takes that many times as long.',
    default: 1,
    min: 1,
    max: 1000,
  },
  {
    ...whole,
    name: 'seed',
    label: 'Seed',
    help: 'Fixes every random choice. The same data, settings and seed give the same numbers.',
    default: 1,
    min: 0,
    max: 0xffffffff,
  },
];

export const isSupervised = ({ accepts }: MethodDescription): boolean => accepts.outcome.length > 0;

/** The family's own choice, unless only another of its methods fits the data. */
export function recommendedMethod(catalogue: Catalogue, family: FamilyId, dataset: DatasetSummary): MethodDescription {
  const methods = catalogue.methods.filter((method) => method.family === family);
  const id = catalogue.families.find((each) => each.id === family)?.recommended;
  const usual = methods.find((method) => method.id === id) ?? methods[0];
  return [usual, ...methods].find((method) => !lack(method, dataset)) ?? usual;
}

/** Offered where a method needs every cell. The form shows it, and the result says how many cells it filled. */
const FILLING_STEP = 'impute-median';

/** Settings belong to a method, so they start afresh. The outcome stays if one was chosen. */
export function setMethod(
  catalogue: Catalogue,
  draft: Draft,
  method: MethodDescription,
  dataset: DatasetSummary,
): void {
  draft.method = method;
  draft.params = entriesOf(method.params);
  draft.recipe.roles.outcome ??= likelyOutcome(dataset, method.accepts.outcome) ?? null;
  draft.steps = draft.steps.filter(({ offered }) => !offered);
  const step = catalogue.steps.find(({ id }) => id === FILLING_STEP);
  if (step && draft.steps.length === 0 && dataset.missing > 0 && !method.accepts.missing) {
    draft.steps.push({ step, params: entriesOf(step.params), offered: true });
  }
}

export function draftOf(catalogue: Catalogue, recipe: Recipe): Draft {
  const method = required(
    catalogue.methods.find(({ id }) => id === recipe.method),
    'the form is offered only for a known method',
  );
  return {
    recipe: structuredClone(recipe),
    method,
    params: entriesOf(method.params, recipe.params, recipe.grid),
    steps: recipe.data[0].steps.map(({ id, params }) => {
      const step = required(
        catalogue.steps.find((each) => each.id === id),
        'the form is offered only for known steps',
      );
      return { step, params: entriesOf(step.params, params) };
    }),
    resampling: entriesOf(RESAMPLING, {
      folds: recipe.validation.folds,
      repeats: recipe.validation.repeats,
      seed: recipe.seed,
    }),
  };
}

/** A project from a later version may hold a recipe that this one cannot show. */
export const canEdit = ({ methods, steps }: Catalogue, { method, data }: Recipe): boolean =>
  methods.some(({ id }) => id === method) && data[0].steps.every(({ id }) => steps.some((step) => step.id === id));

/** Ready to run as it is, wherever the data allow. */
export function newDraft(
  catalogue: Catalogue,
  dataset: DatasetSummary,
  { family, outcome }: { family?: FamilyId; outcome?: string | null },
): Draft {
  const wanted = family ?? (likelyOutcome(dataset, ['classes']) ? 'classify' : 'components');
  const question = catalogue.families.find(({ id }) => id === wanted) ?? catalogue.families[0];
  const method = recommendedMethod(catalogue, question.id, dataset);
  const recipe = recipeSchema.parse({ data: [{ dataset: dataset.id }], method: method.id, roles: { outcome } });
  const draft = draftOf(catalogue, recipe);
  setMethod(catalogue, draft, method, dataset);
  return draft;
}

function checked(specs: NamedParamSpec[], entries: Entries) {
  for (const spec of specs) {
    const problem = problemOf(spec, entries[spec.name]);
    if (problem) throw new InputError(`${spec.label}: ${problem}`);
  }
  return valuesOf(specs, entries);
}

/** Throws an InputError that names the first setting which is not right. */
export function recipeOf({ recipe, method, params, steps, resampling }: Draft): Recipe {
  if (isSupervised(method) && !method.accepts.outcomeOptional && !recipe.roles.outcome) {
    throw new InputError('Choose the outcome: the column that the model is to explain.');
  }
  const [table, ...others] = recipe.data;
  const prepared = steps.map(({ step, params }) => ({ id: step.id, params: checked(step.params, params).params }));
  const { seed, ...folds } = checked(RESAMPLING, resampling).params;
  const { enabled, rule } = recipe.validation;
  return recipeSchema.parse({
    ...recipe,
    ...checked(method.params, params),
    method: method.id,
    data: [{ ...table, steps: prepared }, ...others],
    roles: isSupervised(method)
      ? { ...recipe.roles, outcome: recipe.roles.outcome || null }
      : { subject: recipe.roles.subject },
    validation: { enabled, rule, ...folds },
    seed,
  });
}

export const isTunable = (spec: NamedParamSpec): boolean => isNumberSpec(spec) && spec.tunable === true;
