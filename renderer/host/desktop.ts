import type { Bridge, Purpose } from '../../core/api/bridge.ts';
import { unwrap } from '../../core/api/errors.ts';
import type { Host } from './host.ts';

export function desktopHost(bridge: Bridge): Host {
  const choose = (purpose: Purpose) => bridge.choose(purpose).then(unwrap);
  return {
    call: bridge.call,
    listen: bridge.listen,
    pick: choose,
    adopt: (file) => bridge.adopt(file).then(unwrap),
    output: { kind: 'dialogs', choose, reveal: ({ id }) => bridge.reveal(id).then(unwrap) },
  };
}
