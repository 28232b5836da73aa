import { randomUUID } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../api/errors.ts';
import { listed } from '../api/words.ts';

export interface OutputFile {
  stem: string;
  extension: string;
  content: string | Uint8Array;
}

/** A name that every system accepts and that stays inside its folder. */
export function safeFileName(name: string): string {
  const plain = [...name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '_')].slice(0, 60).join('');
  const trimmed = plain.replace(/^[. ]+|[. ]+$/g, '') || 'unnamed';
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(trimmed) ? `_${trimmed}` : trimmed;
}

/** Names that differ only in case are one file on Windows and macOS. */
function distinctNames(files: OutputFile[]): string[] {
  const taken = new Set<string>();
  return files.map(({ stem, extension }) => {
    let name = `${safeFileName(stem)}.${extension}`;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${safeFileName(stem)}-${copy}.${extension}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

const CAUSES: Record<string, string> = {
  EACCES: 'you may not write there',
  EPERM: 'you may not write there, or a file is open in another program',
  EBUSY: 'a file is open in another program',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EEXIST: 'it is a file and not a folder',
  ENOTDIR: 'part of that path is a file and not a folder',
  ENOENT: 'the folder cannot be reached',
};

/** Every file is written under a temporary name first, so that a failure leaves none half done. */
export async function writeFiles(files: OutputFile[], folder: string, overwrite: boolean): Promise<string[]> {
  const targets = distinctNames(files).map((name) => path.join(folder, name));
  const inTheWay = targets.filter((target) => existsSync(target) && (!overwrite || statSync(target).isDirectory()));
  if (inTheWay.length > 0) {
    const names = listed(inTheWay.map((target) => path.basename(target)));
    throw new InputError(`${folder} already holds ${names}. Nothing was written. Choose another folder.`);
  }
  const drafts = targets.map(() => path.join(folder, `.${randomUUID()}.part`));
  try {
    await mkdir(folder, { recursive: true });
    for (const [k, { content }] of files.entries()) await writeFile(drafts[k], content, { flush: true });
    for (const [k, target] of targets.entries()) await rename(drafts[k], target);
    return targets;
  } catch (error) {
    await Promise.allSettled(drafts.map((draft) => rm(draft, { force: true })));
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new InputError(`Cannot export to ${folder}: ${cause}. Choose another folder.`) : error;
  }
}
