// node test/bench/words.js [DOCUMENTS]: dspca through the command line, on a generated bag of words of the size
// of the NYTimes collection in Zhang and El Ghaoui (2011). It writes about 1 GB to the temporary folder.
import { execFileSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Random } from '../../core/numeric/random.ts';
import { tabulate } from '../../core/numeric/sequences.ts';
import { repositoryFile } from '../support/data.js';

const [WORDS, DRAWS, COMPONENTS, PER_TOPIC] = [102_660, 243, 5, 5];
const TARGETS = { gigabytes: 2, secondsPerComponent: 2 };
const HEADER_WIDTH = 12;

/** Words are numbered from 1, commonest first. Each topic has five fairly common ones. */
const TOPICS = tabulate(8, (t) => tabulate(PER_TOPIC, (k) => 30 + 7 * t + 60 * k));

/** A long list in which each word occurs as often as Zipf's law says. */
function zipfUrn() {
  const [urn, shift] = [new Int32Array(2 ** 23), 50];
  return urn.map((_, k) => Math.min(WORDS, 1 + shift * ((1 + WORDS / shift) ** (k / urn.length) - 1)));
}

function writeCollection(file, documents) {
  const [out, urn, random, counts] = [openSync(file, 'w'), zipfUrn(), new Random('words'), new Int32Array(WORDS + 1)];
  const header = (entries) => `${documents}\n${WORDS}\n${String(entries).padEnd(HEADER_WIDTH)}\n`;
  writeSync(out, header(0));
  let entries = 0;
  for (let document = 1; document <= documents; document++) {
    const present = [];
    const add = (word, count) => {
      if (counts[word] === 0) present.push(word);
      counts[word] += count;
    };
    // A word that occurs tends to occur again.
    for (let k = 0; k < DRAWS; k++) add(urn[random.integer(urn.length)], 1 - Math.ceil(Math.log(1 - random.uniform())));
    const topic = random.integer(4 * TOPICS.length);
    for (const word of TOPICS[topic] ?? []) add(word, 1 + random.integer(14 - topic));
    writeSync(out, present.map((word) => `${document} ${word} ${counts[word]}\n`).join(''));
    for (const word of present) counts[word] = 0;
    entries += present.length;
  }
  writeSync(out, header(entries), 0);
  closeSync(out);
  return entries;
}

/** Loaded into the command line's process. Its first note marks the end of reading; the usage follows the result. */
const PROBE = `import { isMainThread } from 'node:worker_threads';
  const cpu = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
  let read;
  if (isMainThread) {
    const write = process.stderr.write.bind(process.stderr);
    process.stderr.write = (text) => ((read ??= String(text).startsWith('Note') ? cpu() : undefined), write(text));
    process.on('exit', () => console.log('\\0' + JSON.stringify({ read, all: cpu(), peak: process.resourceUsage().maxRSS })));
  }`;

const folder = mkdtempSync(path.join(tmpdir(), 'loadstone-bench-'));
try {
  const [file, documents] = [path.join(folder, 'docword.txt'), Number(process.argv[2] ?? 300_000)];
  const entries = writeCollection(file, documents);
  const settings = [`components=${COMPONENTS}`, `nonzeros=${PER_TOPIC}`].flatMap((setting) => ['--set', setting]);
  const command = [repositoryFile('core/cli/main.ts'), 'run', file, '--method', 'dspca', ...settings, '--json'];
  const probe = ['--import', `data:text/javascript,${encodeURIComponent(PROBE)}`];
  const printed = execFileSync(process.execPath, [...probe, ...command], { encoding: 'utf8', maxBuffer: 2 ** 29 });
  const [{ seconds, tables }, usage] = printed.split('\0').map((part) => JSON.parse(part));
  const found = tabulate(COMPONENTS, (k) =>
    tables.loadings.rows.flatMap((row) => (row[k + 1] ? Number(row[0].replace(/\D/g, '')) : [])).sort((a, b) => a - b),
  );
  const verdict = (value, target) => `${value.toFixed(2)} (${value < target ? 'under' : 'MISSES'} ${target})`;
  console.table({
    size: `${documents} x ${WORDS}, ${entries} entries, ${Math.round(statSync(file).size / 1e6)} MB`,
    'reading, CPU s': usage.read.toFixed(1),
    'the rest, CPU s per component': verdict((usage.all - usage.read) / COMPONENTS, TARGETS.secondsPerComponent),
    'the same by the clock': (seconds.analyse / COMPONENTS).toFixed(2),
    'peak memory, GB': verdict((usage.peak * 1024) / 1e9, TARGETS.gigabytes),
    'components that are exactly a topic': found.filter((words) => TOPICS.some((topic) => `${topic}` === `${words}`))
      .length,
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
