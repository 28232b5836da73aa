import { existsSync } from 'node:fs';
import { defaultName, resolveWork } from '../../app/work.ts';
import { methodById } from '../../methods/registry.ts';
import { requiredAnnotations } from '../../prepare/pipeline.ts';
import type { Project } from '../../store/project.ts';
import { resolveSettings } from '../../validate/settings.ts';
import type { AnalysisFlags } from '../analysis-flags.ts';
import type { ImportFlags } from '../import-flags.ts';
import { exclusionsFromFlags } from '../preparation-flags.ts';
import { recipeFromFlags } from '../recipe.ts';
import { computeAndSave } from '../saving.ts';
import { Session } from '../session.ts';
import { flagsByTable } from '../table-flags.ts';

async function openOrCreate(file: string): Promise<Project> {
  const { Project } = await import('../../store/project.ts');
  try {
    if (!existsSync(file)) return Project.create(file);
  } catch (error) {
    // Another run may have created it just now.
    if (!existsSync(file)) throw error;
  }
  return new Project(file);
}

/** Runs one method, or compares several. */
export async function runCommand(
  files: string[],
  methods: string[],
  flags: ImportFlags & AnalysisFlags,
): Promise<void> {
  const recipe = recipeFromFlags(methods, files.length, flags);
  // A mistyped value is refused before a large file is read.
  if (methods.length === 1) resolveSettings(methodById(recipe.method), recipe);
  await using session = new Session(flags);
  const { event } = recipe.roles;
  const own = flagsByTable(flags, files.length).map((each, k) => ({
    ...each,
    labels: [...(flags.labels ?? []), ...requiredAnnotations(recipe.data[k]), ...(event === null ? [] : [event])],
  }));
  const imported = await session.read(files, flags, own);
  const datasets = imported.map(({ dataset }) => dataset);
  recipe.exclude = exclusionsFromFlags(datasets, flags);
  const work = resolveWork(recipe, datasets, null);
  if (flags.project === undefined) return await session.deliver(work, await session.compute(work));

  using project = await openOrCreate(flags.project);
  imported.forEach((each, k) => (recipe.data[k].dataset = project.addDataset(each).id));
  await computeAndSave(session, work, project, project.addAnalysis(defaultName(work), recipe));
}
