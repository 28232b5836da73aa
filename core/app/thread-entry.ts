// The Workbench's own thread.
import { parentPort, workerData } from 'node:worker_threads';
import { required } from '../api/errors.ts';
import { logErrors } from './error-log.ts';
import { Grants } from './grants.ts';
import type { FromWorkbench, ToWorkbench, WorkbenchOptions } from './thread-messages.ts';
import { Workbench } from './workbench.ts';

const port = required(parentPort, 'this module runs in a worker');
const send = (message: FromWorkbench): void => port.postMessage(message);
const grants = new Grants((id, path) => send({ type: 'granted', id, path }));
const options = workerData as WorkbenchOptions;
logErrors('workbench', options.home);
const workbench = new Workbench(options, grants);
workbench.subscribe((event) => send({ type: 'event', event }));

async function receive(message: ToWorkbench): Promise<void> {
  switch (message.type) {
    case 'granted':
      return grants.learn(message.id, message.path);
    case 'call':
      return send({ type: 'reply', serial: message.serial, reply: await workbench.handle(message.name, message.args) });
    case 'close':
      await workbench.close();
      return send({ type: 'closed' });
  }
}

port.on('message', (message: ToWorkbench) => void receive(message));
