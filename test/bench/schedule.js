// An estimate of an analysis's time on more cores than are at hand. The real analysis runs against a simulated clock, so
// that each task waits for what it truly waits for. Tasks are taken first come, first served, as the pool takes them.
import { setImmediate } from 'node:timers/promises';
import { encodePlain } from '../../core/data/plain.ts';
import { analyse } from '../../core/validate/analyse.ts';
import { runOf } from '../support/analysis.js';

async function measured(work) {
  const before = process.threadCpuUsage();
  const value = await work();
  const { user, system } = process.threadCpuUsage(before);
  return { value, seconds: (user + system) / 1e6 };
}

/**
 * `known` holds each task's value and CPU time, so that every number of cores meets the same times. Returns the seconds
 * by the clock, those of them in which at most one core had work, and the number of tasks.
 */
export async function simulate(problem, cores, known) {
  const run = runOf(problem);
  const [waiting, running] = [[], []];
  let [clock, serial, tasks] = [0, 0, 0];
  const execute = (name, args) => new Promise((resolve) => waiting.push({ name, args, resolve }));
  /** The main thread's work, between the end of a task and the start of those that follow from it. */
  const coordinate = async (begin) => {
    const { seconds } = await measured(() => (begin(), setImmediate()));
    clock += seconds;
    if (running.length === 0) serial += seconds;
  };
  let analysis;
  await coordinate(() => (analysis = analyse({ ...run, execute, threads: cores })));
  while (waiting.length + running.length > 0) {
    for (const { name, args, resolve } of waiting.splice(0, cores - running.length)) {
      const key = encodePlain([name, args]);
      if (!known.has(key)) known.set(key, await measured(() => run.execute(name, args)));
      running.push({ ...known.get(key), end: clock + known.get(key).seconds, resolve });
      tasks++;
    }
    const { end, value, resolve } = running.sort((a, b) => b.end - a.end).pop();
    if (running.length === 0) serial += Math.max(end - clock, 0);
    clock = Math.max(clock, end);
    await coordinate(() => resolve(structuredClone(value)));
  }
  await analysis;
  return { seconds: clock, serial, tasks };
}
