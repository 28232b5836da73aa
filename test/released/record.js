// node test/released/record.js, after a build: adds today's names and keys to those that are pinned, and saves a project
// of today's format if there is none.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { METHODS } from '../../core/methods/registry.ts';
import { MIGRATIONS } from '../../core/store/migrations.ts';
import { Project } from '../../core/store/project.ts';
import { analyse } from '../../core/validate/analyse.ts';
import { resolveProblem } from '../../core/validate/problem.ts';
import { caseFor } from '../methods/cases.js';
import { recipeOf, runOf } from '../support/analysis.js';
import { importedOf, repositoryFile } from '../support/data.js';
import { jsonKeys } from './json-keys.js';
import { record } from './listing.js';
import { surface } from './surface.js';

record('names.txt', await surface());
const folder = mkdtempSync(path.join(tmpdir(), 'loadstone-'));
record('json-keys.txt', await jsonKeys(path.join(folder, 'keys.loadstone')));
rmSync(folder, { recursive: true });

const file = repositoryFile(`test/released/format-${MIGRATIONS.length}.loadstone`);
if (!existsSync(file)) {
  using project = Project.create(file);
  for (const method of METHODS) {
    const { data, options } = caseFor(method);
    const ids = data.map((dataset) => project.addDataset(importedOf(dataset)).id);
    const recipe = recipeOf(method.id, ids, options);
    const id = project.addAnalysis(method.id, recipe);
    project.finish(id, await analyse(runOf(resolveProblem(recipe, data))), 0);
    project.label(id, { note: method.title });
  }
}
