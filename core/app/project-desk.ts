import type { ProjectCallResults } from '../api/project-calls.ts';
import type { Bench, Handlers } from './desk.ts';
import { storedWork } from './work.ts';

/** Renames, deletes and resumes. */
export const projectDesk = (bench: Bench): Handlers<keyof ProjectCallResults> => ({
  editAnalysis({ analysis, ...labels }) {
    bench.project().label(analysis, labels);
    return bench.changed(analysis);
  },
  remove(item) {
    const project = bench.project();
    const before = project.analyses();
    project.remove(item);
    const left = new Set(project.analyses().map(({ id }) => id));
    for (const { id } of before) if (!left.has(id)) bench.queue().cancel(id);
    bench.announce();
    return null;
  },
  undoRemove(item) {
    bench.project().undoRemove(item);
    bench.announce();
    return null;
  },
  resume({ analysis }) {
    const project = bench.project();
    const stored = project.analysis(analysis);
    const work = storedWork(project, stored.recipe);
    project.requeue(stored);
    bench.queue().add(analysis, work);
    return bench.changed(analysis);
  },
});
