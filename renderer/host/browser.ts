// Addresses are relative, so each carries the token that is in the page's own.
import { PROJECT_EXTENSION } from '../../core/api/bridge.ts';
import type { FileHandle, WorkbenchEvent } from '../../core/api/calls.ts';
import { InputError, type Reply, unwrap } from '../../core/api/errors.ts';
import type { Host } from './host.ts';

async function post<T>(route: string, body: BodyInit, trouble: string): Promise<Reply<T>> {
  const response = await fetch(route, { method: 'POST', body }).catch(() => {
    throw new InputError(trouble);
  });
  return (await response.json()) as Reply<T>;
}

export const browserHost: Host = {
  call: (name, args) =>
    post(`api/${name}`, JSON.stringify(args), 'Loadstone does not answer. Check that it is still running.'),

  listen(listener) {
    const source = new EventSource('events');
    source.onmessage = ({ data }: MessageEvent<string>) => listener(JSON.parse(data) as WorkbenchEvent);
    source.onopen = () => listener({ type: 'connection', connected: true });
    source.onerror = () => listener({ type: 'connection', connected: false });
  },

  pick: (purpose) =>
    new Promise((resolve) => {
      const input = document.createElement('input');
      input.type = 'file';
      input.accept = purpose === 'project' ? PROJECT_EXTENSION : '';
      input.onchange = input.oncancel = () => resolve(input.files?.[0] ?? null);
      input.click();
    }),

  async adopt(file) {
    const trouble = `${file.name} could not be sent. Check that it is a file, and that Loadstone is still running.`;
    return unwrap(await post<FileHandle>(`upload?${new URLSearchParams({ name: file.name })}`, file, trouble));
  },

  output: { kind: 'downloads', address: ({ id }) => `download/${id}` },
};
