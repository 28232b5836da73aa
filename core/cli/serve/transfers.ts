import { constants, createWriteStream } from 'node:fs';
import { type FileHandle as OpenFile, mkdir, mkdtemp, open, realpath, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { isProjectFile, PROJECT_EXTENSION } from '../../api/bridge.ts';
import type { CallArguments, CallResults, FileHandle, WorkbenchPort } from '../../api/calls.ts';
import { codeOf, InputError, type Reply } from '../../api/errors.ts';
import { freePath } from '../../app/folders.ts';
import { safeFileName } from '../../report/files.ts';

/** Data files are kept for a while, so that one can be read again with other options. */
const KEPT_UPLOADS = 8;

export interface Download {
  name: string;
  file: OpenFile;
}

/** Keeps the ending, such as ".csv.gz", which shortening the name could cut off. */
function uploadName(name: string): string {
  const ending = /(\.\w{1,10}){0,2}$/.exec(name)?.[0] ?? '';
  return safeFileName(name.slice(0, name.length - ending.length)) + ending;
}

/** A spectrum's sample is named after its file, so these names are changed only where a system would refuse them. */
function partsOf(name: string): string[] {
  const parts = name.split('/');
  if (parts.length > 3) throw new InputError(`${name} lies too deep in its folder. Open the folder that holds it.`);
  return parts.map((part) => (isPlainName(part) ? part : uploadName(part)));
}

const isPlainName = (name: string): boolean =>
  /^(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$)|\.)[^\p{Cc}<>:"\\|?*]+(?<![. ])$/iu.test(name) &&
  Buffer.byteLength(name) <= 255;

async function save(body: AsyncIterable<Buffer>, file: string): Promise<void> {
  try {
    await mkdir(path.dirname(file), { recursive: true });
    await pipeline(body, createWriteStream(file, { flags: 'wx' }));
  } catch (error) {
    const code = codeOf(error);
    if (code === 'EEXIST' || code === 'ENOTDIR')
      throw new InputError(`Two files are named ${path.basename(file)}, or a file has its folder's name. Rename one.`);
    await rm(file, { force: true });
    throw code === 'ENOSPC' ? new InputError(`There is no room for a copy in ${path.dirname(file)}.`) : error;
  }
}

/** A browser cannot name a path, so files travel as uploads and downloads. */
export class Transfers {
  readonly #workbench: WorkbenchPort;
  readonly #folders: string[] = [];
  /** The folder of each set of files that were chosen together. */
  readonly #batches = new Map<string, Promise<string>>();
  /** Copies of projects that have not been opened yet. */
  readonly #unopened = new Set<string>();
  /** By handle, where each file lay when it was written, with no link in the path. */
  readonly #exported = new Map<string, string>();

  constructor(workbench: WorkbenchPort) {
    this.#workbench = workbench;
  }

  /** A project is copied into the projects folder, where it stays. Anything else goes to a temporary folder. */
  async upload(name: string, body: AsyncIterable<Buffer>): Promise<FileHandle> {
    const file = isProjectFile(name)
      ? freePath(this.#workbench.projectsFolder, name.slice(0, -PROJECT_EXTENSION.length), PROJECT_EXTENSION)
      : path.join(await this.#newFolder(), uploadName(name));
    await save(body, file);
    const handle = this.#workbench.grant(file);
    if (isProjectFile(name)) this.#unopened.add(handle.id);
    return handle;
  }

  /** Files of one batch lie side by side. For a name such as "run/a.txt", the handle is that of the folder "run". */
  async uploadInto(batch: string, name: string, body: AsyncIterable<Buffer>): Promise<FileHandle> {
    const parts = partsOf(name);
    const made = this.#batches.get(batch) ?? this.#newFolder();
    this.#batches.set(batch, made);
    const folder = await made;
    if (!this.#folders.includes(folder)) throw new InputError('Those files are no longer kept. Choose them again.');
    await save(body, path.join(folder, ...parts));
    return this.#workbench.grant(path.join(folder, parts[0]));
  }

  /** Learns from a call which files may be downloaded, and which upload was no project after all. */
  async observe(name: string, args: unknown, reply: Reply<unknown>): Promise<void> {
    if (name === 'exportAnalysis' && reply.ok) {
      for (const { id } of (reply.value as CallResults['exportAnalysis']).files) {
        const file = this.#workbench.pathOf(id);
        const folder = await realpath(path.dirname(file)).catch(() => undefined);
        if (folder) this.#exported.set(id, path.join(folder, path.basename(file)));
      }
    }
    const id = name === 'openProject' && (args as Partial<CallArguments<'openProject'>> | null)?.file;
    if (id && this.#unopened.delete(id) && !reply.ok) await rm(this.#workbench.pathOf(id), { force: true });
  }

  /** Others may write to a shared folder, so a link that has taken the place of the file or its folder is not followed. */
  async download(id: string): Promise<Download | undefined> {
    const place = this.#exported.get(id);
    try {
      if (place === undefined || (await realpath(place)) !== place || !(await stat(place)).isFile()) return undefined;
      return { name: path.basename(place), file: await open(place, constants.O_RDONLY | constants.O_NOFOLLOW) };
    } catch {
      return undefined;
    }
  }

  async cleanUp(keep = 0): Promise<void> {
    const old = this.#folders.splice(0, Math.max(0, this.#folders.length - keep));
    await Promise.allSettled(old.map((folder) => rm(folder, { recursive: true, force: true })));
  }

  async #newFolder(): Promise<string> {
    const folder = await mkdtemp(path.join(tmpdir(), 'loadstone-upload-'));
    this.#folders.push(folder);
    await this.cleanUp(KEPT_UPLOADS);
    return folder;
  }
}
