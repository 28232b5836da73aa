import { Command } from 'commander';
import { expect, test } from 'vitest';
import { importOptionsSchema } from '../../core/api/dataset.ts';
import { readRequest, withImportFlags } from '../../core/cli/import-flags.ts';

test('every import option has a flag, and the export format is not one of them', () => {
  const line =
    '--input-format gct --sheet Data --encoding gbk --separator tab --skip 2 --header no --decimal comma --thousands point ' +
    '--samples columns --ids name --outcome y --labels a,b --ignore c --keep d --missing -200 --missing x --zeros missing ' +
    '--merge-labels yes --kind samples --diagonal no --n 9 --quantity iBAQ --format html';
  const command = withImportFlags(new Command()).option('--format <F>').parse(line.split(' '), { from: 'user' });
  const { options } = readRequest('file', command.opts());
  expect(Object.keys(importOptionsSchema.parse(options)).sort()).toEqual(Object.keys(importOptionsSchema.shape).sort());
  expect(options).toMatchObject({
    format: 'gct',
    skip: 2,
    labels: ['y', 'a', 'b'],
    missing: ['-200', 'x'],
    mergeLabels: 'yes',
  });
});
