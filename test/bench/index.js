// npm run bench [-- NAME ...], where a name is a row, a file in rows/, or "import".
//
// Every file in rows/ exports JOBS, a list of { row, title, run }. Rows marked `slow` run only when named.
// - To join the table of ratios, a job also has `peer` and `target`, and `run` returns { seconds, quality, peerQuality }
//   with `peerSeconds` if the peer ran. Otherwise the job's `recorded` seconds stand in.
// - A job whose `run` returns nothing prints its own findings.
import { readdirSync } from 'node:fs';
import { hasShared } from '../support/shared.js';
import { ratioTables } from './tables.js';

if (!hasShared) process.exit(0);

async function jobsIn(file) {
  const { JOBS = [] } = await import(`./rows/${file}`);
  return JOBS.map((job) => ({ ...job, names: [String(job.row), file.replace(/\.js$/, '')] }));
}

const reading = {
  row: 'import',
  title: 'reading files',
  names: ['import'],
  slow: true,
  run: async () => void (await (await import('./import.js')).default()),
};
const files = readdirSync(new URL('rows', import.meta.url)).filter((file) => file.endsWith('.js'));
const jobs = [...(await Promise.all(files.map(jobsIn))).flat(), reading].sort((a, b) =>
  String(a.row).localeCompare(b.row, 'en', { numeric: true }),
);

const wanted = process.argv.slice(2);
const unknown = wanted.filter((name) => !jobs.some(({ names }) => names.includes(name)));
if (unknown.length > 0) {
  console.error(`There is no row ${unknown.join(' or ')}. The rows are: ${jobs.map(({ row }) => row).join(', ')}.`);
  process.exit(2);
}

const isWanted = ({ names, slow }) => (wanted.length === 0 ? !slow : names.some((name) => wanted.includes(name)));
const results = [];
for (const job of jobs.filter(isWanted)) {
  console.error(`Row ${job.row}: ${job.title}`);
  const measured = await job.run();
  if (!measured) continue;
  console.error(`  ${measured.seconds.toPrecision(3)} s`);
  results.push({ ...job, ...measured });
}
if (results.length > 0) console.log(ratioTables(results).join('\n'));
if (wanted.length === 0) {
  const slow = jobs.filter((job) => job.slow).map(({ row }) => row);
  console.log(`\nThese slow rows run only when named: ${slow.join(', ')}.`);
}
