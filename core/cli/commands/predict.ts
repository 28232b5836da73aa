import { finishedAnalysis } from '../../app/finished.ts';
import { finished, latest, predictionRecipe, resolveWork } from '../../app/work.ts';
import { requiredAnnotations } from '../../prepare/pipeline.ts';
import { Project } from '../../store/project.ts';
import type { ImportFlags } from '../import-flags.ts';
import { Session, type SessionFlags } from '../session.ts';

export async function predictCommand(
  file: string,
  files: string[],
  flags: ImportFlags & SessionFlags & { analysis?: number },
): Promise<void> {
  using project = new Project(file);
  const source = finished(project, flags.analysis ?? latest(project, true));
  const recipe = predictionRecipe(
    source,
    files.map((_, k) => k + 1),
  );
  await using session = new Session({ threads: 1, ...flags });
  if (flags.out !== undefined) session.source = finishedAnalysis(project, source.id, []);
  const labels = [...(flags.labels ?? []), ...source.recipe.data.flatMap(requiredAnnotations)];
  const imported = await session.read(files, { outcome: recipe.roles.outcome ?? undefined, ...flags, labels });
  const work = resolveWork(
    recipe,
    imported.map(({ dataset }) => dataset),
    project,
  );
  await session.deliver(work, await session.compute(work), { analysis: source.id });
}
