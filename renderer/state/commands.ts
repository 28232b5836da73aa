// What each command does, whether it comes from a button, a key or the native menu.
import type { AnalysisSummary } from '../../core/api/analysis.ts';
import type { MenuCommand } from '../../core/api/commands.ts';
import { canEdit } from '../form/draft.ts';
import { call, host } from '../host/index.ts';
import { attempt, createProject, leaveProject, newAnalysis, pickData, pickProject } from './actions.ts';
import { app } from './app.svelte.ts';
import { removeAnalysis, removeDataset, saveAs, turnPage, undoRemove } from './care.ts';
import { theme } from './theme.svelte.ts';

/** For a command that has nothing to work on. */
const hint = (text: string) => void (app.toast = { text });

const onAnalysis = (work: (analysis: AnalysisSummary) => unknown) => () =>
  app.analysis ? work(app.analysis) : hint('Choose an analysis first.');

async function changeSettings({ id, kind }: AnalysisSummary): Promise<void> {
  const { recipe } = await call('analysis', { analysis: id });
  if (kind === 'prediction') hint('A prediction has no settings of its own.');
  else if (!app.catalogue || !canEdit(app.catalogue, recipe)) hint('Its settings need a later version of Loadstone.');
  else app.view = { kind: 'form', dataset: recipe.data[0].dataset, recipe };
}

export const commands: Record<MenuCommand, () => unknown> = {
  async newProject() {
    if (host.output.kind === 'downloads') return void (app.dialog = { kind: 'newProject' });
    const file = await host.output.choose('newProject');
    if (file) createProject({ file: file.id });
  },
  openProject: () => pickProject(),
  async saveAs() {
    if (!app.project) return hint('No project is open.');
    if (host.output.kind === 'downloads') return void (app.dialog = { kind: 'saveAs' });
    app.dialog = null;
    const file = await host.output.choose('saveAs');
    if (file) await saveAs({ file: file.id });
  },
  closeProject: () => leaveProject('The project could not be closed', 'Closing', () => call('closeProject', {})),
  openData: () => pickData('files'),
  openFolder: () => pickData('folder'),
  newAnalysis: () => newAnalysis(),
  export: () =>
    app.analysis?.status === 'done' ? (app.dialog = { kind: 'export' }) : hint('Choose a finished analysis first.'),
  changeSettings: onAnalysis((analysis) =>
    attempt('Its settings could not be read', null, () => changeSettings(analysis)),
  ),
  rename: onAnalysis(() => (app.dialog = { kind: 'rename', start: 'name' })),
  remove() {
    if (app.analysis) return removeAnalysis(app.analysis);
    if (app.view.kind === 'dataset' && app.dataset) return removeDataset(app.dataset);
    return hint('Choose a dataset or an analysis first.');
  },
  undoRemove() {
    const latest = app.restorable.at(-1);
    return latest ? undoRemove(latest) : hint('Nothing has been deleted since this project was opened.');
  },
  previous: () => turnPage(-1),
  next: () => turnPage(1),
  toggleTheme: () => theme.toggle(),
  shortcuts: () => (app.dialog = { kind: 'shortcuts' }),
};

/** Not every dialog is one of the app's own. */
export const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null;

/** A key or a menu reaches past a dialog and a wait, which a click cannot. */
export function obey(command: MenuCommand): void {
  if (command === 'toggleTheme' || (!app.busy && (!isDialogOpen() || command === 'saveAs'))) commands[command]();
}
