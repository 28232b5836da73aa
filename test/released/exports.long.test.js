import { copyFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { finishedAnalysis } from '../../core/app/finished.ts';
import { exportAnalysis } from '../../core/report/index.ts';
import { Project } from '../../core/store/project.ts';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const files = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.loadstone'));
const FORMATS = ['csv', 'html', 'xlsx'];

test.each(files)('every analysis of %s can be exported', async (name) => {
  copyFileSync(path.join(import.meta.dirname, name), scratch.path(name));
  using project = new Project(scratch.path(name));
  expect(project.analyses().length).toBeGreaterThanOrEqual(45);
  for (const { id, method } of project.analyses()) {
    const written = await exportAnalysis(
      finishedAnalysis(project, id, FORMATS),
      FORMATS,
      scratch.path(`${name}-${id}`),
      {},
    );
    expect(written.length, method).toBeGreaterThan(FORMATS.length - 1);
  }
});
