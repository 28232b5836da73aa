// What the window needs of the figures beyond their pictures.
import { expect, test } from 'vitest';
import { alternativeText } from '../../core/figures/alternative.ts';
import { withoutFlags } from '../../core/figures/display.ts';
import { figuresOf } from '../../core/figures/index.ts';
import { drawVariable } from '../../core/figures/one-variable.ts';
import { openingOf } from '../../core/figures/opening.ts';
import { previewFigures, previewSource } from '../../core/figures/preview.ts';
import { clipboardForms } from '../../core/figures/spreadsheet.ts';
import { LIGHT, seriesMarker } from '../../core/figures/theme.ts';
import { methodById } from '../../core/methods/registry.ts';
import { caseFor } from '../methods/cases.js';
import { resultOf } from '../support/analysis.js';
import { classifierResult, table } from '../support/results.js';

const drawn = (id, source = classifierResult(), choices = {}) =>
  figuresOf(source)
    .find((figure) => figure.id === id)
    .draw(source, LIGHT, choices);

const subsamples = { validation: { stability: 4 } };
test.each([
  ['spc', { params: { nonzeros: 4 } }, /^With \d+ of 16 variables/, /no held-out score/],
  ['spc', { params: { nonzeros: 4 }, ...subsamples }, /^With/, /came back in at least half/],
  ['poi-gep', {}, /^With/, /no samples to hold out/],
  ['ssfa', { params: { starts: 2 } }, /fall into 2 groups/, /no held-out score/],
  ['l1-logistic', { params: { cost: 1 } }, /tell A and B apart/, /^On held-out samples/],
  ['l1-logistic', { params: { cost: 1 }, validate: false }, /apart/, /^It was not validated/],
  ['elastic-net', { params: { lambda: 0.1 } }, /to predict y/, /^On held-out samples/],
  ['scca', { params: { nonzeros: 4 }, validation: { permutations: 9 } }, /links/, /^On held-out samples/],
  ['glasso', { params: { lambda: 0.4 }, ...subsamples }, /has \d+ edges/, /edges, \d+ came back/],
  ['sparse-kmeans', { params: { bound: 2, clusters: 2 }, ...subsamples }, /2 clusters/, /were stable/],
])('%s opens with three sentences, and loses none of its summary (%#)', async (id, extra, found, holds) => {
  const { data, options } = caseFor(methodById(id));
  const result = await resultOf(id, data, { ...options, ...extra });
  const { lead, rest } = openingOf(result);
  const sentences = (texts) => texts.flatMap((text) => text.split(/(?<=\.) (?=[A-Z])/));
  expect(sentences(lead)).toEqual([expect.stringMatching(found), expect.stringMatching(holds), expect.any(String)]);
  expect(sentences([...lead, ...rest])).toEqual(expect.arrayContaining(sentences(result.summary)));
  expect(openingOf({ ...result, converged: false }).lead[2]).toMatch(/did not converge/);

  // Every mark that can be picked names something that the result has.
  const known = { sample: data[0].sampleNames, variable: data[0].variableNames };
  for (const figure of figuresOf(result)) {
    const drawing = figure.draw(result, LIGHT, {});
    expect(alternativeText(drawing)).not.toMatch(/NaN|undefined|\[object|of \./);
    for (const [kind, names] of Object.entries(known)) {
      const marked = drawing.config.data.datasets.flatMap(({ data }, d) =>
        data.flatMap((_, k) => drawing.subjectOf?.(d, k)?.[kind] ?? []),
      );
      expect(names).toEqual(expect.arrayContaining([...new Set(marked)]));
    }
  }
});

test('a mark stands for the row that it was drawn from, whatever the order or the label', () => {
  const weights = drawn('loadings', undefined, { naming: '1' });
  expect(weights.config.data.labels[1]).toBe('first');
  expect(weights.subjectOf(0, 1)).toEqual({ variable: 'HLA-DR α' });
  expect(alternativeText(weights)).toMatch(/^Bar chart of Weight: ill\. .* at -2, first at 0\.3 and third at 1e-9\.$/);
  const samples = drawn('samples');
  expect([0, 1].map((group) => samples.subjectOf(group, 0).sample)).toEqual(['c', 'a']);
  expect(alternativeText(samples)).toContain('ill: 2 points, across 1 to 2. well: 2 points, across -1 to 0.5.');
});

test('a preview never shows what was held out for the saved model', () => {
  const saved = classifierResult();
  const { loadings, scores } = saved.tables;
  const predictions = table(['sample', 'predicted', 'observed', 'basis'], ['a', 'ill', 'ill', 'training']);
  const source = previewSource({ tables: { loadings, scores, predictions } }, saved);
  expect(previewFigures(source).map((figure) => figure.draw(source, LIGHT, {}).title)).toEqual([
    'Samples (training)',
    'Weights',
  ]);
});

test('one variable goes by class or against a number, and says who is left out', () => {
  const samples = Array.from({ length: 20 }, (_, i) => `s${i}`);
  const annotations = table(
    ['sample', 'state', 'age'],
    ...samples.map((name, i) => [name, i < 5 ? 'ill' : 'well', i === 1 ? null : `${30 + i}`]).reverse(),
  );
  const detail = { samples, values: samples.map((_, i) => (i === 0 ? null : i)), annotations: [] };
  const by = (choices, given = detail) =>
    drawVariable('x', given, { tables: { samples: annotations } }, LIGHT, choices);
  expect(alternativeText(by({}))).toContain('ill: 4 points, across 1 to 4. well: 15 points, across 5 to 19.');
  expect(alternativeText(by({ colour: '2' }))).toContain('18 points, across 2 to 19, up 32 to 49.');
  expect(by({ colour: '2' }).caption).toContain('2 samples with no value');
  expect(by({}, { ...detail, values: samples.map(() => null) })).toBeNull();
});

test('no cell that is copied can start a formula, or another cell', () => {
  const rows = [
    ['=1+1', -1.5],
    ['a\t=2+2\n@b', 0.1 + 0.2],
    ['"=3', null],
    ['-1', true],
    ['<b>&', 1e-9],
  ];
  const forms = clipboardForms({ columns: ['+name', 'value'], rows });
  expect(forms['text/plain']).toBe(
    `'+name\tvalue\n'=1+1\t-1.5\na =2+2 @b\t0.30000000000000004\n"""=3"\t\n-1\tTRUE\n<b>&\t1e-9\n`,
  );
  expect(forms['text/html']).toContain('<td class="t">&#60;b&#62;&#38;</td><td x:num="1e-9">');
});

test('a warning loses its flags in the window, and nothing else', () => {
  expect(withoutFlags('Set the rule (--rule one-se), or leave "a (b)" out (--ignore).')).toBe(
    'Set the rule, or leave "a (b)" out.',
  );
});

test('the first seven classes differ in shape as well as in colour', () => {
  expect(new Set([0, 1, 2, 3, 4, 5, 6].map((k) => JSON.stringify(seriesMarker(k)))).size).toBe(7);
});
