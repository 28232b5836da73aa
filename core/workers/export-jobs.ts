import type { FinishedAnalysis } from '../api/analysis.ts';
import type { ExportFormat, ExportOptions, FigureFormat } from '../api/export-calls.ts';
import type { Choices, FigureSource } from '../figures/figure.ts';
import type { OutputFile } from '../report/files.ts';
import type { Exported, ExportSettings } from '../report/index.ts';
import type { Reported } from '../report/reported.ts';

export const EXPORT_JOBS = {
  async export(job: {
    analysis: FinishedAnalysis;
    formats: ExportFormat[];
    folder: string;
    overwrite: boolean;
  }): Promise<string[]> {
    const { exportAnalysis } = await import('../report/index.ts');
    return exportAnalysis(job.analysis, job.formats, job.folder, { overwrite: job.overwrite });
  },
  async exportAnalyses(job: {
    analyses: Reported[];
    formats: ExportFormat[];
    folder: string;
    settings: ExportSettings;
  }): Promise<Exported> {
    const { exportAnalyses } = await import('../report/index.ts');
    return exportAnalyses(job.analyses, job.formats, job.folder, job.settings);
  },
  async figureFile(job: {
    source: FigureSource;
    figure: string;
    choices: Choices;
    format: FigureFormat;
    options: ExportOptions;
  }): Promise<{ file: OutputFile; notices: string[] }> {
    const [{ chosenView }, { figureFile }] = await Promise.all([
      import('../report/views.ts'),
      import('../report/figure-file.ts'),
    ]);
    const notices = new Set<string>();
    const file = await figureFile(chosenView(job.source, job.figure, job.choices), job.format, job.options, notices);
    return { file, notices: [...notices] };
  },
};
