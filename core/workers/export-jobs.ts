import type { FinishedAnalysis } from '../api/analysis.ts';
import type { ExportFormat } from '../api/export-calls.ts';

export const EXPORT_JOBS = {
  async export(job: {
    analysis: FinishedAnalysis;
    formats: ExportFormat[];
    folder: string;
    overwrite: boolean;
  }): Promise<string[]> {
    const { exportAnalysis } = await import('../report/index.ts');
    return exportAnalysis(job.analysis, job.formats, job.folder, job);
  },
};
