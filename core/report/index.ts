import type { ExportFormat, FinishedAnalysis } from '../api/analysis.ts';
import { figuresOf } from '../figures/index.ts';
import { LIGHT } from '../figures/theme.ts';
import { toCsv } from './csv.ts';
import { type OutputFile, writeFiles } from './files.ts';
import { toHtml } from './html.ts';

/** Chart.js writes into the configuration that it is given, so each format draws its own. */
const drawings = ({ result }: FinishedAnalysis) =>
  figuresOf(result).flatMap((figure) =>
    figure.views(result).map(({ name, choices }) => ({ name, ...figure.draw(result, LIGHT, choices) })),
  );

const WRITERS: Record<ExportFormat, (analysis: FinishedAnalysis) => Promise<OutputFile[]>> = {
  async csv({ result }) {
    return Object.entries(result.tables).map(([stem, table]) => ({ stem, extension: 'csv', content: toCsv(table) }));
  },
  async json({ result, model }) {
    const parts = Object.entries({ result, ...(model && { model }) });
    return parts.map(([stem, value]) => ({ stem, extension: 'json', content: `${JSON.stringify(value)}\n` }));
  },
  async html(analysis) {
    const { toSvg } = await import('./pictures.ts');
    const figures = drawings(analysis).map((drawing) => ({ ...drawing, svg: toSvg(drawing, drawing.name) }));
    return [{ stem: 'report', extension: 'html', content: toHtml(analysis, figures) }];
  },
  async svg(analysis) {
    const { toSvg } = await import('./pictures.ts');
    return drawings(analysis).map((each) => ({
      stem: each.name,
      extension: 'svg',
      content: toSvg(each, each.name).text,
    }));
  },
  async png(analysis) {
    const { toPng } = await import('./pictures.ts');
    return drawings(analysis).map((each) => ({ stem: each.name, extension: 'png', content: toPng(each) }));
  },
};

/** Returns the paths written. Without `overwrite`, it refuses before writing anything if one of them exists. */
export async function exportAnalysis(
  analysis: FinishedAnalysis,
  formats: ExportFormat[],
  folder: string,
  options: { overwrite: boolean },
): Promise<string[]> {
  const files = await Promise.all([...new Set(formats)].map((format) => WRITERS[format](analysis)));
  return writeFiles(files.flat(), folder, options.overwrite);
}
