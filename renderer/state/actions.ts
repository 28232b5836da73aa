// What the user can do, from a button, the native menu or a dropped file.
import type { AnalysisSummary } from '../../core/api/analysis.ts';
import { isProjectFile, type MenuCommand } from '../../core/api/bridge.ts';
import type { CallInput, FileHandle } from '../../core/api/calls.ts';
import type { ExampleDescription, FamilyId } from '../../core/api/catalogue.ts';
import type { ImportOptions } from '../../core/api/dataset.ts';
import { toFailure } from '../../core/api/errors.ts';
import type { RecipeInput } from '../../core/api/recipe.ts';
import type { HostEvent } from '../host/host.ts';
import { call, host } from '../host/index.ts';
import { app, isActive, type Source } from './app.svelte.ts';

export function messageOf(error: unknown): string {
  const { kind, message } = toFailure(error);
  return kind === 'fault' ? `This is a fault in Loadstone, not in your data: ${message}` : message;
}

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
async function refresh(): Promise<void> {
  const before = app.workbench;
  const state = await call('state', {});
  if (app.workbench === before) app.receive(state);
  else if (state.project?.path !== app.project?.path) await refresh();
}

/** Leaving a project cancels what runs in it, so that is asked first. */
function leaveProject(title: string, busy: string, work: () => Promise<unknown>): void {
  const proceed = () => attempt(title, busy, () => work().then(refresh));
  if (app.project?.analyses.some(isActive)) app.dialog = { kind: 'leave', proceed };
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

export async function importData(file: File | FileHandle, options: ImportOptions = {}): Promise<void> {
  let source: Source | undefined;
  await attempt('The file could not be read', `Reading ${file.name}`, async () => {
    source = { file: await handleOf(file), options };
    const { id } = await call('importData', { file: source.file.id, options });
    await refresh();
    app.origins.set(id, { source });
    app.view = { kind: 'dataset', id };
  });
  app.problem &&= { ...app.problem, source };
}

export function openExample(example: ExampleDescription): Promise<void> {
  return attempt('The example could not be opened', `Opening ${example.title}`, async () => {
    const { id } = await call('openExample', { example: example.id });
    await refresh();
    app.origins.set(id, { example });
    app.view = { kind: 'dataset', id };
  });
}

export function openFile(file: File | FileHandle): void {
  if (isProjectFile(file.name)) openProject(file);
  else void importData(file);
}

async function pickAndOpen(purpose: 'data' | 'project'): Promise<void> {
  const file = await host.pick(purpose);
  if (file) (purpose === 'project' ? openProject : openFile)(file);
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

export const commands: Record<MenuCommand, () => unknown> = {
  async newProject() {
    if (host.output.kind === 'downloads') return void (app.dialog = { kind: 'newProject' });
    const file = await host.output.choose('newProject');
    if (file) createProject({ file: file.id });
  },
  openProject: () => pickAndOpen('project'),
  openData: () => pickAndOpen('data'),
  closeProject: () => leaveProject('The project could not be closed', 'Closing', () => call('closeProject', {})),
  newAnalysis: () => newAnalysis(),
  export() {
    if (app.analysis?.status === 'done') app.dialog = { kind: 'export' };
    else app.problem = { title: 'There is nothing to export', message: 'Choose a finished analysis first.' };
  },
};

function onEvent(event: HostEvent): unknown {
  switch (event.type) {
    case 'state':
      return app.receive(event.state);
    case 'progress':
      return app.progress.set(event.analysis, event.progress);
    case 'menu':
      return commands[event.command]();
    case 'open':
      return openFile(event.file);
    case 'connection':
      app.connected = event.connected;
      return event.connected && refresh();
  }
}

export function start(): Promise<void> {
  host.listen(onEvent);
  return attempt('Loadstone could not start', null, async () => {
    [app.catalogue] = await Promise.all([call('catalogue', {}), refresh()]);
  });
}
