import { expect, test } from 'vitest';
import { recipeSchema } from '../../core/api/recipe.ts';
import { describeMethod, FAMILIES, METHODS } from '../../core/methods/registry.ts';
import { describeStep, STEPS } from '../../core/prepare/registry.ts';
import { draftOf, newDraft, recipeOf, setMethod } from '../../renderer/form/draft.ts';
import { codedColumns, lack, likelyOutcome } from '../../renderer/form/suit.ts';
import { matchingRows, sortedRows } from '../../renderer/ui/table-view.ts';

const catalogue = {
  families: FAMILIES.map(({ description }) => description),
  methods: METHODS.map(describeMethod),
  steps: STEPS.map(describeStep),
};
const method = (id) => catalogue.methods.find((each) => each.id === id);
const annotation = (name, ...counts) => ({ name, distinct: counts.length, levels: counts.map((count) => ({ count })) });
const annotations = [annotation('donor', 1, 1, 1, 1), annotation('batch', 2, 2), annotation('tissue', 3, 1)];
const dataset = { id: 7, kind: 'samples', samples: 4, variables: 9, missing: 0, annotations };

test('the outcome is guessed by name, and is never a column of identifiers', () => {
  const guess = (...more) => likelyOutcome({ annotations: [...annotations, ...more] }, ['classes']);
  expect(guess()).toBe('tissue');
  expect(guess(annotation('Disease state', 2, 2))).toBe('Disease state');
  expect(likelyOutcome({ annotations: annotations.slice(0, 1) }, ['classes'])).toBeUndefined();
});

test('groups coded as numbers are offered, and chosen unasked only by their name', () => {
  const values = [
    [1, 10, 0.5],
    [2, 2, 1],
    [2, 2, 1],
    [5, null, 1],
  ];
  const coded = codedColumns({ variableNames: ['rating', 'Class', 'level'], values }, 4);
  expect(coded.map(({ name }) => name)).toEqual(['rating', 'Class']);
  expect(coded[1].levels).toEqual([
    { name: '2', count: 2 },
    { name: '10', count: 1 },
  ]);
  expect(likelyOutcome({ annotations: coded }, ['classes'])).toBe('Class');
  expect(likelyOutcome({ annotations: [coded[0]] }, ['classes'])).toBeUndefined();
});

test('missing cells bring a filling step only to a method that needs one', () => {
  const gappy = { ...dataset, missing: 3 };
  const draft = newDraft(catalogue, gappy, {});
  expect(recipeOf(draft).data[0].steps).toEqual([{ id: 'impute-median', params: {} }]);
  setMethod(catalogue, draft, method('spc'), gappy);
  expect(recipeOf(draft).data[0].steps).toEqual([]);
});

test('an untouched form gives the recipe of an untouched command line', () => {
  const draft = newDraft(catalogue, dataset, {});
  const plain = { data: [{ dataset: 7 }], method: 'l1-logistic', roles: { outcome: 'tissue' } };
  expect(recipeOf(draft)).toEqual(recipeSchema.parse(plain));
  setMethod(catalogue, draft, method('pca'), dataset);
  expect(recipeOf(draft)).toEqual(recipeSchema.parse({ ...plain, method: 'pca', roles: {} }));
});

test('a recipe passes through the form unchanged, even the parts that it does not show', () => {
  const recipe = recipeSchema.parse({
    data: [{ dataset: 7, ignore: ['age'], steps: [{ id: STEPS[0].id }], scale: 'pareto' }],
    roles: { outcome: 'tissue', positive: 'liver', subject: 'donor' },
    exclude: [{ sample: 'a', reason: 'spilled' }],
    method: 'l1-logistic',
    params: { intercept: false, ridge: 1e-7 },
    grid: { cost: [0.1, 1 / 3] },
    validation: { folds: 3, repeats: 2, permutations: 9, rule: 'one-se' },
    seed: 0,
  });
  expect(recipeOf(draftOf(catalogue, recipe))).toEqual(recipe);
});

