// Writes exports. Each format loads its own code when it is asked for.
import type { ExportFormat, ExportOptions, FigureFormat } from '../api/export-calls.ts';
import { toCsv } from './csv.ts';
import type { Report } from './document.ts';
import { figureFile } from './figure-file.ts';
import { type OutputFile, writeFiles } from './files.ts';
import type { Reported } from './reported.ts';
import { viewsOf } from './views.ts';

export type ExportSettings = ExportOptions & { overwrite: boolean };

export interface Exported {
  files: string[];
  /** Where a file falls short of what it should show. */
  notices: string[];
}

interface Job {
  analyses: Reported[];
  formats: ExportFormat[];
  options: ExportOptions;
  notices: Set<string>;
  report(): Promise<Report>;
}

async function reportOf(analyses: Reported[]): Promise<Report> {
  const [{ toSvg }, { compose }] = await Promise.all([import('./pictures.ts'), import('./compose.ts')]);
  const figuresOf = ({ id, result }: Reported) =>
    viewsOf(result).map((view, k) => {
      const drawing = view.draw();
      return { title: drawing.title, caption: drawing.caption, svg: toSvg(drawing, `figure-${id}-${k}`) };
    });
  return compose(analyses.map((analysis) => ({ analysis, figures: figuresOf(analysis) })));
}

/** With several analyses, a file's name begins with the id of its own. */
const forEach =
  (write: (analysis: Reported, job: Job) => OutputFile[] | Promise<OutputFile[]>) =>
  async (job: Job): Promise<OutputFile[]> => {
    const files: OutputFile[] = [];
    for (const analysis of job.analyses) {
      const prefix = job.analyses.length > 1 ? `analysis-${analysis.id}-` : '';
      for (const file of await write(analysis, job)) files.push({ ...file, stem: prefix + file.stem });
    }
    return files;
  };

const figures = (format: FigureFormat) =>
  forEach(async ({ result }, { options, notices }) => {
    const files: OutputFile[] = [];
    for (const view of viewsOf(result)) files.push(await figureFile(view, format, options, notices));
    return files;
  });

const WRITERS: Record<ExportFormat, (job: Job) => Promise<OutputFile[]>> = {
  csv: forEach(({ result }, { options }) =>
    Object.entries(result.tables).map(([stem, table]) => ({ stem, extension: 'csv', content: toCsv(table, options) })),
  ),
  json: forEach(({ result, model }) => {
    const parts = Object.entries({ result, ...(model && { model }) });
    return parts.map(([stem, value]) => ({ stem, extension: 'json', content: `${JSON.stringify(value)}\n` }));
  }),
  svg: figures('svg'),
  png: figures('png'),
  'figure-data': figures('csv'),
  async html({ report }) {
    const { htmlOf } = await import('./html.ts');
    return [{ stem: 'report', extension: 'html', content: htmlOf(await report()) }];
  },
  async pdf({ report, options, notices }) {
    const { pdfOf } = await import('./pdf/index.ts');
    return [{ stem: 'report', extension: 'pdf', content: await pdfOf(await report(), options.paper ?? 'a4', notices) }];
  },
  async xlsx({ analyses, formats, notices }) {
    const [{ toXlsx }, { workbookTables }] = await Promise.all([
      import('./workbook.ts'),
      import('./workbook-tables.ts'),
    ]);
    const tables = analyses.flatMap((analysis) =>
      workbookTables(analysis, formats.includes('figure-data')).map((table) =>
        analyses.length > 1 ? { ...table, name: `${analysis.id} ${table.name}` } : table,
      ),
    );
    return [{ stem: 'tables', extension: 'xlsx', content: await toXlsx(tables, notices) }];
  },
};

/** Without `overwrite`, it refuses before writing anything if one of the files exists. */
export async function exportAnalyses(
  analyses: Reported[],
  formats: ExportFormat[],
  folder: string,
  { overwrite, ...options }: ExportSettings,
): Promise<Exported> {
  let report: Promise<Report> | undefined;
  const job: Job = { analyses, formats, options, notices: new Set(), report: () => (report ??= reportOf(analyses)) };
  const files: OutputFile[][] = [];
  for (const format of new Set(formats)) files.push(await WRITERS[format](job));
  return { files: await writeFiles(files.flat(), folder, overwrite), notices: [...job.notices] };
}

/** Returns the paths written. */
export const exportAnalysis = async (
  analysis: Reported,
  formats: ExportFormat[],
  folder: string,
  settings: ExportSettings,
): Promise<string[]> => (await exportAnalyses([analysis], formats, folder, settings)).files;
