// Every method with nothing set, on golub, from the table in memory to the result: tuning, validation and tests
// included. It goes by the clock, so run it on a quiet machine. METHODS=ID,ID picks some.
import { compute } from '../../../core/app/compute.ts';
import { Pool } from '../../../core/workers/pool.ts';
import { problemOf } from '../../support/analysis.js';
import { sharedData } from '../../support/data.js';
import { chosenMethods, jobFor } from '../any-method.js';
import { timed } from '../measure.js';
import { markdown } from '../tables.js';

const THREADS = 2;
const [MOST_SECONDS, USUAL_SECONDS] = [10, 2];
const unwatched = { signal: new AbortController().signal, progress() {} };

async function defaults() {
  const golub = await sharedData('golub.csv.gz');
  await using pool = new Pool(THREADS);
  // The workers load their code before the clock starts, as they do while a user fills in the form.
  await compute(pool, problemOf('plda', golub, { outcome: 'class' }), unwatched);
  const runs = [];
  for (const method of chosenMethods()) {
    const { data, options, size } = jobFor(method, golub);
    const { seconds: cpu, value } = await timed(() => compute(pool, problemOf(method.id, data, options), unwatched), 1);
    runs.push({ id: method.id, size, clock: value.seconds, cpu });
    console.error(`  ${method.id}: ${value.seconds.toFixed(1)} s`);
  }
  const rows = runs
    .toSorted((a, b) => b.clock - a.clock)
    .map(({ id, size, clock, cpu }) => {
      const shown = clock.toFixed(1);
      return [`\`${id}\``, size, clock < MOST_SECONDS ? shown : `**${shown}**`, cpu.toFixed(1)];
    });
  const under = (seconds) => `${runs.filter(({ clock }) => clock < seconds).length} under ${seconds} s`;
  console.log(`Defaults on golub, one run on ${THREADS} threads. Bold times miss the target of ${MOST_SECONDS} s.\n`);
  console.log(markdown(['Method', 'Size', 'Seconds', 'CPU seconds'], rows).join('\n'));
  console.log(`\nOf ${runs.length} methods: ${under(MOST_SECONDS)}, ${under(USUAL_SECONDS)}.\n`);
}

export const JOBS = [{ row: 'defaults', title: 'every method with defaults, golub', slow: true, run: defaults }];
