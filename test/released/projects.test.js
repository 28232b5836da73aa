// Projects as each released format saved them, with an analysis by every method. The files never change.
import { copyFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Project } from '../../core/store/project.ts';
import { resolveProblem } from '../../core/validate/problem.ts';
import { distance } from '../support/algebra.js';
import { predictHere } from '../support/analysis.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const files = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.loadstone'));
const scoresOf = ({ tables }) => tables.scores.rows.map((row) => row.slice(1));

test.each(files)('%s opens whole, and its models still give their saved scores', async (name) => {
  copyFileSync(path.join(import.meta.dirname, name), scratch.path(name));
  using project = new Project(scratch.path(name));
  expect(project.analyses().length).toBeGreaterThanOrEqual(45);
  for (const { id, method } of project.analyses()) {
    const analysis = project.analysis(id);
    const data = analysis.recipe.data.map(({ dataset }) => project.dataset(dataset));
    const fitted = project.fitted(analysis);
    if (data[0].kind !== 'samples') continue;
    const predicted = await predictHere(resolveProblem(analysis.recipe, data), fitted, data);
    expect(distance(scoresOf(predicted), scoresOf(analysis.result)), method).toBeLessThan(1e-9);
  }
});
