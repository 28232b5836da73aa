// The calls of the import screen and the dataset screen.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { Workbench } from '../../core/app/workbench.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { profileOf } from '../../core/prepare/profile.ts';
import { extentOf, visible } from '../../renderer/dataset/viewport.ts';
import { recipeOf } from '../support/analysis.js';
import { compressed, datasetOf } from '../support/data.js';
import { scratchFolder } from '../support/files.js';

const scratch = scratchFolder();
const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((workbench) => workbench.close())));

function start(home) {
  const workbench = new Workbench({ threads: 1, home: scratch.path(home) });
  opened.push(workbench);
  const file = (name, text) => workbench.grant(scratch.write(name, text)).id;
  return { workbench, file, call: (name, args = {}) => workbench.call(name, args) };
}

test('only an accepted reading changes the project, and it is the one that was shown', async () => {
  const { workbench, file, call } = start('import');
  const text = 'id,a,b\nx,1.5,2\ny,3,4.5\nz,2,1\n';
  const table = file('table.csv', text);
  const stop = workbench.subscribe(({ type, ticket }) => type === 'reading' && call('cancelImport', { ticket }));
  const large = file('large.csv', `a,b\n${'1.5,2.5\n'.repeat(1_000_000)}`);
  await expect(call('inspectData', { ticket: 'large', file: large })).rejects.toThrow('Cancelled');
  stop();
  expect((await call('inspectData', { ticket: 'bad', file: file('bad.csv', '') })).problem.message).toContain('empty');
  for (const ticket of ['large', 'bad'])
    await expect(call('acceptImport', { ticket })).rejects.toThrow('no longer at hand');
  await call('inspectData', { ticket: 'good', file: table });
  expect(await call('state')).toEqual({ project: null, recent: [] });

  await call('cancelImport', { ticket: 'bad' });
  scratch.write('table.csv', 'changed');
  expect(await call('acceptImport', { ticket: 'good' })).toMatchObject({ samples: 3, variables: 2, sum: 14 });

  const pasted = await call('pasteData', { text });
  expect((await call('inspectData', { ticket: 'paste', file: pasted.id })).description.sum).toBe(14);
  await opened.pop().close();
  expect(existsSync(workbench.pathOf(pasted.id))).toBe(false);
});

test('files chosen together are told apart', async () => {
  const { file, call } = start('groups');
  async function read(texts) {
    const group = await call('groupFiles', { files: Object.entries(texts).map(([name, text]) => file(name, text)) });
    const annotations = group.annotations.map(({ id }) => id);
    const { problem, description } = await call('inspectData', { ticket: 't', file: group.file.id, annotations });
    return problem?.message ?? `${group.file.name}: ${description.headline}`;
  }
  const tenX = {
    'barcodes.tsv': 'AAACATACAACCAC-1\nAAACATTGAGCTAC-1\nAAACATTGATCAGC-1\nAAACCGTGCTTCCG-1\n',
    'genes.tsv': 'ENSG1\tA\nENSG2\tB\n',
    'matrix.mtx': '%%MatrixMarket matrix coordinate integer general\n2 4 1\n1 1 5\n',
  };
  expect(await read(tenX)).toBe('matrix.mtx: 4 samples x 2 variables');
  const spectrum = (i) => tabulate(30, (j) => `${900 + 2 * j}\t${(i + j) / 8}`).join('\n');
  const spectra = Object.fromEntries(tabulate(4, (i) => [`oil${i}.txt`, spectrum(i)]));
  const sheet = 'sample,kind\noil0,a\noil1,a\noil2,b\noil3,b\n';
  expect(await read({ 'kinds.csv': sheet, ...spectra })).toBe('4 spectra: 4 samples x 30 variables; kind: a 2, b 2');
});

test('exclusions survive a restart, shape the profile, and reach the report', async () => {
  const first = start('exclusions');
  await first.call('openExample', { example: 'iris' });
  const exclude = (args) => first.call('excludeSamples', { dataset: 1, reason: 'pilot', ...args });
  const species = (...values) => ({ classes: values.map((value) => ({ column: 'species', value })) });
  await expect(exclude({ ...species('setosa'), reason: ' ' })).rejects.toThrow('Say why');
  await expect(exclude(species('rose'))).rejects.toThrow('no class "rose"');
  await expect(exclude(species('setosa', 'versicolor', 'virginica'))).rejects.toThrow('no sample');
  await exclude(species('setosa'));
  const { sampleNames } = await first.call('datasetWindow', { dataset: 1, samples: [149, 150], variables: [0, 1] });
  await exclude({ samples: sampleNames, reason: 'Wilted.' });
  await opened.pop().close();

  const { call } = start('exclusions');
  const { project } = await call('openProject', { file: (await call('state')).recent[0].file.id });
  const sizes = async () => (await call('datasetProfile', { dataset: 1 })).classes[0].levels.map(({ count }) => count);
  expect(await sizes()).toEqual([50, 49]);
  const recipe = recipeOf('pca', [1], { exclude: project.exclusions[1] });
  const { id: analysis } = await call('submit', { recipe });
  await vi.waitUntil(async () => (await call('analysis', { analysis })).status === 'done', { timeout: 60_000 });
  await call('restoreSamples', { dataset: 1, reason: 'Wilted' });
  expect(await sizes()).toEqual([50, 50]);
  const exported = await call('exportAnalysis', { analysis, formats: ['html'] });
  expect(readFileSync(path.join(exported.path, 'report.html'), 'utf8')).toMatch(
    /pilot \(species is setosa\)\.[^]*: Wilted\./,
  );
});

test('a profile counts the zeros that a sparse table does not store', () => {
  const dense = datasetOf([
    [0, 0, -4, 8, 0],
    [0, NaN, 1, 2, 3],
    [9, 9, 9, 9, 9],
  ]);
  for (const dataset of [dense, compressed(dense)]) {
    const profile = profileOf({ dataset, excluded: [{ sample: 's3', reason: '' }], steps: [] });
    expect(profile).toMatchObject({
      samples: 2,
      missing: { cells: 1, variables: 1, samples: 1 },
      constant: { examples: ['v1', 'v2'] },
    });
    // As R's quantile() gives them.
    const expected = [
      [-3.2, 0, 0, 0, 6.4],
      [0.15, 0.75, 1.5, 2.25, 2.85],
    ];
    expect(profile.shown.map(({ percentiles }) => percentiles)).toEqual(
      expected.map((row) => row.map((v) => expect.closeTo(v, 12))),
    );
  }
});

test.each([50_000, 5_000_000])('the grid can reach the last of %d columns', (count) => {
  const track = { count, size: 112, heading: 180, window: 900 };
  const { length } = extentOf(track);
  const { from, to, offset } = visible(track, length - track.window);
  expect(to).toBe(count);
  expect(offset + track.heading + (to - from) * track.size).toBeCloseTo(length, 3);
});
