import type { Bridge, Purpose } from '../../core/api/bridge.ts';
import { type FileHandle, PASTED_NAME } from '../../core/api/data-calls.ts';
import { unwrap } from '../../core/api/errors.ts';
import type { Host, Offered } from './host.ts';

export const atHand = (files: FileHandle[]): Offered => ({
  names: files.map(({ name }) => name),
  first: files[0],
  handOver: () => Promise.resolve(files),
});

export function desktopHost(bridge: Bridge): Host {
  const choose = (purpose: Purpose) => bridge.choose(purpose).then(unwrap);
  const adopt = (file: File) => bridge.adopt(file).then(unwrap);
  return {
    call: bridge.call,
    listen: bridge.listen,
    pick: choose,
    adopt,
    pickData: (kind) => bridge.chooseData(kind).then(unwrap).then(atHand),
    dropped({ files: list }) {
      const files = [...list];
      return { names: files.map(({ name }) => name), first: files[0], handOver: () => Promise.all(files.map(adopt)) };
    },
    pasted: (text) => ({
      names: [PASTED_NAME],
      handOver: async () => [unwrap(await bridge.call('pasteData', { text })) as FileHandle],
    }),
    output: { kind: 'dialogs', choose, reveal: ({ id }) => bridge.reveal(id).then(unwrap) },
  };
}
