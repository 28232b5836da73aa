// An analysis while it is being set up.
import type { Catalogue, FamilyId, MethodDescription, StepDescription } from '../../core/api/catalogue.ts';
import type { DatasetSummary } from '../../core/api/dataset.ts';
import { InputError, required } from '../../core/api/errors.ts';
import { isNumberSpec, type NamedParamSpec, type Params } from '../../core/api/params.ts';
import { type Recipe, recipeSchema, type StepRecipe, type TableRecipe } from '../../core/api/recipe.ts';
import { type Entries, entriesOf, problemOf, valuesOf } from './entries.ts';
import { recommend } from './recommend.ts';
import { RESAMPLING, resamplingFor } from './resampling.ts';
import { isOfKind, likelyOutcome, partnersOf, remedies, type Remedy, type Studied } from './suit.ts';

export interface Draft {
  /** Holds what needs no reading from text, and keeps whatever the form does not show. */
  recipe: Recipe;
  method: MethodDescription;
  params: Entries;
  /** `offered` marks a step that came with the method, and goes with it. */
  steps: { step: StepDescription; params: Entries; offered?: true }[];
  /** The steps of each further table, for a method that links tables. Otherwise all take the first's. */
  laterSteps: Draft['steps'][];
  /** The entries of `RESAMPLING`. */
  resampling: Entries;
}

export const isSupervised = ({ accepts }: MethodDescription): boolean => accepts.outcome.length > 0;

/** Puts another dataset at place k, with no preparation: what suited the last one may not suit it. */
export function setTable(draft: Draft, k: number, dataset: number): void {
  draft.recipe.data[k] = recipeSchema.parse({ data: [{ dataset }], method: draft.method.id }).data[0];
  draft.laterSteps[k - 1] = [];
}

/** Takes a dataset that is not in use, one with as many samples as the first if there is one. */
export function addTable(draft: Draft, datasets: DatasetSummary[]): void {
  const { data } = draft.recipe;
  const first = datasets.find(({ id }) => id === data[0].dataset);
  const unused = datasets.filter(({ id, kind }) => kind === first?.kind && !data.some((table) => table.dataset === id));
  const partners = first ? partnersOf(first, datasets) : [];
  const next =
    unused.find((each) => partners.includes(each)) ??
    unused.find(({ samples }) => samples === first?.samples) ??
    unused.at(0);
  setTable(draft, data.length, next?.id ?? data[0].dataset);
}

export function removeTable(draft: Draft, k: number): void {
  draft.recipe.data.splice(k, 1);
  draft.laterSteps.splice(k - 1, 1);
}

/** The method's remedies, less those that the draft's steps already provide. */
export function remediesLeft({ steps }: Draft, method: MethodDescription, dataset: DatasetSummary): Remedy[] {
  const provides = ({ step, params }: Draft['steps'][number], remedy: StepRecipe): boolean => {
    if (remedy.id !== 'most-variable') return step.group === 'Fill missing cells';
    const kept = Number(params.count?.text || step.params[0]?.default);
    return step.id === remedy.id && kept <= (method.accepts.maxVariables ?? Infinity);
  };
  return remedies(method, dataset).filter(({ step }) => !steps.some((each) => provides(each, step)));
}

/** Ends the preparation with whatever the method still needs, in place of what was offered before. */
export function offerRemedies(catalogue: Catalogue, draft: Draft, dataset: DatasetSummary): void {
  draft.steps = draft.steps.filter(({ offered }) => !offered);
  const needed = remediesLeft(draft, draft.method, dataset).map(({ step }) => step);
  draft.steps.push(...stepEntries(catalogue, needed).map((entry) => ({ ...entry, offered: true as const })));
}