test('linked tables keep their own preparation, and take an outcome only when it is chosen for them', () => {
  const draft = newDraft(catalogue, dataset, {});
  setMethod(catalogue, draft, method('poi-cca'), dataset);
  expect(() => recipeOf(draft)).toThrow(/all one dataset/);
  setMethod(catalogue, draft, method('pca'), dataset);
  setMethod(catalogue, draft, method('scca'), dataset, [
    { ...dataset, id: 1, samples: 9 },
    dataset,
    { ...dataset, id: 8, sum: 1 },
  ]);
  expect(recipeOf(draft)).toEqual(recipeSchema.parse({ data: [{ dataset: 7 }, { dataset: 8 }], method: 'scca' }));
  const recipe = recipeSchema.parse({
    data: [{ dataset: 7 }, { dataset: 8, ignore: ['dose'], steps: [{ id: STEPS[0].id }], scale: 'pareto' }],
    roles: { outcome: 'days', event: 'died' },
    method: 'scca',
    params: { nonzeros: [20, 3] },
    validation: { enabled: false, permutations: 999 },
  });
  expect(recipeOf(draftOf(catalogue, recipe))).toEqual(recipe);
});

test.each([
  [{ mode: 'fixed', text: '0,5' }, 'Cost: Enter a number, above 0.'],
  [{ mode: 'fixed', text: '' }, 'Cost: Enter a number, above 0.'],
  [{ mode: 'grid', text: '1, x' }, 'Cost: List the values to try'],
])('%j is refused by its label', (entry, message) => {
  const draft = newDraft(catalogue, dataset, {});
  draft.params.cost = entry;
  expect(() => recipeOf(draft)).toThrow(message);
});

test('a method says what it lacks', () => {
  expect(lack(method('plda'), { ...dataset, samples: 40 })).toBeNull();
  expect(lack(method('plda'), { ...dataset, kind: 'covariance' })).toMatch(/Needs the samples/);
  expect(lack(method('szvd'), { ...dataset, samples: 40, variables: 400 })).toBeNull();
  expect(lack(method('szvd'), { ...dataset, samples: 400, variables: 40 })).toMatch(/more variables than samples/);
});

test('tables sort numbers by value and names as people count, with empty cells last', () => {
  const sorted = (cells, descending) =>
    sortedRows(
      cells.map((cell) => [cell]),
      { column: 0, descending },
    ).flat();
  expect(sorted(['-2', null, '0.5', '-10', '0.25'], false)).toEqual(['-10', '-2', '0.25', '0.5', null]);
  expect(sorted(['g2', null, 'g10'], true)).toEqual(['g10', 'g2', null]);
  expect(matchingRows([['TP53'], [53]], ' p53')).toEqual([['TP53']]);
});

test('a sparsity from the slider stays marked as chosen until it, or the method, is changed', () => {
  const marks = { slider: { parameter: 'cost', approach: [{ cost: 0.1 }] }, origin: { kind: 'chosen', analysis: 3 } };
  const kept = recipeSchema.parse({
    ...{ data: [{ dataset: 7 }], method: 'l1-logistic', roles: { outcome: 'tissue' }, params: { cost: 1 / 3 } },
    ...marks,
  });
  const after = (change) => {
    const draft = draftOf(catalogue, kept);
    change(draft);
    const { slider, origin } = recipeOf(draft);
    return { slider, origin };
  };
  const unmarked = { slider: undefined, origin: null };
  expect(after((draft) => (draft.resampling.permutations = { mode: 'fixed', text: '99' }))).toEqual(marks);
  expect(after((draft) => (draft.params.cost.mode = 'default'))).toEqual(unmarked);
  expect(after((draft) => setMethod(catalogue, draft, method('plda'), dataset))).toEqual(unmarked);
});
