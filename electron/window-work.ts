// The window follows the work: progress in the taskbar, and a question before closing would stop or lose any.
import type { BrowserWindow, Dialog } from 'electron';
import type { ProjectSummary, WorkbenchPort } from '../core/api/calls.ts';
import type { MenuCommand } from '../core/api/commands.ts';
import { isActive, leavingQuestion } from '../core/api/leaving.ts';

/** Electron's code for no bar. */
const NO_PROGRESS = -1;

/** One bar for the whole queue, in which each analysis since it was last empty has an equal share. */
export function showProgress(window: BrowserWindow, workbench: WorkbenchPort): void {
  const fractions = new Map<number, number>();
  workbench.subscribe((event) => {
    if (event.type === 'state') {
      const active = (event.state.project?.analyses ?? []).filter(isActive).map(({ id }) => id);
      if (active.length === 0) fractions.clear();
      for (const id of fractions.keys()) if (!active.includes(id)) fractions.set(id, 1);
      for (const id of active) if ((fractions.get(id) ?? 1) === 1) fractions.set(id, 0);
    } else if (event.type === 'progress' && fractions.has(event.analysis)) {
      // Short of 1, which stands for an analysis that has left the queue.
      fractions.set(event.analysis, Math.min(event.progress.fraction, 0.999));
    } else return;
    const done = [...fractions.values()].reduce((sum, fraction) => sum + fraction, 0);
    if (!window.isDestroyed()) window.setProgressBar(fractions.size > 0 ? done / fractions.size : NO_PROGRESS);
  });
}

export function askBeforeClosing(
  window: BrowserWindow,
  dialog: Dialog,
  workbench: WorkbenchPort,
  send: (command: MenuCommand) => void,
): void {
  let project: ProjectSummary | null = null;
  let asking = false;
  workbench.subscribe((event) => {
    if (event.type === 'state') project = event.state.project;
  });

  window.on('close', (event) => {
    const question = leavingQuestion(project);
    if (!question) return;
    event.preventDefault();
    if (asking) return;
    asking = true;
    const { title, detail, leave, offersSaveAs } = question;
    const answers = [
      ...(offersSaveAs ? [{ label: 'Save As…', act: () => send('saveAs') }] : []),
      { label: 'Cancel', act: () => undefined },
      { label: leave, act: () => window.destroy() },
    ];
    const buttons = answers.map(({ label }) => label);
    void dialog
      .showMessageBox(window, {
        ...{ type: 'warning', message: title, detail, buttons, noLink: true },
        ...{ defaultId: 0, cancelId: buttons.indexOf('Cancel') },
      })
      .then(({ response }) => answers[response].act())
      .finally(() => (asking = false));
  });
}
