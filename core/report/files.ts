import { randomUUID } from 'node:crypto';
import { lstatSync } from 'node:fs';
import { link, mkdir, readdir, rename, rm, rmdir, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { codeOf, InputError } from '../api/errors.ts';
import { listed } from '../api/words.ts';

export interface OutputFile {
  stem: string;
  extension: string;
  content: string | Uint8Array;
}

/** A name that every system accepts and that stays inside its folder. */
export function safeFileName(name: string): string {
  const plain = [...name.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}<>:"/\\|?*]/gu, '_')].slice(0, 60).join('');
  const trimmed = plain.replace(/^[. ]+|[. ]+$/g, '') || 'unnamed';
  return /^(con(in\$|out\$)?|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i.test(trimmed) ? `_${trimmed}` : trimmed;
}

/** Names that differ only in case, or in how an accent is encoded, are one file on Windows or macOS. */
function distinctNames(files: OutputFile[]): string[] {
  const taken = new Set<string>();
  const key = (name: string): string => name.normalize().toLowerCase();
  return files.map(({ stem, extension }) => {
    let name = `${safeFileName(stem)}.${extension}`;
    for (let copy = 2; taken.has(key(name)); copy++) name = `${safeFileName(stem)}-${copy}.${extension}`;
    taken.add(key(name));
    return name;
  });
}

const CAUSES: Record<string, string> = {
  EACCES: 'you may not write there',
  EPERM: 'you may not write there, or a file is open in another program',
  EBUSY: 'a file is open in another program',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EFBIG: 'a file is larger than that disk allows',
  EIO: 'the disk failed, or was removed',
  EEXIST: 'it is a file and not a folder',
  ENOTDIR: 'part of that path is a file and not a folder',
  ENAMETOOLONG: 'the path is too long',
  ENOENT: 'the folder cannot be reached',
};

/** Unlike existsSync, it sees a link that leads nowhere. */
const entryAt = (file: string) => lstatSync(file, { throwIfNoEntry: false });

const occupied = (folder: string, targets: string[]): InputError =>
  new InputError(
    `${folder} already holds ${listed(targets.map((target) => path.basename(target)))}. Nothing was written. Choose another folder.`,
  );

const DRAFT = /^\.loadstone-[\da-f-]{36}\.part$/;
/** A younger draft may belong to an export that is still under way. */
const ABANDONED_MILLISECONDS = 3_600_000;

/** Clears away what an export left when it was killed. */
async function sweep(folder: string): Promise<void> {
  const drafts = (await readdir(folder)).filter((name) => DRAFT.test(name)).map((name) => path.join(folder, name));
  for (const draft of drafts) if (Date.now() - (await stat(draft)).mtimeMs > ABANDONED_MILLISECONDS) await rm(draft);
}

/** A rename would replace a file that has appeared since the check, where a link fails. */
async function placeNew(draft: string, target: string): Promise<void> {
  try {
    await link(draft, target);
  } catch {
    if (entryAt(target)) throw occupied(path.dirname(target), [target]);
    // Memory sticks and some network shares have no links.
    await rename(draft, target);
  }
}

/**
 * All the files are written and flushed under hidden names before any gets its own. So a full disk leaves the folder as
 * it was, and after a kill every file that has its name is whole.
 */
export async function writeFiles(files: OutputFile[], folder: string, overwrite: boolean): Promise<string[]> {
  const targets = distinctNames(files).map((name) => path.join(folder, name));
  const drafts = targets.map(() => path.join(folder, `.loadstone-${randomUUID()}.part`));
  const [added, replaced]: string[][] = [[], []];
  const remove = (paths: string[]) => Promise.allSettled(paths.map((file) => rm(file, { force: true })));
  let created: string | undefined;
  try {
    created = await mkdir(folder, { recursive: true });
    const inTheWay = targets.filter((target) => (overwrite ? entryAt(target)?.isDirectory() : entryAt(target)));
    if (inTheWay.length > 0) throw occupied(folder, inTheWay);
    await sweep(folder).catch(() => undefined);
    for (const [k, { content }] of files.entries()) await writeFile(drafts[k], content, { flush: true });
    for (const [k, target] of targets.entries()) {
      const replacing = overwrite && entryAt(target) !== undefined;
      await (replacing ? rename : placeNew)(drafts[k], target);
      (replacing ? replaced : added).push(target);
    }
    await remove(drafts);
    return targets;
  } catch (error) {
    await remove([...drafts, ...added]);
    if (created) await rmdir(folder).catch(() => undefined);
    const cause = CAUSES[codeOf(error)];
    if (!cause) throw error;
    const names = listed(replaced.map((target) => path.basename(target)));
    const outcome = names ? `Only ${names} had been replaced.` : 'Nothing was written.';
    throw new InputError(`Cannot export to ${folder}: ${cause}. ${outcome} Choose another folder.`);
  }
}
