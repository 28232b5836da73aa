import path from 'node:path';
import type { ExportCallResults } from '../api/export-calls.ts';
import type { Bench, Handlers } from './desk.ts';
import { finishedAnalysis } from './finished.ts';
import { freePath } from './folders.ts';

export const exportDesk = (bench: Bench): Handlers<keyof ExportCallResults> => ({
  async exportAnalysis({ analysis: id, formats, folder }) {
    const project = bench.project();
    const analysis = finishedAnalysis(project, id, formats);
    const parent = folder === undefined ? path.dirname(project.path) : bench.pathOf(folder);
    const target = freePath(parent, `${project.name.slice(0, 40)} analysis ${id}`);
    const files = await bench.pool().run('export', { analysis, formats, folder: target, overwrite: false });
    return { folder: bench.grant(target), path: target, files: files.map((file) => bench.grant(file)) };
  },
});
