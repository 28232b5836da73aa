// Results written by hand, for testing what draws and exports them.
import { recipeSchema } from '../../core/api/recipe.ts';
import { resultSchema } from '../../core/api/result.ts';

export const table = (columns, ...rows) => ({ columns, rows });

export const HOSTILE = '<img src=x onerror=alert(1)>';

export const classifierResult = () =>
  resultSchema.parse({
    method: 'some-classifier',
    family: 'classify',
    params: { lambda: 0.1, intercept: true },
    converged: true,
    summary: ['Three variables tell ill from well.'],
    headlines: [{ label: 'Balanced accuracy', value: 0.875, format: 'percent', detail: 'Guessing scores 50%.' }],
    warnings: [`The class ${HOSTILE} is small.`],
    procedure: ['Variables were scaled inside each fold.'],
    metrics: {},
    tuning: {
      by: 'folds',
      parameters: ['lambda'],
      logScale: true,
      measure: 'deviance',
      better: 'lower',
      rule: 'best',
      resamples: 5,
    },
    tables: {
      loadings: table(['variable', 'ill'], ['HLA-DR α', 0.1 + 0.2], [HOSTILE, -2], ['=1+1', 1e-9]),
      variables: table(['variable', 'gene'], ['=1+1', 'third'], ['HLA-DR α', 'first']),
      scores: table(['sample', 'ill'], ['a', -3], ['b', -2], ['c', 2], ['d', 3]),
      heldOutScores: table(['sample', 'ill'], ['a', -1], ['b', 0.5], ['c', 1], ['d', 2]),
      samples: table(
        ['sample', 'state', 'site'],
        ['d', 'ill', 'x'],
        ['c', 'ill', 'y'],
        ['b', 'well', null],
        ['a', 'well', 'x'],
      ),
      tuning: table(
        ['lambda', 'deviance', 'standard error', 'selected', 'chosen'],
        [1, 1.5, 0.25, 0, false],
        [0.1, 0.5, 0.125, 3, true],
        [0.01, 0.75, 0.25, 4, false],
      ),
    },
    fingerprint: 'f'.repeat(64),
  });

export const finishedAnalysis = (result = classifierResult()) => ({
  id: 1,
  name: `Trial ${HOSTILE}`,
  method: result.method,
  datasets: [1],
  status: 'done',
  fingerprint: result.fingerprint,
  error: null,
  created: '2026-01-02T03:04:05Z',
  recipe: recipeSchema.parse({ data: [{ dataset: 1 }], method: result.method, seed: 4711 }),
  result,
  seconds: 1,
  version: '0.1.0',
  runtime: 'node 24',
  data: [
    { name: 'trial', headline: '4 samples x 9 variables', notes: ['Commas separate it.'], checksum: 'c'.repeat(64) },
  ],
});
