// Reading speed and memory, beside data.table::fread on one thread (Debian: r-cran-data.table).
// Each measurement is a fresh process, and times are CPU seconds of all its threads, so other load matters little.
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const COLUMNS = 50_000;
const REPEATS = 3;
const MEGABYTE = 1e6;
const TARGETS = { timeRatio: 2, matrices: 3, growth: 12 };

const CASES = [
  { name: '6 digits', rows: 200, separator: ',', spell: (u) => (20 * u - 10).toPrecision(6) },
  { name: '17 digits', rows: 200, separator: ',', spell: (u) => String((20 * u - 10) / 3) },
  { name: 'counts, tabs', rows: 200, separator: '\t', spell: (u) => String(Math.floor(u ** 8 * 5000)) },
  { name: '6 digits', rows: 2000, separator: ',', spell: (u) => (20 * u - 10).toPrecision(6) },
];

function writeTable(file, { rows, separator, spell }) {
  let state = 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const line = (cell) => Array.from({ length: COLUMNS }, (_, j) => cell(j)).join(separator);
  const bodies = Array.from({ length: 50 }, () => line(() => spell(uniform())));
  const out = openSync(file, 'w');
  writeSync(out, `${['id', 'class', line((j) => `g${j + 1}`)].join(separator)}\n`);
  for (let i = 0; i < rows; i++)
    writeSync(out, `${[`s${i + 1}`, i % 2 ? 'a' : 'b', bodies[i % bodies.length]].join(separator)}\n`);
  closeSync(out);
}

async function measureHere(file) {
  const { readDataset } = await import('../../core/formats/index.ts');
  const [before, started] = [process.memoryUsage.rss(), process.cpuUsage()];
  const { matrix } = await readDataset(file, {});
  const { user, system } = process.cpuUsage(started);
  const memory = process.resourceUsage().maxRSS * 1024 - before;
  const sum = matrix.values.reduce((total, value) => total + Math.abs(value), 0);
  return { seconds: (user + system) / 1e6, memory, bytes: matrix.values.byteLength, sum };
}

const ours = (file) =>
  JSON.parse(execFileSync(process.execPath, [import.meta.filename, '--measure', file], { encoding: 'utf8' }));

function fread(file) {
  const script = `library(data.table); t <- system.time(d <- fread(commandArgs(TRUE)[1], nThread = 1, showProgress = FALSE))
    cat(t[[1]] + t[[2]], format(sum(vapply(as.list(d)[-(1:2)], function(x) sum(abs(as.numeric(x))), 0)), digits = 15))`;
  const { status, stdout } = spawnSync('Rscript', ['-e', script, file], { encoding: 'utf8' });
  if (status !== 0) return null;
  const [seconds, sum] = stdout.split(' ').map(Number);
  return { seconds, sum };
}

const median = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
const verdict = (value, target) => `${value.toFixed(2)} (${value <= target ? 'within' : 'MISSES'} ${target})`;

export default async function benchmarkImport() {
  const folder = mkdtempSync(path.join(tmpdir(), 'loadstone-bench-'));
  const results = [];
  try {
    for (const spec of CASES) {
      const file = path.join(folder, 'table.csv');
      writeTable(file, spec);
      const runs = Array.from({ length: REPEATS }, () => [ours(file), fread(file)]);
      const own = median(runs.map(([run]) => run));
      const peer = runs.every(([, run]) => run) ? median(runs.map(([, run]) => run)) : null;
      if (peer && Math.abs(own.sum / peer.sum - 1) > 1e-9) throw new Error(`${spec.name}: fread read other numbers.`);
      results.push({
        table: `${spec.rows} x ${COLUMNS}, ${spec.name}`,
        fileBytes: statSync(file).size,
        ...own,
        peerSeconds: peer?.seconds ?? null,
      });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  console.table(
    results.map(({ table, fileBytes, seconds, peerSeconds, memory, bytes }) => ({
      table,
      'file MB': Math.round(fileBytes / MEGABYTE),
      'CPU s': seconds.toFixed(2),
      'fread s': peerSeconds?.toFixed(2) ?? 'not installed',
      'time / fread': peerSeconds ? verdict(seconds / peerSeconds, TARGETS.timeRatio) : '',
      'peak MB': Math.round(memory / MEGABYTE),
      'peak / matrix': (memory / bytes).toFixed(2),
    })),
  );
  const [small, large] = [results[0], results.at(-1)];
  const slope = (large.memory - small.memory) / (large.bytes - small.bytes);
  console.log(`Ten times the cells, times the time: ${verdict(large.seconds / small.seconds, TARGETS.growth)}`);
  console.log(
    `Peak memory in matrices: ${verdict(slope, TARGETS.matrices)}, plus ${Math.round((small.memory - slope * small.bytes) / MEGABYTE)} MB`,
  );
  return results;
}

if (import.meta.main) {
  if (process.argv[2] === '--measure') console.log(JSON.stringify(await measureHere(process.argv[3])));
  else await benchmarkImport();
}
