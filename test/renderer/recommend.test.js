import { expect, test } from 'vitest';
import { FAMILY_IDS } from '../../core/api/catalogue.ts';
import { catalogue as describe } from '../../core/app/catalogue.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { newDraft, recipeOf, setMethod } from '../../renderer/form/draft.ts';
import { rawKind } from '../../renderer/form/raw-values.ts';
import { recommend } from '../../renderer/form/recommend.ts';
import { partnersOf, questionLack } from '../../renderer/form/suit.ts';

const catalogue = describe(1);
const method = (id) => catalogue.methods.find((each) => each.id === id);
const column = (name, distinct, numeric = false) => ({
  name,
  distinct,
  numeric,
  levels: Array(distinct).fill({ count: 2 }),
});
const annotations = [column('arm', 2), column('site', 4), column('weight', 30, true)];
const usual = { id: 1, kind: 'samples', samples: 60, variables: 500, missing: 0, sum: 1, annotations };

test.each([
  ['components', {}, 'spc', /all 500/],
  ['components', { variables: 4 }, 'pca', /only 4 variables/],
  ['components', { missing: 12 }, 'spc', /12 missing cells/],
  ['components', { missing: 9000 }, 'mispca', /30% of your cells/],
  ['components', { kind: 'covariance' }, 'spc', /no samples/],
  ['factors', {}, 'semi-sparse-pca', /500 variables and only 60 samples/],
  ['factors', { variables: 20 }, 'ssfa', /20 variables and 60 samples/],
  ['classify', { outcome: 'arm' }, 'l1-logistic', /only 60 samples/],
  ['classify', { outcome: 'arm', axis: 'Wavelength (nm)' }, 'splsda', /spectrum/],
  ['classify', { outcome: 'site' }, 'dca-group-sos', /4 groups/],
  ['classify', { outcome: 'site', variables: 20_000 }, 'l1-logistic', /4 groups/],
  ['classify', { outcome: 'site', sparse: true }, 'l1-logistic', /zeros/],
  ['regress', { axis: 'm/z' }, 'elastic-net', /spectrum/],
  ['relate', { partners: 1 }, 'scca', /two tables/],
  ['relate', { partners: 2 }, 'multi-cca', /3 tables/],
  ['cluster', { samples: 12 }, 'sparse-hclust', /only 12 samples/],
  ['networks', { variables: 25 }, 'glasso', /300 pairs/],
  ['networks', { variables: 3051 }, 'glasso', /most variable/],
])('%s with %j recommends %s, and says why', (family, { outcome, partners, ...traits }, id, reason) => {
  const { method, why } = recommend(catalogue, family, { dataset: { ...usual, ...traits }, outcome, partners });
  expect([method.id, why]).toEqual([id, expect.stringMatching(reason)]);
});

test('a question that the data cannot answer recommends nothing, and says what they lack', () => {
  const lacks = (dataset) => FAMILY_IDS.filter((id) => questionLack(id, catalogue.methods, dataset, [dataset]));
  expect(lacks(usual)).toEqual(['relate']);
  expect(lacks({ ...usual, annotations: annotations.slice(2) })).toEqual(['classify', 'relate']);
  const matrix = { ...usual, kind: 'covariance', annotations: [] };
  expect(lacks(matrix)).toEqual(['classify', 'regress', 'relate', 'cluster']);
  expect(recommend(catalogue, 'cluster', { dataset: matrix }).why).toBe('');
});

test('a copy of a table, or one of other samples, is no partner for it', () => {
  const others = [{ id: 2 }, { id: 3, sum: 2 }, { id: 4, sum: 2 }, { id: 5, sum: 3, samples: 61 }];
  const datasets = [usual, ...others.map((each) => ({ ...usual, ...each }))];
  expect(partnersOf(usual, datasets).map(({ id }) => id)).toEqual([3]);
});

test('a table too wide for a method gets a filter, which goes when the method does', () => {
  const wide = { ...usual, variables: 3051, missing: 1 };
  const draft = newDraft(catalogue, wide, { family: 'networks' });
  expect(recipeOf(draft).data[0].steps.map(({ id }) => id)).toEqual(['impute-median', 'most-variable']);
  setMethod(catalogue, draft, method('spc'), wide);
  expect(recipeOf(draft).data[0].steps).toEqual([]);
});

test("the user's own steps stay, and are added to only if they fall short", () => {
  const stepsAfter = (...steps) =>
    recipeOf(
      newDraft(catalogue, { ...usual, variables: 3051, missing: 1 }, { family: 'networks', preparation: { steps } }),
    ).data[0].steps;
  const filter = (count) => ({ id: 'most-variable', params: { count } });
  const [fill, log] = ['impute-half-min', 'log1p'].map((id) => ({ id, params: {} }));
  expect(stepsAfter(fill, filter(300))).toEqual([fill, filter(300)]);
  expect(stepsAfter(log, filter(2000))).toEqual([log, filter(2000), { id: 'impute-median', params: {} }, filter(50)]);
});

test('the outcome changes with the question, from groups to a number and back', () => {
  const draft = newDraft(catalogue, usual, {});
  const outcomes = ['elastic-net', 'plda'].map((id) => {
    setMethod(catalogue, draft, method(id), usual);
    return draft.recipe.roles.outcome;
  });
  expect(outcomes).toEqual(['weight', 'arm']);
});

test.each([
  ['counts', (size) => Math.floor(size)],
  ['counts', (size) => 0.37 * Math.floor(size)],
  ['intensities', (size) => 1000.5 * size],
  ['intensities', (size) => Math.round(1000 * size)],
  [null, (size) => Math.log2(1000 * size)],
  [null, (size) => size - 1],
  [null, (size) => Math.min(Math.ceil(size), 6)],
])('values spread over orders of magnitude are told from logarithms and ratings: %s', (kind, valueOf) => {
  const values = tabulate(20, (i) => tabulate(10, (j) => valueOf(Math.exp((10 * i + j) / 25 - 1))));
  expect(rawKind(usual, [{ values, axis: null }])).toBe(kind);
  expect(rawKind(usual, [{ values, axis: 'm/z' }])).toBeNull();
});
