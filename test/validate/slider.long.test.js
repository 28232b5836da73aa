import { expect, test } from 'vitest';
import { previewFigures, previewSource } from '../../core/figures/preview.ts';
import { LIGHT } from '../../core/figures/theme.ts';
import { METHODS } from '../../core/methods/registry.ts';
import { caseFor } from '../methods/cases.js';
import { expectSameModel, sliderOf } from '../support/slider.js';

const WITHOUT_SPARSITY = ['pca', 'ssfa', 'semi-sparse-pca', 'latent-loglinear'];

test.each(METHODS.map((method) => [method.id, method]))('%s: one model for each stop', async (id, method) => {
  const { data, options } = caseFor(method);
  const { result, path, pointAt, keep } = await sliderOf(id, data, { ...options, validate: false });
  if (WITHOUT_SPARSITY.includes(id)) return expect(path).toBeNull();
  // Unless it is given a count, usmpca searches for one, and so is at no stop.
  if (id !== 'usmpca') expectSameModel(await pointAt(path.saved), result);
  const stop = Math.floor(0.7 * path.stops.length);
  const [point, kept] = [await pointAt(stop), await keep(stop)];
  expectSameModel(point, kept.result);
  const source = previewSource(point, result);
  const titles = previewFigures(source).map((figure) => figure.draw(source, LIGHT, {}).title);
  expect(titles.at(-1)).toMatch(/^Weights/);
  expect(titles.join()).not.toMatch(/held out/);
  expect(kept.result.tuning).toBeNull();
  expect(kept.result.params[path.parameter]).toBe(path.stops[stop].value);
  expect(kept.result.warnings[0]).toMatch(/chosen by the user/);
});
