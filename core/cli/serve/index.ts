import { existsSync } from 'node:fs';
import path from 'node:path';
import { unwrap } from '../../api/errors.ts';
import { logErrors } from '../../app/error-log.ts';
import { WorkbenchThread } from '../../app/workbench-thread.ts';
import { loadPages } from './pages.ts';
import { startServer } from './server.ts';

/** The handlers stay: Ctrl+C arrives twice, from the terminal and from the launcher, and must not cut the stop short. */
const stopSignal = () =>
  new Promise((resolve) => ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, resolve)));

/** Serves until the process is told to stop. A project that does not exist yet is created. */
export async function serveCommand(project: string | undefined, { port = 0 }: { port?: number }): Promise<void> {
  logErrors('server');
  const workbench = new WorkbenchThread();
  try {
    if (project !== undefined) {
      const file = workbench.grant(path.resolve(project)).id;
      unwrap(await workbench.handle(existsSync(project) ? 'openProject' : 'createProject', { file }));
    }
    const server = await startServer(workbench, loadPages(), port);
    const stopped = stopSignal();
    console.error('Loadstone is running. Open this address in your browser, and press Ctrl+C here to stop.');
    console.log(server.address);
    await stopped;
    await server.close();
  } finally {
    await workbench.close();
  }
}
