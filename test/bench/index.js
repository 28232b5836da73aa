// npm run bench [-- ROW ...]. The reading of files has a table of its own: npm run bench -- import
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { tableLines } from '../../core/cli/print.ts';
import { total } from '../../core/numeric/statistics.ts';
import { hasShared } from '../support/shared.js';
import { RUNS } from './measure.js';

if (!hasShared) process.exit(0);
const files = readdirSync(new URL('rows', import.meta.url));
const modules = await Promise.all(files.map((file) => import(`./rows/${file}`)));
const JOBS = modules
  .flatMap((module) => module.JOBS)
  .sort((a, b) => String(a.row).localeCompare(b.row, 'en', { numeric: true }));
const wanted = process.argv.slice(2);
if (wanted.includes('import')) {
  await (await import('./import.js')).default();
  process.exit(0);
}
const results = [];
for (const job of JOBS.filter(({ row }) => wanted.length === 0 || wanted.includes(String(row)))) {
  console.error(`Row ${job.row}: ${job.title}`);
  results.push({ ...job, ...(await job.run()) });
}

// A recorded time is scaled by how much quicker glmnet runs here than it did for the record.
const yardsticks = results.filter((result) => result.peer === 'glmnet' && result.peerSeconds);
const pace =
  yardsticks.length > 0 ? total(yardsticks.map((r) => r.peerSeconds)) / total(yardsticks.map((r) => r.recorded)) : 1;

const rows = results.map(({ row, title, seconds, peer, peerSeconds, recorded, target, quality, peerQuality }) => {
  const theirs = peerSeconds ?? recorded * pace;
  const verdict = `${target}: ${theirs / seconds >= target ? 'met' : 'MISSED'}`;
  const name = peerSeconds ? peer : `${peer} (recorded)`;
  return [
    row,
    title,
    +seconds.toFixed(3),
    name,
    +theirs.toFixed(3),
    +(theirs / seconds).toFixed(1),
    verdict,
    quality,
    peerQuality,
  ];
});
console.log(`${cpus()[0].model}, Node ${process.versions.node}, one thread, median CPU seconds of ${RUNS} runs.`);
console.log(`Recorded times are scaled by ${pace.toFixed(2)}.\n`);
const columns = ['row', 'job', 'seconds', 'peer', 'seconds', 'ratio', 'target', 'quality', "peer's quality"];
console.log(tableLines({ columns, rows }).join('\n'));
