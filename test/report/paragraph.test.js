import { expect, test } from 'vitest';
import { checksumOf } from '../../core/data/checksum.ts';
import { describeDataset } from '../../core/data/describe.ts';
import { METHODS } from '../../core/methods/registry.ts';
import { methodsParagraph } from '../../core/report/paragraph/index.ts';
import { inBrackets } from '../../core/report/paragraph/prose.ts';
import { referencesIn } from '../../core/report/paragraph/references.ts';
import { resolveComparison } from '../../core/validate/compare.ts';
import { comparisonResult } from '../../core/validate/comparison-result.ts';
import { analyse } from '../../core/validate/analyse.ts';
import { assembleResult } from '../../core/validate/result.ts';
import { predictHere, problemOf, recipeOf, runOf } from '../support/analysis.js';
import { datasetOf, planted } from '../support/data.js';

function tableOf(name, seed = 1, changes = {}) {
  const { rows, labels } = planted({ n: 24, p: 8, seed });
  const site = rows.map((_, i) => `site ${Math.floor(i / 8)}`);
  const mouse = rows.map((_, i) => `m${Math.floor(i / 4)}${labels.class[i]}`);
  return datasetOf(rows, { ...labels, site, mouse, ...changes }, { name });
}
const genes = tableOf('genes');

const reported = (recipe, result, datasets, kind = 'model') => ({
  ...{ kind, recipe, result, method: result.method, version: '1.2.3' },
  data: datasets.map((dataset) => ({ ...describeDataset(dataset), checksum: checksumOf(dataset) })),
});

async function fit(method, options, datasets = [genes]) {
  const problem = problemOf(method, datasets, options);
  const { result, fitted } = await analyse(runOf(problem));
  return { problem, fitted, analysis: reported(problem.recipe, result, datasets) };
}
const paragraph = async (...args) => methodsParagraph((await fit(...args)).analysis);

