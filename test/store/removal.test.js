import { readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Project } from '../../core/store/project.ts';
import { analyseHere, recipeOf } from '../support/analysis.js';
import { importedOf, planted } from '../support/data.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const small = planted().dataset;
const large = { ...planted({ p: 4000 }).dataset, name: 'Confidential cohort' };
const analysed = await analyseHere('pca', small);

/** Analyses 1 and 2 are of dataset 1, and 3 is of dataset 2. */
function filled(name) {
  const project = Project.create(scratch.path(`${name}.loadstone`));
  for (const dataset of [large, small]) project.addDataset(importedOf(dataset));
  for (const dataset of [1, 1, 2]) project.finish(project.addAnalysis('a', recipeOf('pca', [dataset])), analysed, 1);
  return project;
}

function ids(project) {
  const { datasets, analyses } = project.summary();
  return [datasets, analyses].map((list) => list.map(({ id }) => id).join(' '));
}

test('undo brings back what went together, and no more', () => {
  using project = filled('undo');
  project.remove({ analysis: 1 });
  project.remove({ dataset: 1 });
  expect(ids(project)).toEqual(['2', '3']);
  project.undoRemove({ dataset: 1 });
  expect(ids(project)).toEqual(['1 2', '2 3']);
  project.remove({ dataset: 1 });
  project.undoRemove({ analysis: 1 });
  expect(ids(project)).toEqual(['1 2', '1 3']);
  expect(() => project.remove({ analysis: 2 })).toThrow(/has no analysis 2/);
});

test('a deleted dataset that is opened or analysed again is kept', () => {
  using project = filled('again');
  project.remove({ dataset: 1 });
  project.remove({ dataset: 2 });
  expect(project.addDataset(importedOf(large)).id).toBe(1);
  project.addAnalysis('late', recipeOf('pca', [2]));
  project.eraseRemoved();
  expect(ids(project)).toEqual(['1 2', '4']);
});

test('erasing leaves no trace and frees the space, but spares what another window can undo', () => {
  using project = filled('erase');
  using other = new Project(project.path);
  const before = statSync(project.path).size;
  project.remove({ dataset: 1 });
  other.remove({ analysis: 3 });
  project.eraseRemoved();
  expect(readFileSync(project.path).includes(large.name)).toBe(false);
  expect(statSync(project.path).size).toBeLessThan(before - large.matrix.values.byteLength);
  expect(() => project.undoRemove({ dataset: 1 })).toThrow(/cannot be brought back/);
  other.undoRemove({ analysis: 3 });
  expect(ids(project)).toEqual(['2', '3']);
  expect(project.analysis(3).result).toEqual(analysed.result);
});
