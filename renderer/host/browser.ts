// Addresses are relative, so each carries the token that is in the page's own.
import { PROJECT_EXTENSION } from '../../core/api/bridge.ts';
import type { FileHandle, WorkbenchEvent } from '../../core/api/calls.ts';
import { PASTED_NAME } from '../../core/api/data-calls.ts';
import { CancelledError, InputError, type Reply, unwrap } from '../../core/api/errors.ts';
import { filesOf, type Placed, placed } from './folders.ts';
import type { Host, Offered } from './host.ts';
import { freshKey } from './keys.ts';

async function post<T>(route: string, body: BodyInit, trouble: string, signal?: AbortSignal): Promise<Reply<T>> {
  const response = await fetch(route, { method: 'POST', body, signal }).catch(() => {
    throw signal?.aborted ? new CancelledError() : new InputError(trouble);
  });
  return (await response.json()) as Reply<T>;
}

async function upload(file: File, query: Record<string, string>, signal?: AbortSignal): Promise<FileHandle> {
  const trouble = `${file.name} could not be sent. Check that it is a file, and that Loadstone is still running.`;
  return unwrap(await post<FileHandle>(`upload?${new URLSearchParams(query)}`, file, trouble, signal));
}

const offered = (names: string[], list: () => Placed[] | Promise<Placed[]>): Offered => ({
  names,
  async handOver(signal, progress) {
    const [files, batch, handles] = [await list(), freshKey(), new Map<string, FileHandle>()];
    if (files.length === 0) throw new InputError(`There are no files in ${names.join(' or ')}.`);
    for (const [k, { file, place }] of files.entries()) {
      const handle = await upload(file, { name: place, batch }, signal);
      handles.set(handle.id, handle);
      progress((k + 1) / files.length);
    }
    return [...handles.values()];
  },
});

function offeredFiles(files: File[]): Offered {
  const names = new Set(files.map((file) => (file.webkitRelativePath || file.name).split('/')[0]));
  return { ...offered([...names], () => placed(files)), first: files[0] };
}

function askForFiles(settings: { accept?: string; multiple?: boolean; webkitdirectory?: boolean }): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file' }, settings);
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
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

  pick: async (purpose) => (await askForFiles({ accept: purpose === 'project' ? PROJECT_EXTENSION : '' }))[0] ?? null,
  adopt: (file) => upload(file, { name: file.name }),
  pickData: (kind) =>
    askForFiles(kind === 'folder' ? { webkitdirectory: true } : { multiple: true }).then(offeredFiles),
  dropped({ files, items }) {
    const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    if (!entries.some((entry) => entry.isDirectory)) return offeredFiles([...files]);
    return offered(
      entries.map(({ name }) => name),
      () => filesOf(entries),
    );
  },
  pasted: (text) => offeredFiles([new File([text], PASTED_NAME)]),

  output: { kind: 'downloads', address: ({ id }) => `download/${id}` },
};
