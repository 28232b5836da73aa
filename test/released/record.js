// node test/released/record.js, after a build: records today's names, and saves a project of today's format if there is
// none. Both tests must pass first, or the record would forget what a change has dropped.
import { existsSync, writeFileSync } from 'node:fs';
import { checksumOf } from '../../core/data/checksum.ts';
import { describeDataset } from '../../core/data/describe.ts';
import { METHODS } from '../../core/methods/registry.ts';
import { MIGRATIONS } from '../../core/store/migrations.ts';
import { Project } from '../../core/store/project.ts';
import { analyse } from '../../core/validate/analyse.ts';
import { resolveProblem } from '../../core/validate/problem.ts';
import { caseFor } from '../methods/cases.js';
import { recipeOf, runOf } from '../support/analysis.js';
import { repositoryFile } from '../support/data.js';
import { surface } from './surface.js';

const lines = Object.entries(await surface()).map(([owner, names]) => `${owner}: ${names.join(' ')}`.trim());
writeFileSync(repositoryFile('test/released/names.txt'), `${lines.join('\n')}\n`);

const file = repositoryFile(`test/released/format-${MIGRATIONS.length}.loadstone`);
if (!existsSync(file)) {
  using project = Project.create(file);
  for (const method of METHODS) {
    const { data, options } = caseFor(method);
    const ids = data.map(
      (dataset) =>
        project.addDataset({ dataset, description: describeDataset(dataset), checksum: checksumOf(dataset) }).id,
    );
    const recipe = recipeOf(method.id, ids, options);
    project.finish(project.addAnalysis(method.id, recipe), await analyse(runOf(resolveProblem(recipe, data))), 0);
  }
}
