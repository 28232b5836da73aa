// What the user can do, to open and start things, from a button, a command or a dropped file.
import type { AnalysisSummary } from '../../core/api/analysis.ts';
import { type DataKind, isProjectFile } from '../../core/api/bridge.ts';
import type { CallInput, FileHandle } from '../../core/api/calls.ts';
import { type ExampleDescription, exampleRecipe, type FamilyId } from '../../core/api/catalogue.ts';
import { leavingQuestion } from '../../core/api/leaving.ts';
import type { RecipeInput } from '../../core/api/recipe.ts';
import type { Offered } from '../host/host.ts';
import { call, host } from '../host/index.ts';
import { ImportSession, type Source } from '../import/session.svelte.ts';
import { app } from './app.svelte.ts';
import { messageOf } from './messages.ts';

export { messageOf };

/** Shows `busy` while the work lasts, and any error under `title`. */
export async function attempt(title: string, busy: string | null, work: () => Promise<unknown>): Promise<void> {
  app.problem = null;
  if (busy) app.busy = busy;
  try {
    await work();
  } catch (error) {
    app.problem = { title, message: messageOf(error) };
  } finally {
    if (app.busy === busy) app.busy = null;
  }
}

/** Events and replies travel apart, so an answer counts only if no event overtook it. */
export async function refresh(): Promise<void> {
  const before = app.workbench;
  const state = await call('state', {});
  if (app.workbench === before) app.receive(state);
  else if (state.project?.path !== app.project?.path) await refresh();
}

/** Asks first, if leaving would stop or lose any work. */
export function leaveProject(title: string, busy: string, work: () => Promise<unknown>): void {
  const proceed = () => attempt(title, busy, () => work().then(refresh));
  const question = leavingQuestion(app.project);
  if (question) app.dialog = { kind: 'leave', question, proceed };
  else void proceed();
}

const handleOf = async (file: File | FileHandle): Promise<FileHandle> =>
  file instanceof File ? host.adopt(file) : file;

export function openProject(file: File | FileHandle): void {
  leaveProject('The project could not be opened', `Opening ${file.name}`, async () =>
    call('openProject', { file: (await handleOf(file)).id }),
  );
}

export function createProject(where: CallInput<'createProject'>): void {
  leaveProject('The project could not be created', 'Creating the project', () => call('createProject', where));
}

/** Opens the import screen. The project is untouched until the user accepts what it shows. */
export function startImport(from: Offered | Source): void {
  const back = app.view.kind === 'import' ? app.view.session.back : app.view;
  [app.problem, app.dialog] = [null, null];
  app.view = { kind: 'import', session: new ImportSession(from, back) };
}

export function acceptImport({ ticket, source, name }: ImportSession): Promise<void> {
  return attempt('The data could not be saved', `Saving ${name}`, async () => {
    const { id } = await call('acceptImport', { ticket });
    await refresh();
    app.origins.set(id, { source });
    app.view = { kind: 'dataset', id };
  });
}

/** Gives the ids of its tables in the project, which holds each only once however often it is added. */
async function addExample(example: ExampleDescription): Promise<number[]> {
  const ids: number[] = [];
  for (const table of [example.id, ...example.companions]) ids.push((await call('openExample', { example: table })).id);
  await refresh();
  for (const id of ids) app.origins.set(id, { example });
  return ids;
}

export function openExample(example: ExampleDescription): Promise<void> {
  return attempt('The example could not be opened', `Opening ${example.title}`, async () => {
    const [id] = await addExample(example);
    app.view = { kind: 'dataset', id };
  });
}

export function runExample(example: ExampleDescription): Promise<void> {
  return attempt('The example could not be run', `Opening ${example.title}`, async () =>
    submit(exampleRecipe(example, await addExample(example)), example.analysis.name),
  );
}

export function openOffered(offered: Offered): void {
  if (!offered.names.some(isProjectFile)) startImport(offered);
  else if (offered.names.length === 1 && offered.first) openProject(offered.first);
  else app.problem = { title: 'Nothing was opened', message: 'Open a project by itself, without other files.' };
}

export async function pickProject(): Promise<void> {
  const file = await host.pick('project');
  if (file) openProject(file);
}

export async function pickData(kind: DataKind): Promise<void> {
  const offered = await host.pickData(kind);
  if (offered.names.length > 0) openOffered(offered);
}

export function newAnalysis(family?: FamilyId): void {
  if (app.dataset) app.view = { kind: 'form', dataset: app.dataset.id, family };
  else app.problem = { title: 'There is nothing to analyse yet', message: 'Open a data file or an example first.' };
}

export async function show({ id }: AnalysisSummary): Promise<void> {
  await refresh();
  app.view = { kind: 'analysis', id };
}

/** Rejects if the recipe cannot run, so that the caller can say why in its own place. */
export const submit = async (recipe: RecipeInput, name?: string): Promise<void> =>
  show(await call('submit', { recipe, name }));
