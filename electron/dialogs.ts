import path from 'node:path';
import type { BrowserWindow, Dialog, OpenDialogOptions } from 'electron';
import { type DataKind, isProjectFile, PROJECT_EXTENSION, type Purpose } from '../core/api/bridge.ts';

const filters = [{ name: 'Loadstone project', extensions: [PROJECT_EXTENSION.slice(1)] }];

/** The path that the user chose, or null. */
export async function choosePath(
  dialog: Dialog,
  window: BrowserWindow,
  purpose: Purpose,
  projectsFolder: string,
): Promise<string | null> {
  if (purpose === 'newProject' || purpose === 'saveAs') {
    const title = purpose === 'saveAs' ? 'Save the project as' : 'New project';
    const defaultPath = path.join(projectsFolder, `Untitled${PROJECT_EXTENSION}`);
    const { canceled, filePath } = await dialog.showSaveDialog(window, { title, defaultPath, filters });
    if (canceled) return null;
    return isProjectFile(filePath) ? filePath : filePath + PROJECT_EXTENSION;
  }
  const options: Record<typeof purpose, OpenDialogOptions> = {
    // No filter: a reader goes by what a file holds, whatever it is called.
    data: { title: 'Open a data file', properties: ['openFile'] },
    project: { title: 'Open a project', defaultPath: projectsFolder, filters, properties: ['openFile'] },
    folder: { title: 'Export to', buttonLabel: 'Export here', properties: ['openDirectory', 'createDirectory'] },
  };
  const { canceled, filePaths } = await dialog.showOpenDialog(window, options[purpose]);
  return canceled ? null : filePaths[0];
}

export async function chooseData(dialog: Dialog, window: BrowserWindow, kind: DataKind): Promise<string[]> {
  const options: Record<DataKind, OpenDialogOptions> = {
    files: { title: 'Open a data file, with any files that go with it', properties: ['openFile', 'multiSelections'] },
    folder: { title: 'Open a folder of spectra or a 10x folder', properties: ['openDirectory'] },
  };
  const { canceled, filePaths } = await dialog.showOpenDialog(window, options[kind]);
  return canceled ? [] : filePaths;
}