/** Settings belong to a method, so they start afresh. The outcome stays if one was chosen. `datasets` are the project's. */
export function setMethod(
  catalogue: Catalogue,
  draft: Draft,
  method: MethodDescription,
  dataset: DatasetSummary,
  datasets: DatasetSummary[] = [],
): void {
  const { data, rivals, roles } = draft.recipe;
  const [fewest, most] = method.accepts.tables;
  while (data.length > most) removeTable(draft, data.length - 1);
  const wanted = method.linked ? Math.min(1 + partnersOf(dataset, datasets).length, most) : 1;
  while (data.length < Math.max(fewest, wanted)) addTable(draft, datasets);
  // An outcome that is optional steers the result, so it is used only when it is chosen for that.
  if (method.accepts.outcomeOptional && !draft.method.accepts.outcomeOptional) roles.outcome = roles.positive = null;
  const column = dataset.annotations.find(({ name }) => name === roles.outcome);
  // Groups do not serve a question about a number, nor the other way round.
  if (
    column &&
    method.family !== draft.method.family &&
    isSupervised(method) &&
    !method.accepts.outcome.some((kind) => isOfKind(column, kind))
  )
    roles.outcome = roles.positive = null;
  draft.recipe.rivals = method.family === draft.method.family ? rivals.filter((id) => id !== method.id) : [];
  draft.method = method;
  draft.params = entriesOf(method.params);
  if (!method.accepts.outcomeOptional) roles.outcome ??= likelyOutcome(dataset, method.accepts.outcome) ?? null;
  offerRemedies(catalogue, draft, dataset);
}

/** Only those that differ from their defaults, so that the form can sum them up. */
function changedSettings({
  validation: { folds, repeats, permutations, stability },
  maxVariables,
  seed,
}: Recipe): Params {
  const values: Params = { folds, repeats, permutations, stability, maxVariables, seed };
  return Object.fromEntries(
    RESAMPLING.flatMap(({ name, default: usual }) => (values[name] === usual ? [] : [[name, values[name]]])),
  );
}

/** In a comparison, the settings in the form are for its own method alone. Components are compared at one size. */
const isShared = (method: MethodDescription, name: string): boolean =>
  !method.validated && ['components', 'nonzeros'].includes(name);

function rekeyed<T>(values: Record<string, T>, rename: (key: string) => string): Record<string, T> {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [rename(key), value]));
}

export const stepEntries = (catalogue: Catalogue, steps: StepRecipe[]): Draft['steps'] =>
  steps.map(({ id, params }) => {
    const step = required(
      catalogue.steps.find((each) => each.id === id),
      'the form is offered only for known steps',
    );
    return { step, params: entriesOf(step.params, params) };
  });

export function draftOf(catalogue: Catalogue, recipe: Recipe): Draft {
  const method = required(
    catalogue.methods.find(({ id }) => id === recipe.method),
    'the form is offered only for a known method',
  );
  const plain = (key: string): string => key.replace(`${method.id}.`, '');
  return {
    recipe: structuredClone(recipe),
    method,
    params: entriesOf(method.params, rekeyed(recipe.params, plain), rekeyed(recipe.grid, plain)),
    steps: stepEntries(catalogue, recipe.data[0].steps),
    laterSteps: recipe.data.slice(1).map(({ steps }) => stepEntries(catalogue, steps)),
    resampling: entriesOf(RESAMPLING, changedSettings(recipe)),
  };
}

/** A project from a later version may hold a recipe that this one cannot show. */
export const canEdit = ({ methods, steps }: Catalogue, { method, data }: Recipe): boolean =>
  methods.some(({ id }) => id === method) &&
  data.flatMap((table) => table.steps).every(({ id }) => steps.some((step) => step.id === id));

interface Beginning {
  family?: FamilyId;
  outcome?: string | null;
  /** What was chosen on the dataset's screen. */
  preparation?: Pick<TableRecipe, 'steps' | 'scale'>;
  exclude?: Recipe['exclude'];
  /** All those of the project. */
  datasets?: DatasetSummary[];
}

