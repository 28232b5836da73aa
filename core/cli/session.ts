// What the commands that compute have in common: workers, Ctrl+C, progress, printing and --out.
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { type FinishedAnalysis, kindOf } from '../api/analysis.ts';
import type { DatasetSummary } from '../api/dataset.ts';
import { InputError } from '../api/errors.ts';
import { counted, listed, quoted } from '../api/words.ts';
import { compute, computeInto, type Timed } from '../app/compute.ts';
import { descriptionOf } from '../app/finished.ts';
import { modelJson } from '../app/model-json.ts';
import { defaultName, earlyWarnings, type Work } from '../app/work.ts';
import { RUNTIME, VERSION } from '../numeric/assets.ts';
import type { Reported } from '../report/reported.ts';
import type { Project } from '../store/project.ts';
import type { Imported } from '../workers/jobs.ts';
import { Pool } from '../workers/pool.ts';
import { DEFAULT_FORMATS, exportSettings, type OutputFlags } from './export-flags.ts';
import { type ImportFlags, readRequest } from './import-flags.ts';
import { printResult } from './print-result.ts';
import { note } from './print.ts';
import { progressLine } from './progress.ts';

export type SessionFlags = OutputFlags & { threads?: number; json?: boolean };

/** Refuses before the work what the export would refuse after it. */
function checkOutput({ out, overwrite }: OutputFlags): void {
  if (out === undefined || !existsSync(out)) return;
  if (!statSync(out).isDirectory()) throw new InputError(`${out} is a file, and --out needs a folder.`);
  const earlier = ['report.html', 'report.pdf', 'tables.xlsx', 'loadings.csv', 'samples.csv'].find((name) =>
    existsSync(path.join(out, name)),
  );
  if (earlier && !overwrite)
    throw new InputError(`${out} already holds ${earlier}. Choose another folder, or add --overwrite.`);
}

export class Session implements AsyncDisposable {
  /** The datasets that the report describes. */
  data: DatasetSummary[] = [];
  /** For a prediction, the analysis that fitted its model. */
  source?: FinishedAnalysis;
  private readonly flags: SessionFlags;
  private readonly pool: Pool;
  private readonly interrupt = new AbortController();
  private readSeconds = 0;
  /** Ctrl+C cancels the work, so that a project records it. */
  private readonly stop = (): void => this.interrupt.abort();

  constructor(flags: SessionFlags) {
    checkOutput(flags);
    this.flags = flags;
    this.pool = new Pool(flags.threads);
    process.once('SIGINT', this.stop).once('SIGTERM', this.stop);
  }

  /** `own` are the flags of each file, where they differ. A column that all are to ignore need be in only one. */
  async read(files: string[], flags: ImportFlags, own: ImportFlags[] = []): Promise<Imported[]> {
    const started = performance.now();
    const imported: Imported[] = [];
    const mayLack = files.length > 1 ? (flags.ignore ?? []) : [];
    let unfound = mayLack;
    for (const [k, file] of files.entries()) {
      const request = { ...readRequest(file, own[k] ?? flags), mayLack };
      const { lacking, ...each } = await this.pool.run('read', request, this.interrupt.signal);
      imported.push(each);
      unfound = unfound.filter((name) => lacking?.includes(name));
    }
    if (unfound.length > 0)
      throw new InputError(
        `None of the files has a column ${listed(unfound.map(quoted))} to ignore. Check the spelling.`,
      );
    this.readSeconds = (performance.now() - started) / 1000;
    this.data = imported.map(({ description, checksum }, k) => ({ ...description, checksum, id: k + 1 }));
    return imported;
  }

  /** With a project, the work is saved there as that analysis. */
  compute(work: Work, saved?: { project: Project; id: number }): Promise<Timed> {
    for (const text of this.data.flatMap(({ notes }) => notes)) note(`Note: ${text}`);
    for (const text of earlyWarnings(work)) note(`Warning: ${text}`);
    const line = progressLine();
    const watcher = { signal: this.interrupt.signal, progress: line.show };
    return (
      saved ? computeInto(saved.project, saved.id, this.pool, work, watcher) : compute(this.pool, work, watcher)
    ).finally(line.clear);
  }

  /** Prints the result, and exports it if asked. `extra` goes only into the JSON. */
  async deliver(
    work: Work,
    { result, fitted, seconds }: Timed,
    extra: { analysis?: number } & Record<string, unknown> = {},
  ): Promise<void> {
    const { data, flags } = this;
    printResult(result, flags.json, {
      notes: data.flatMap(({ notes }) => notes),
      ...extra,
      seconds: { read: this.readSeconds, analyse: seconds },
    });
    if (flags.out === undefined) return;
    const { out: folder, format: formats = DEFAULT_FORMATS } = flags;
    const { recipe } = work;
    const analysis: Reported = {
      id: extra.analysis ?? 1,
      name: defaultName(work),
      note: '',
      kind: kindOf(recipe),
      method: result.method,
      datasets: data.map(({ id }) => id),
      status: 'done',
      error: null,
      fingerprint: result.fingerprint,
      created: new Date().toISOString(),
      recipe,
      result,
      seconds,
      version: VERSION,
      runtime: RUNTIME,
      data,
      source: this.source,
      methodDescription: descriptionOf(result.method),
    };
    if (fitted && 'tables' in work && formats.includes('json')) analysis.model = modelJson(analysis, work, fitted);
    const job = { analyses: [analysis], formats, folder, settings: exportSettings(flags) };
    const { files, notices } = await this.pool.run('exportAnalyses', job);
    note(`Wrote ${counted(files.length, 'file')} to ${folder}.`);
    for (const text of notices) note(`Warning: ${text}`);
  }

  [Symbol.asyncDispose](): Promise<void> {
    process.off('SIGINT', this.stop).off('SIGTERM', this.stop);
    return this.pool.close();
  }
}
