import path from 'node:path';
import type { ExportCallResults } from '../api/export-calls.ts';
import { writeFiles } from '../report/files.ts';
import type { Bench, Handlers } from './desk.ts';
import { finishedAnalysis } from './finished.ts';
import { freePath } from './folders.ts';
import { finished } from './work.ts';

export const exportDesk = (bench: Bench): Handlers<keyof ExportCallResults> => ({
  async exportAnalysis({ analysis: id, others, formats, folder, options }) {
    const project = bench.project();
    const ids = [...new Set([id, ...others])].sort((a, b) => a - b);
    const analyses = ids.map((each) => finishedAnalysis(project, each, formats));
    const parent = folder === undefined ? path.dirname(project.path) : bench.pathOf(folder);
    const what = ids.length > 1 ? `${ids.length} analyses` : `analysis ${id}`;
    const target = freePath(parent, `${project.name.slice(0, 40)} ${what}`);
    const settings = { ...options, overwrite: false };
    const { files, notices } = await bench
      .pool()
      .run('exportAnalyses', { analyses, formats, folder: target, settings });
    return { folder: bench.grant(target), path: target, files: files.map((file) => bench.grant(file)), notices };
  },

  async saveFigure({ analysis, folder, ...request }) {
    const { tables, tuning } = finished(bench.project(), analysis).result;
    const parent = folder === undefined ? undefined : bench.pathOf(folder);
    const { file, notices } = await bench.pool().run('figureFile', { source: { tables, tuning }, ...request });
    if (parent === undefined)
      return { name: `${file.stem}.${file.extension}`, notices, base64: Buffer.from(file.content).toString('base64') };
    const stem = path.parse(freePath(parent, file.stem, `.${file.extension}`)).name;
    const [written] = await writeFiles([{ ...file, stem }], parent, false);
    return { name: path.basename(written), notices, file: bench.grant(written), path: written };
  },
});
