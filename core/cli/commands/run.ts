import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import type { FinishedAnalysis } from '../../api/analysis.ts';
import { InputError } from '../../api/errors.ts';
import { counted } from '../../api/words.ts';
import { compute, computeInto, defaultName, type Timed } from '../../app/compute.ts';
import { describeMethod, methodById } from '../../methods/registry.ts';
import { RUNTIME, VERSION } from '../../numeric/assets.ts';
import type { Project } from '../../store/project.ts';
import { type Problem, resolveProblem } from '../../validate/problem.ts';
import { resolveSettings } from '../../validate/settings.ts';
import type { Imported } from '../../workers/jobs.ts';
import { Pool } from '../../workers/pool.ts';
import type { AnalysisFlags } from '../analysis-flags.ts';
import { DEFAULT_FORMATS, type OutputFlags } from '../export-flags.ts';
import { type ImportFlags, readRequest } from '../import-flags.ts';
import { printResult } from '../print-result.ts';
import { note } from '../print.ts';
import { progressLine } from '../progress.ts';
import { recipeFromFlags } from '../recipe.ts';

type Flags = ImportFlags & AnalysisFlags & { method: string };

/** Refuses before the work what the export would refuse after it. */
function checkOutput({ out, overwrite }: OutputFlags): void {
  if (out === undefined || !existsSync(out)) return;
  if (!statSync(out).isDirectory()) throw new InputError(`${out} is a file, and --out needs a folder.`);
  const earlier = ['report.html', 'loadings.csv'].find((name) => existsSync(path.join(out, name)));
  if (earlier && !overwrite)
    throw new InputError(`${out} already holds ${earlier}. Choose another folder, or add --overwrite.`);
}

/** Ctrl+C cancels the work, so that the project records it. */
function interruption(): { signal: AbortSignal } & Disposable {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  process.once('SIGINT', stop).once('SIGTERM', stop);
  return { signal: controller.signal, [Symbol.dispose]: () => process.off('SIGINT', stop).off('SIGTERM', stop) };
}

async function openOrCreate(file: string): Promise<Project> {
  const { Project } = await import('../../store/project.ts');
  return existsSync(file) ? new Project(file) : Project.create(file);
}

function asFinished(
  id: number,
  { recipe, ...problem }: Problem,
  imported: Imported[],
  { result, seconds }: Timed,
): FinishedAnalysis {
  const datasets = recipe.data.map(({ dataset }) => dataset);
  return {
    ...{ id, name: defaultName({ recipe, ...problem }), method: recipe.method, datasets, recipe, result, seconds },
    ...{ status: 'done', error: null, fingerprint: result.fingerprint, created: new Date().toISOString() },
    version: VERSION,
    runtime: RUNTIME,
    data: imported.map(({ description, checksum }, k) => ({ ...description, checksum, id: datasets[k] })),
    methodDescription: describeMethod(methodById(recipe.method)),
  };
}

export async function runCommand(files: string[], flags: Flags): Promise<void> {
  const recipe = recipeFromFlags(
    flags.method,
    files.map((_, k) => k + 1),
    flags,
  );
  resolveSettings(methodById(recipe.method), recipe);
  checkOutput(flags);
  await using pool = new Pool(flags.threads);
  using interrupt = interruption();

  const started = performance.now();
  const imported: Imported[] = [];
  for (const file of files) imported.push(await pool.run('read', readRequest(file, flags), interrupt.signal));
  const read = (performance.now() - started) / 1000;
  const notes = imported.flatMap(({ description }) => description.notes);
  const problem = resolveProblem(
    recipe,
    imported.map(({ dataset }) => dataset),
  );
  for (const text of notes) note(`Note: ${text}`);

  using project = flags.project === undefined ? null : await openOrCreate(flags.project);
  if (project) imported.forEach((each, k) => (recipe.data[k].dataset = project.addDataset(each).id));
  const id = project?.addAnalysis(defaultName(problem), recipe) ?? 1;
  project?.setStatus(id, 'running');
  const line = progressLine();
  const watcher = { signal: interrupt.signal, progress: line.show };
  const timed = await (
    project ? computeInto(project, id, pool, problem, watcher) : compute(pool, problem, watcher)
  ).finally(line.clear);

  printResult(timed.result, flags.json, 'loadings', {
    notes,
    ...(project && { analysis: id }),
    seconds: { read, analyse: timed.seconds },
  });
  if (project) note(`Saved as analysis ${id} in ${flags.project}.`);
  if (flags.out === undefined) return;
  const { out: folder, format: formats = DEFAULT_FORMATS, overwrite = false } = flags;
  const written = await pool.run('export', {
    analysis: asFinished(id, problem, imported, timed),
    formats,
    folder,
    overwrite,
  });
  note(`Wrote ${counted(written.length, 'file')} to ${folder}.`);
}
