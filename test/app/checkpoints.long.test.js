import { afterEach, expect, test, vi } from 'vitest';
import { Checkpoints } from '../../core/app/checkpoints.ts';
import { METHODS } from '../../core/methods/registry.ts';
import { analyse } from '../../core/validate/analyse.ts';
import { caseFor } from '../methods/cases.js';
import { problemOf, runOf } from '../support/analysis.js';

afterEach(() => vi.useRealTimers());

test.each(METHODS)('$id reaches the same result from half of its saved tasks, and from all', async (method) => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  const { data, options } = caseFor(method);
  const stability = data[0].kind === 'samples' ? 2 : 0;
  const run = runOf(problemOf(method.id, data, { ...options, folds: 3, validation: { stability } }));
  const written = new Map();
  async function from(saved) {
    const project = { savedTasks: () => saved, saveTasks: (_, tasks) => tasks.forEach((v, k) => written.set(k, v)) };
    using checkpoints = new Checkpoints(project, 1);
    vi.advanceTimersToNextTimer();
    return { ...(await analyse(checkpoints.around(run))), reused: checkpoints.reused };
  }
  const whole = await from(new Map());
  const all = [...written];
  for (const saved of [all.filter((_, k) => k % 2 === 0), all]) {
    const { result, fitted, reused } = await from(new Map(saved));
    expect(reused).toBeGreaterThanOrEqual(Math.max(saved.length, 1));
    expect({ result, fitted }).toEqual({ result: whole.result, fitted: whole.fitted });
  }
});
