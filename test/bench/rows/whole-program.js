// The built program as a user meets it: its peak memory, its stalls, and reopening a project. Run it on a quiet machine.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { median } from '../../../core/numeric/statistics.ts';
import { Project } from '../../../core/store/project.ts';
import { GAUGED, tableCsv, serve, startProgram, takeReadings } from '../../durability/served.js';
import { analyseHere, recipeOf } from '../../support/analysis.js';
import { example, importedOf } from '../../support/data.js';
import { RUNS } from '../measure.js';
import { markdown } from '../tables.js';

const [SAMPLES, VARIABLES, WORKERS] = [200, 50_000, 2];
const MATRIX_MB = (8 * SAMPLES * VARIABLES) / 1e6;
const MEMORY_TARGET = MATRIX_MB * (2 + 2 * WORKERS) + 250;
/** Short jobs that keep both workers busy. More folds or candidates would take longer, in the same memory. */
const WIDE_RUNS = {
  pca: '--stability 4',
  spc: '--set components=1 --grid bound=20,40 --folds 2',
  'l1-logistic': '--outcome class --folds 2',
  plda: '--outcome class --folds 2',
  splsda: '--outcome class --folds 2',
  sos: '--outcome class --folds 2',
  'sparse-kmeans': '--set clusters=2 --set bound=10 --stability 4',
};

const inFolder = (work) => async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'loadstone-bench-'));
  try {
    const [columns, ...rows] = await work((name) => path.join(folder, name));
    console.log(`${markdown(columns, rows).join('\n')}\n`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
};

function wideTable(place) {
  writeFileSync(place('wide.csv'), tableCsv(SAMPLES, VARIABLES, 1));
  return place('wide.csv');
}

async function memory(place) {
  const [file, rows] = [wideTable(place), [['Method', 'Peak MB', 'Target']]];
  for (const [method, flags] of Object.entries(WIDE_RUNS)) {
    const args = [
      'run',
      file,
      '--method',
      method,
      ...flags.split(' '),
      '--threads',
      WORKERS,
      '--project',
      place(`${method}.loadstone`),
    ];
    const program = startProgram(args, place('home'), GAUGED);
    const { status, stderr } = await program.ended;
    if (status !== 0) throw new Error(stderr.replace(/^gauge .*\n/gm, ''));
    rows.push([method, Math.round(takeReadings(program).at(-1).peak), MEMORY_TARGET]);
    console.error(rows.at(-1).join(' '));
  }
  return rows;
}

async function stall(place) {
  await using app = await serve(place('wide.loadstone'), place('home'), GAUGED);
  const file = wideTable(place);
  const phases = {
    import: async () => app.call('importData', { file: await app.upload(file) }),
    'run plda': () => app.run('plda', 1, { outcome: 'class' }),
    'run pca, with 50,000 rows of loadings': () => app.run('pca', 1),
    'open that result': () => app.call('analysis', { analysis: 2 }),
    'export it in every format': () =>
      app.call('exportAnalysis', { analysis: 2, formats: ['csv', 'xlsx', 'html', 'pdf', 'svg', 'png'] }),
  };
  const rows = [['Phase', 'Longest stall of the main thread, ms', 'Target', 'Longest wait for a call, ms']];
  for (const [name, work] of Object.entries(phases)) {
    takeReadings(app);
    let [over, longest] = [false, 0];
    const working = work().finally(() => (over = true));
    while (!over) {
      const asked = performance.now();
      await app.summary();
      longest = Math.max(longest, performance.now() - asked);
      await new Promise((resolve) => setTimeout(resolve, 60));
    }
    await working;
    rows.push([name, Math.round(Math.max(...takeReadings(app).map((each) => each.stall))), 100, Math.round(longest)]);
  }
  return rows;
}

async function reopen(place) {
  const [file, golub] = [place('hundred.loadstone'), await example('golub.csv.gz')];
  const analysed = await analyseHere('pca', golub);
  {
    using project = Project.create(file);
    project.addDataset(importedOf(golub));
    for (let k = 0; k < 100; k++) project.finish(project.addAnalysis('pca', recipeOf('pca', [1])), analysed, 1);
  }
  const seconds = [];
  for (let run = 0; run < RUNS; run++) {
    const started = performance.now();
    await using app = await serve(file, place('home'));
    await app.call('analysis', { analysis: (await app.summary()).analyses.at(-1).id });
    seconds.push((performance.now() - started) / 1000);
  }
  return [
    ['Job', 'Seconds', 'Target'],
    ['Start `serve` on 100 analyses, list them and read the last', median(seconds).toFixed(2), 1],
  ];
}

export const JOBS = [
  { row: 'memory', title: 'peak memory of `run` at 200 x 50,000, two workers', slow: true, run: inFolder(memory) },
  { row: 'stall', title: 'stalls of `serve` at 200 x 50,000', slow: true, run: inFolder(stall) },
  { row: 'reopen', title: 'reopening a project', run: inFolder(reopen) },
];
