// Looking after the open project: stopping, resuming, deleting and saving elsewhere.
import type { AnalysisSummary } from '../../core/api/analysis.ts';
import type { CallInput } from '../../core/api/calls.ts';
import type { DatasetSummary } from '../../core/api/dataset.ts';
import { counted } from '../../core/api/words.ts';
import { call } from '../host/index.ts';
import { attempt, refresh } from './actions.ts';
import { app, type Removed, type View } from './app.svelte.ts';

export const cancel = ({ id }: AnalysisSummary): Promise<void> =>
  attempt('It could not be cancelled', null, () => call('cancel', { analysis: id }));

export const resume = ({ id }: AnalysisSummary): Promise<void> =>
  attempt('This cannot run', 'Starting', () => call('resume', { analysis: id }).then(refresh));

/** The datasets and then the analyses, as the sidebar lists them. */
const pages = (): Extract<View, { id: number }>[] => [
  ...(app.project?.datasets ?? []).map(({ id }) => ({ kind: 'dataset' as const, id })),
  ...(app.project?.analyses ?? []).map(({ id }) => ({ kind: 'analysis' as const, id })),
];

function placeInProject(): number {
  const { view } = app;
  return pages().findIndex(({ kind, id }) => view.kind === kind && view.id === id);
}

export function turnPage(by: 1 | -1): void {
  const [all, place] = [pages(), placeInProject()];
  app.view = (place < 0 ? all.at(by > 0 ? 0 : -1) : all[place + by]) ?? app.view;
}

function remove(removed: Removed, news: string): Promise<void> {
  return attempt('It could not be deleted', 'Deleting', async () => {
    const [place, earlier] = [placeInProject(), app.restorable];
    await call('remove', removed.item);
    await refresh();
    app.view = pages().at(Math.max(place - 1, 0)) ?? { kind: 'start' };
    app.removed = [...earlier, removed];
    app.toast = { text: news, action: { label: 'Undo', run: () => undoRemove(removed) } };
  });
}

export const removeAnalysis = ({ id, name }: AnalysisSummary): Promise<void> =>
  remove({ item: { analysis: id }, name }, `Deleted “${name}”`);

export function removeDataset({ id, name }: DatasetSummary): Promise<void> {
  const count = app.project?.analyses.filter(({ datasets }) => datasets.includes(id)).length ?? 0;
  const rest = count > 0 ? ` and its ${counted(count, 'analysis', 'analyses')}` : '';
  return remove({ item: { dataset: id }, name }, `Deleted “${name}”${rest}`);
}

export function undoRemove(removed: Removed): Promise<void> {
  return attempt('It could not be brought back', 'Restoring', async () => {
    const { item } = removed;
    await call('undoRemove', item);
    await refresh();
    [app.toast, app.removed] = [null, app.removed.filter((each) => each !== removed)];
    app.view = 'dataset' in item ? { kind: 'dataset', id: item.dataset } : { kind: 'analysis', id: item.analysis };
  });
}

export function saveAs(where: CallInput<'saveAs'>): Promise<void> {
  return attempt('The project could not be saved there', 'Saving', async () => {
    app.moving = true;
    try {
      const { project } = await call('saveAs', where);
      await refresh();
      app.toast = { text: `Saved as ${project?.path}` };
    } finally {
      app.moving = false;
    }
  });
}
