import { spawnSync } from 'node:child_process';
import { median } from '../../core/numeric/statistics.ts';

export const RUNS = 5;

/** Of this thread alone, for work that does not wait. */
export function cpuSeconds(work) {
  const before = process.threadCpuUsage();
  work();
  const { user, system } = process.threadCpuUsage(before);
  return (user + system) / 1e6;
}

/** The median CPU seconds of the whole process, so the compiler's and the collector's threads count too. */
export async function timed(job, runs = RUNS) {
  const seconds = [];
  let value;
  for (let run = 0; run < runs; run++) {
    const before = process.cpuUsage();
    value = await job();
    const { user, system } = process.cpuUsage(before);
    seconds.push((user + system) / 1e6);
  }
  return { seconds: median(seconds), value };
}

/** Runs a peer on one thread. It reads JSON and prints JSON. Null, with a note, if it is not installed. */
export function peer(command, args, input, debianPackages) {
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...inherited } = process.env;
  const env = { ...inherited, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };
  const { status, stdout, stderr } = spawnSync(command, args, {
    input: JSON.stringify(input),
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status === 0) return JSON.parse(stdout);
  console.error(`A peer did not run (Debian: ${debianPackages}). ${stderr?.trim().split('\n').at(-1) ?? ''}`);
  return null;
}
