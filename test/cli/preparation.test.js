import { expect, test } from 'vitest';
import { tabulate } from '../../core/numeric/sequences.ts';
import { cli, cliJson } from '../support/cli.js';
import { datasetOf, planted, toCsv } from '../support/data.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();

test('a preset, a numbered batch and exclusions reach the result and the prediction', async () => {
  const { rows, labels } = planted({ n: 36, classes: 3 });
  const amounts = rows.map((row) => row.map(Math.exp));
  const write = (name, run) =>
    scratch.write(name, toCsv(datasetOf(amounts, { class: labels.class, run: tabulate(36, run) })));
  const [file, project] = [write('peaks.csv', (i) => i % 2), scratch.path('peaks.loadstone')];
  const run = ['run', file, '--method', 'plda', '--outcome', 'class', '--threads', '1'];
  const { procedure, tables } = await cliJson(
    ...[...run, '--preset', 'metabolomics', '--prep', 'remove-batch:run', '--project', project],
    ...['--exclude', 's1,s2', '--exclude-class', 'C', '--exclude-reason', 'pilot'],
  );
  expect(procedure.join(' ')).toMatch(
    /"s1" and "s2": pilot\..*pilot \(class is C\).*quotient.*2 batches in "run".*Pareto/,
  );
  expect(tables.scores.rows).toHaveLength(22);
  expect((await cliJson('predict', project, file)).tables.predictions.rows).toHaveLength(36);
  expect(
    await cli(
      'predict',
      project,
      write('later.csv', () => 7),
    ),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/its "run" is "7", and the training samples had only "0" and "1"/),
  });
  expect(await cli(...run, '--exclude-class', 'class=D')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no class "D"'),
  });
});
