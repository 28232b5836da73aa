import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { isProjectFile } from '../api/bridge.ts';
import type { Folders } from './folders.ts';

const REMEMBERED = 12;

/** This list is a convenience, so trouble with its file or with a project's folder must never stop any work. */
function attempt<T>(work: () => T, otherwise: T): T {
  try {
    return work();
  } catch {
    return otherwise;
  }
}

const listFile = ({ settings }: Folders): string => path.join(settings, 'recent.json');

const remembered = (folders: Folders): string[] =>
  attempt(() => z.array(z.string()).parse(JSON.parse(readFileSync(listFile(folders), 'utf8'))), []);

export function rememberProject(folders: Folders, file: string): void {
  attempt(() => {
    mkdirSync(folders.settings, { recursive: true });
    const draft = `${listFile(folders)}.${process.pid}`;
    writeFileSync(draft, JSON.stringify([...new Set([file, ...remembered(folders)])].slice(0, REMEMBERED)));
    renameSync(draft, listFile(folders));
  }, undefined);
}

/** Those that still exist, latest first, then the others in the projects folder. */
export function recentProjects(folders: Folders): { path: string; modified: string }[] {
  const names = attempt(() => readdirSync(folders.projects), []).filter(isProjectFile);
  const files = new Set([...remembered(folders), ...names.map((name) => path.join(folders.projects, name))]);
  return [...files].flatMap((file) =>
    attempt(() => [{ path: file, modified: statSync(file).mtime.toISOString() }], []),
  );
}
