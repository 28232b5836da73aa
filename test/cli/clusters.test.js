import { expect, test } from 'vitest';
import { recipeSchema } from '../../core/api/recipe.ts';
import { Project } from '../../core/store/project.ts';
import { resolveProblem } from '../../core/validate/problem.ts';
import { column } from '../support/analysis.js';
import { cli, cliJson } from '../support/cli.js';
import { annotation, planted, toCsv } from '../support/data.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const file = scratch.write('cohort.csv', toCsv(planted({ shift: 3 }).dataset));
const [saved, out] = ['clusters.loadstone', 'out'].map((name) => scratch.path(name));

test('clusters are saved as an annotation, and a run that predicts them is warned', async () => {
  const flags = ['--labels', 'y', '--set', 'bound=2.5', '--exclude', 's3', '--project', saved, '--out', out];
  const { tables } = await cliJson('run', file, '--method', 'sparse-kmeans', ...flags, '--format', 'csv');
  expect(await cliJson('annotate', saved, '--name', 'subtype')).toMatchObject({ dataset: 2 });
  expect(await cli('annotate', saved, '--name', 'class')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/already has a column "class"/),
  });

  using project = new Project(saved);
  expect(project.dataset(1).sampleAnnotations).toHaveLength(2);
  expect(annotation(project.dataset(2), 'subtype')).toEqual(column(tables.clusters, 'cluster').toSpliced(2, 0, null));
  const warningsFor = (outcome) =>
    resolveProblem(recipeSchema.parse({ method: 'plda', data: [{ dataset: 2 }], roles: { outcome } }), [
      project.dataset(2),
    ]).warnings.join();
  expect(warningsFor('subtype')).toMatch(/analysis 1 drew from these same data/);
  expect(warningsFor('class')).toBe('');

  const sheet = ['--annotations', `${out}/clusters.csv`, '--outcome', 'cluster', '--no-validate'];
  expect((await cliJson('run', file, '--method', 'plda', ...sheet)).warnings.join()).toMatch(/looks like clusters/);
});
