// Loaded into every thread of a program under test. It ends a worker that takes up an analysis with a marked seed.
import { existsSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import v8 from 'node:v8';
import { isMainThread, workerData } from 'node:worker_threads';

export const SEEDS = { exit: 9001, memory: 9002 };
/** While this file is in the home folder, the pool's workers die as they start. */
export const STILLBORN = 'no-workers';

if (!isMainThread) {
  // Only the Workbench's thread is started with data.
  if (!workerData && existsSync(path.join(process.env.LOADSTONE_HOME, STILLBORN))) process.exit(1);
  const { deserialize } = v8;
  v8.deserialize = (bytes) => {
    const problem = deserialize(bytes);
    if (problem.recipe?.seed === SEEDS.exit) process.exit(1);
    const hoard = [];
    while (problem.recipe?.seed === SEEDS.memory) hoard.push(new Array(10_000).fill(hoard.length));
    return problem;
  };
  syncBuiltinESMExports();
}
