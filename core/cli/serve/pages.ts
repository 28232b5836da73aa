// The built interface, as the server and the Electron window both serve it.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { assetPath } from '../../numeric/assets.ts';

export interface Page {
  type: string;
  body: Uint8Array<ArrayBuffer>;
}

const POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'font', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
  ...['base-uri', 'form-action', 'frame-ancestors'].map((directive) => `${directive} 'none'`),
];

export const SAFETY_HEADERS = {
  'Content-Security-Policy': POLICY.join('; '),
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
};

/** The relative addresses of the files in a folder. Node's own recursive listing would follow a link out of it. */
const filesIn = (folder: string, prefix = ''): string[] =>
  readdirSync(path.join(folder, prefix), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(folder, `${prefix}${entry.name}/`) : entry.isFile() ? [prefix + entry.name] : [],
  );

/** Pages by their relative address. All are read now, so that no request ever names a path on disk. */
export function loadPages(folder = assetPath('dist', 'renderer')): Map<string, Page> {
  const pages = new Map<string, Page>();
  for (const address of filesIn(folder)) {
    const type = TYPES[path.extname(address)] ?? 'application/octet-stream';
    pages.set(address === 'index.html' ? '' : address, { type, body: readFileSync(path.join(folder, address)) });
  }
  return pages;
}