/** Ready to run as it is, wherever the data allow. */
export function newDraft(
  catalogue: Catalogue,
  dataset: Studied,
  { family, outcome, preparation, exclude, datasets }: Beginning,
): Draft {
  const wanted = family ?? (likelyOutcome(dataset, ['classes']) ? 'classify' : 'components');
  const question = catalogue.families.find(({ id }) => id === wanted) ?? catalogue.families[0];
  const { method } = recommend(catalogue, question.id, {
    dataset,
    outcome: outcome ?? likelyOutcome(dataset, ['classes']),
    partners: partnersOf(dataset, datasets ?? []).length,
  });
  const recipe = recipeSchema.parse({
    data: [{ dataset: dataset.id, ...preparation }],
    exclude,
    method: method.id,
    roles: { outcome },
  });
  const draft = draftOf(catalogue, recipe);
  setMethod(catalogue, draft, method, dataset, datasets);
  return draft;
}

function checked(specs: NamedParamSpec[], entries: Entries) {
  for (const spec of specs) {
    const problem = problemOf(spec, entries[spec.name]);
    if (problem) throw new InputError(`${spec.label}: ${problem}`);
  }
  return valuesOf(specs, entries);
}

export const stepRecipes = (steps: Draft['steps']): StepRecipe[] =>
  steps.map(({ step, params }) => ({ id: step.id, params: checked(step.params, params).params }));

/** Throws an InputError that names the first setting which is not right. */
export function recipeOf({ recipe, method, params, steps, laterSteps, resampling }: Draft): Recipe {
  if (isSupervised(method) && !method.accepts.outcomeOptional && !recipe.roles.outcome) {
    throw new InputError('Choose the outcome: the column that the model is to explain.');
  }
  const { accepts, validated, linked } = method;
  if (
    linked &&
    new Set(recipe.data.map(({ dataset }) => dataset)).size === 1 &&
    recipe.data.every(({ ignore }) => ignore.length === 0)
  )
    throw new InputError('The tables are all one dataset. Choose another as Table 2, after adding it with Add data.');
  const prepared = stepRecipes(steps);
  const { seed, maxVariables, ...counts } = checked(resamplingFor(method, recipe), resampling).params;
  const { enabled, rule, leaveOut, testSet } = recipe.validation;
  const { outcome, event, positive, subject, batch, group, responses, covariates } = recipe.roles;
  const settings = checked(method.params, params);
  const keyed = (name: string): string =>
    recipe.rivals.length === 0 || isShared(method, name) ? name : `${method.id}.${name}`;
  const besideOutcome = (names: string[]): string[] => names.filter((name) => name !== outcome);
  const { slider } = recipe;
  // A value from the slider has seen the data, so the mark stays for as long as that value does.
  const stillChosen =
    slider &&
    method.id === recipe.method &&
    recipe.rivals.length === 0 &&
    Object.keys(settings.grid).length === 0 &&
    settings.params[slider.parameter] === recipe.params[slider.parameter];
  // What the form does not show for this method is left out.
  return recipeSchema.parse({
    ...recipe,
    method: method.id,
    params: rekeyed(settings.params, keyed),
    grid: rekeyed(settings.grid, keyed),
    data: recipe.data.map((table, k) => ({
      ...table,
      steps: linked && k > 0 ? stepRecipes(laterSteps[k - 1]) : prepared,
      scale: recipe.data[linked ? k : 0].scale,
      variableGroups: accepts.variableGroups ? table.variableGroups : null,
    })),
    roles: {
      subject,
      ...(isSupervised(method) && { outcome: outcome || null, positive, batch }),
      ...(accepts.censored && outcome && event !== outcome && { event }),
      ...(accepts.groups !== 'no' && { group }),
      ...(accepts.responses && { responses: besideOutcome(responses) }),
      ...(accepts.covariates && { covariates: besideOutcome(covariates) }),
    },
    validation: { enabled, rule, ...counts, ...(validated && enabled && { leaveOut, testSet }) },
    maxVariables,
    seed,
    slider: stillChosen ? slider : undefined,
    origin: stillChosen && recipe.origin?.kind === 'chosen' ? recipe.origin : null,
  });
}

export const isTunable = (spec: NamedParamSpec): boolean => isNumberSpec(spec) && spec.tunable === true;
