// What the Workbench and the window say unasked.
import type { WorkbenchState } from '../../core/api/calls.ts';
import { isActive } from '../../core/api/leaving.ts';
import { atHand } from '../host/desktop.ts';
import type { HostEvent } from '../host/host.ts';
import { call, host } from '../host/index.ts';
import { attempt, openOffered, refresh } from './actions.ts';
import { app } from './app.svelte.ts';
import { obey } from './commands.ts';

/** Tells of an analysis that ends while the user is looking at something else. */
function announceEnded({ project }: WorkbenchState): void {
  if (!project || project.path !== app.project?.path) return;
  const active = app.project.analyses.filter(isActive).map(({ id }) => id);
  for (const { id, name, status } of project.analyses) {
    if (!active.includes(id) || id === app.analysis?.id || (status !== 'done' && status !== 'failed')) continue;
    app.toast = {
      text: `“${name}” has ${status === 'done' ? 'finished' : 'failed'}`,
      action: { label: 'Show', run: () => (app.view = { kind: 'analysis', id }) },
    };
  }
}

function onEvent(event: HostEvent): unknown {
  switch (event.type) {
    case 'state':
      announceEnded(event.state);
      return app.receive(event.state);
    case 'progress':
      return app.progress.set(event.analysis, event.progress);
    case 'menu':
      return obey(event.command);
    case 'open':
      return openOffered(atHand([event.file]));
    case 'reading':
      return app.view.kind === 'import' && app.view.session.advance(event);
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
