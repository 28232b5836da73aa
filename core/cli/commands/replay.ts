import { recipeFor, sameSoftware, variableChanges, withVerdict } from '../../app/replay.ts';
import { datasetsOf, finished, latest, resolveWork, summariesOf } from '../../app/work.ts';
import { Project } from '../../store/project.ts';
import type { ImportFlags } from '../import-flags.ts';
import { Session, type SessionFlags } from '../session.ts';

export async function replayCommand(
  file: string,
  flags: ImportFlags & SessionFlags & { analysis?: number; data?: string[] },
): Promise<void> {
  using project = new Project(file);
  const stored = finished(project, flags.analysis ?? latest(project));
  const own = datasetsOf(project, stored.recipe);
  await using session = new Session(flags);
  if (flags.data) {
    // What was a label in the stored data stays one, even if it holds numbers.
    const labels = [
      ...own.flatMap(({ sampleAnnotations }) => sampleAnnotations.map(({ name }) => name)),
      ...(flags.labels ?? []),
    ];
    const datasets = (await session.read(flags.data, { ...flags, labels })).map(({ dataset }) => dataset);
    const work = resolveWork(
      recipeFor(
        stored,
        datasets.map((_, k) => k + 1),
        datasets,
      ),
      datasets,
      project,
    );
    const timed = await session.compute(work);
    timed.result.warnings.unshift(...variableChanges(own, datasets));
    return await session.deliver(work, timed, { analysis: stored.id });
  }
  session.data = summariesOf(project.summary().datasets, stored);
  const work = resolveWork(stored.recipe, own, project);
  const timed = await session.compute(work);
  const matches = timed.result.fingerprint === stored.result.fingerprint;
  await session.deliver(
    work,
    { ...timed, result: withVerdict(timed.result, stored) },
    { analysis: stored.id, matches, storedFingerprint: stored.result.fingerprint },
  );
  if (!matches && sameSoftware(stored)) process.exitCode = 1;
}
