import type { ExportOptions, FigureFormat } from '../api/export-calls.ts';
import { toCsv } from './csv.ts';
import { figureData } from './figure-data.ts';
import { layoutOf } from './figure-size.ts';
import type { OutputFile } from './files.ts';
import type { View } from './views.ts';

/** What most journals accept. */
const LEAST_POINTS = 5;

async function checkLettering(text: string, notices: Set<string>): Promise<void> {
  if (!/\P{ASCII}/u.test(text)) return;
  const { replaceLacking } = await import('./glyphs.ts');
  replaceLacking(text, () => {
    notices.add(
      'Some labels have characters that the bundled font lacks. In a PNG they come from the fonts of this computer, ' +
        'or else show as boxes. The SVG figures have them as text.',
    );
    return '';
  });
}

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
  const lettering: string[] = [];
  const content = format === 'png' ? toPng(drawing, options, lettering) : toSvg(drawing, view.name, options).text;
  await checkLettering(lettering.join(''), notices);
  return { stem: view.name, extension: format, content };
}