function expectSaid(text, said, unsaid) {
  for (const words of said) expect(text).toContain(words);
  expect(text).not.toMatch(unsaid);
  expect(text).not.toMatch(/undefined|NaN|null|\[object/);
}

const FIXED = { outcome: 'class', params: { cost: 0.5 } };

test('a tuned and validated classifier', async () => {
  const { sampleNames, sampleAnnotations } = genes;
  const classes = sampleAnnotations.find(({ name }) => name === 'class').values;
  const gap = tableOf('genes', 1, { class: classes.with(1, null) });
  const options = {
    ...{ outcome: 'class', subject: 'mouse', seed: 77, steps: [{ id: 'snv' }] },
    ...{ grid: { cost: [0.1, 1], ridge: [0.25] }, exclude: [{ sample: sampleNames[0], reason: 'haemolysed' }] },
    validation: { folds: 3, repeats: 2, permutations: 2, stability: 2 },
  };
  const { analysis } = await fit('l1-logistic', options, [gap]);
  const text = methodsParagraph(analysis);
  const said = [
    'the table “genes” (24 samples, 8 variables). We excluded 1 sample (haemolysed). We left out 1 sample with no value',
    'the remaining 22 samples (A, n = ',
    '(standard normal variate). Variables were centred and divided by their standard deviation.',
    'parameter cost was tuned over 2 candidates by the deviance in 3-fold cross-validation',
    `(cost = ${analysis.result.params.cost}). We fixed ridge = 0.25.`,
    'nested, stratified 3-fold cross-validation, repeated 2 times, with preparation and tuning redone',
    ...['same “mouse” were never split', 'on 2 permutations', '2 random halves'],
    `Loadstone 1.2.3 with random seed 77. The SHA-256 checksum of the data as imported was ${checksumOf(gap)}.`,
  ];
  expectSaid(text, said, /No parameter was tuned|not validated|optimistic|circular/);
  expect(referencesIn(text).map((work) => work.split(/[ ,]/)[0])).toEqual(['Bian', 'Meinshausen', 'Phipson', 'Zou']);
});

test.each([
  [
    'fixed parameters',
    {},
    ['We fixed cost = 0.5.', 'No parameter was tuned.', 'by stratified 5-fold'],
    /nested|tuning/,
  ],
  ['no validation', { validate: false }, ['was not validated'], /cross-validation|Performance/],
  ['groups left out', { validation: { leaveOut: 'site' } }, ['leaving out each value of “site”'], /cross-validation/],
  [
    'a test set',
    { validation: { testSet: { column: 'site', value: 'site 2' } } },
    ['fitted to the 16 samples whose “site” was not “site 2”', 'a test set, the 8 samples whose'],
    /fold/,
  ],
  [
    'a point on the slider, even when replayed',
    { slider: { parameter: 'cost', approach: [] }, origin: { kind: 'replay', analysis: 1 } },
    ['The sparsity (cost = 0.5) was not tuned: we chose it after viewing', 'may be optimistic'],
    /We fixed|nested/,
  ],
  ['a solver cut short', { params: { cost: 50, maxIterations: 1 } }, ['did not converge'], /nested/],
])('%s', async (_, options, said, unsaid) => {
  expectSaid(await paragraph('l1-logistic', { ...FIXED, ...options }), said, unsaid);
});

test('a validation that failed is not claimed', async () => {
  const text = await paragraph('l1-logistic', { ...FIXED, validation: { leaveOut: 'class' } });
  expectSaid(text, ['Validation was attempted', 'no held-out estimate'], /was validated|Performance/);
});

test('classes that came from clustering the same data are said to be circular', async () => {
  const clustered = tableOf('genes');
  clustered.sampleAnnotations.find(({ name }) => name === 'class').clusteredBy = 1;
  expectSaid(await paragraph('l1-logistic', FIXED, [clustered]), ['The classes were clusters', 'circular'], /If the/);
});

test('an outcome that only colours the figures is not called one', async () => {
  const text = await paragraph('pca', { outcome: 'class', params: { components: 20 } });
  expectSaid(text, ['We asked for components = 20, and the fit used components = 8.', 'not validated'], /outcome/);
});

test('several tables each have their preparation and their checksum', async () => {
  const lipids = tableOf('lipids', 2);
  const data = [{ dataset: 1 }, { dataset: 2, steps: [{ id: 'snv' }], scale: 'pareto' }];
  const options = { data, params: { nonzeros: 3, components: 1 }, validation: { enabled: false, permutations: 5 } };
  const said = [
    'In “genes”, variables were centred and divided by their standard deviation. In “lipids”, each sample was centred',
    ...['the 24 that were present in every table', 'tested against 5 permutations', 'was not validated'],
    `${checksumOf(genes)} (genes) and ${checksumOf(lipids)} (lipids)`,
  ];
  expectSaid(await paragraph('scca', options, [genes, lipids]), said, /allow for tuning/);
});

test('a comparison names every method, and those that failed', async () => {
  const params = { cost: 0.5, 'plda.lambda': 0.1 };
  const recipe = recipeOf('l1-logistic', [1], { outcome: 'class', rivals: ['plda', 'szvd'], params, folds: 3 });
  const comparison = resolveComparison(recipe, [genes]);
  const entries = [{ method: 'szvd', failure: 'Too few variables.' }];
  for (const { method, problem } of comparison.members.slice(0, 2))
    entries.push({ method, seconds: 1, result: (await analyse(runOf(problem))).result });
  const said = [
    ...['We compared 3 methods', 'szvd gave no result', 'We fixed cost = 0.5 and plda.lambda = 0.1.'],
    ...['For plda, variables were centred and not scaled.', 'stratified 3-fold', 'Nadeau and Bengio, 2003'],
  ];
  const analysis = reported(recipe, comparisonResult(comparison, entries), [genes], 'comparison');
  expectSaid(methodsParagraph(analysis), said, /The final model/);
});

test("a prediction keeps the training data's exclusions apart from its own samples", async () => {
  const exclude = [{ sample: genes.sampleNames[0], reason: 'lost' }];
  const {
    problem,
    fitted,
    analysis: source,
  } = await fit('elastic-net', { outcome: 'y', params: { lambda: 0.1 }, exclude });
  const fresh = tableOf('later', 3);
  const { method, family, params, converged } = source.result;
  const head = { method, family, params, converged, tuning: null };
  const result = assembleResult(head, await predictHere(problem, fitted, fresh));
  const analysis = reported(source.recipe, result, [fresh], 'prediction');
  const said = ['applied to 24 samples from the table “later”', 'may not be an independent test', checksumOf(fresh)];
  const training = ['“genes” (24 samples, 8 variables). We excluded 1 sample', checksumOf(genes)];
  expectSaid(methodsParagraph({ ...analysis, source }), [...said, ...training], /fitted earlier/);
  expectSaid(methodsParagraph(analysis), [...said, 'fitted earlier', 'lambda = 0.1'], /excluded|validat/);
});

test('every work that a method cites has its reference', () => {
  for (const { id, citation } of METHODS)
    expect(referencesIn(inBrackets(citation)), id).toHaveLength(citation.match(/\d{4}/g).length);
});
