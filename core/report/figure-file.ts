import type { ExportOptions, FigureFormat } from '../api/export-calls.ts';
import { toCsv } from './csv.ts';
import { figureData } from './figure-data.ts';
import { layoutOf } from './figure-size.ts';
import type { OutputFile } from './files.ts';
import type { View } from './views.ts';

/** What most journals accept. */
const LEAST_POINTS = 5;

/** `notices` collects what the user should be told of the file. */
export async function figureFile(
  view: View,
  format: FigureFormat,
  options: ExportOptions,
  notices: Set<string>,
): Promise<OutputFile> {
  if (format === 'csv')
    return { stem: `figure-${view.name}`, extension: format, content: toCsv(figureData(view), options) };
  const { toPng, toSvg } = await import('./pictures.ts');
  const drawing = view.draw();
  if (layoutOf(drawing.height, options).points < LEAST_POINTS)
    notices.add(`At this size, lettering may print under ${LEAST_POINTS} points. A larger figure is easier to read.`);
  const content = format === 'png' ? toPng(drawing, options) : toSvg(drawing, view.name, options).text;
  return { stem: view.name, extension: format, content };
}
