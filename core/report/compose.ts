// From finished analyses to what their report says.
import type { DatasetSummary } from '../api/dataset.ts';
import { counted } from '../api/words.ts';
import { formatCell, formatHeadline, shownParams } from '../figures/display.ts';
import type { Block, Chapter, Report, ReportFigure } from './document.ts';
import { preparationPlaces, preparationSentences } from './paragraph/data.ts';
import { methodsParagraph } from './paragraph/index.ts';
import { referencesIn } from './paragraph/references.ts';
import { tableBlock, tableBlocks } from './report-tables.ts';
import { descriptionOf, type Reported, tableLabels } from './reported.ts';

export interface Part {
  analysis: Reported;
  figures: ReportFigure[];
}

const text = (style: Extract<Block, { type: 'text' }>['style'], words: string): Block => ({
  type: 'text',
  style,
  text: words,
});
const bullets = (items: string[]): Block[] => (items.length > 0 ? [{ type: 'list', style: 'bullets', items }] : []);

/** Nothing, if it would be empty. */
const section = (level: 1 | 2, title: string, blocks: Block[]): Block[] =>
  blocks.length > 0 ? [{ type: 'heading', level, text: title }, ...blocks] : [];

const notice = (tone: 'caution' | 'note', title: string, items: string[]): Block[] =>
  items.length > 0 ? [{ type: 'notice', tone, title, items }] : [];

const methodTitle = ({ kind, method, methodDescription }: Reported): string =>
  kind === 'comparison' ? 'Comparison' : (methodDescription?.title ?? method);

function findings({ result: { summary, headlines, warnings }, note = '' }: Reported): Block[] {
  const items = headlines.map((each) => ({ label: each.label, value: formatHeadline(each), detail: each.detail }));
  return [
    text('lead', summary.join(' ')),
    ...(items.length > 0 ? [{ type: 'headlines', items } as const] : []),
    ...notice('caution', 'Take care', warnings),
    ...notice(
      'note',
      'Note',
      note.split(/[\r\n]+/).filter((line) => line.trim() !== ''),
    ),
  ];
}

function methods(analysis: Reported): Block[] {
  const paragraph = methodsParagraph(analysis);
  const items = referencesIn(paragraph);
  return [
    text('quiet', 'For a manuscript. Add how the data were measured, and any other analyses of them that you tried.'),
    text('quotable', paragraph),
    ...section(2, 'References', items.length > 0 ? [{ type: 'list', style: 'references', items }] : []),
  ];
}

const datasets = (data: DatasetSummary[], role = ''): Block[] =>
  tableLabels(data).flatMap((name, k) =>
    section(2, name + role, [text('body', `${data[k].headline}.`), ...bullets(data[k].notes)]),
  );

const isExclusion = (sentence: string): boolean => sentence.startsWith('Excluded "');

/** A prediction's recipe is its model's, so the exclusions and the preparation are those of the training data. */
function dataAndProcedure(analysis: Reported): Block[] {
  const { source, result, kind, data } = analysis;
  const fitted = kind === 'prediction' ? source : analysis;
  const exclusions = fitted?.result.procedure.filter(isExclusion) ?? [];
  const told = new Set(preparationPlaces(analysis).flat());
  const whose = source ? ' of the training data' : '';
  return [
    ...section(1, 'Data', [
      ...datasets(data),
      ...datasets(source?.data ?? [], ' (training data)'),
      ...section(
        2,
        `Exclusions${source ? ' from the training data' : ''}`,
        exclusions.length > 0 || !fitted ? bullets(exclusions) : [text('body', 'No sample was excluded by hand.')],
      ),
      ...section(2, `Preparation${whose}`, bullets(fitted ? preparationSentences(fitted) : [])),
    ]),
    ...section(1, 'Procedure', bullets(result.procedure.filter((each, k) => !isExclusion(each) && !told.has(k)))),
  ];
}

function parameters({ kind, recipe, result: { params }, methodDescription }: Reported): Block[] {
  const facts = (pairs: [string, string][]): Block[] => (pairs.length > 0 ? [{ type: 'facts', pairs }] : []);
  if (kind !== 'comparison')
    return section(2, 'Final parameters', facts(shownParams(params, methodDescription?.params)));
  return [recipe.method, ...recipe.rivals].flatMap((id) => {
    const own = Object.entries(params).flatMap(([key, value]) =>
      key.startsWith(`${id}.`) ? [[key.slice(id.length + 1), value] as const] : [],
    );
    return section(
      2,
      `Final parameters of ${id}`,
      facts(shownParams(Object.fromEntries(own), descriptionOf(id)?.params)),
    );
  });
}

/** All that identifies a result. The workbook carries it too. */
export function recordOf(analysis: Reported): [string, string][] {
  const { result, data, recipe, kind, methodDescription: method } = analysis;
  const ids = kind === 'comparison' ? [recipe.method, ...recipe.rivals].join(', ') : analysis.method;
  return [
    ['Method', method ? `${method.title} (${ids})` : ids],
    ['Converged', formatCell(result.converged)],
    ['Seed', String(recipe.seed)],
    ['Software', `Loadstone ${analysis.version}, ${analysis.runtime}`],
    ...tableLabels(data).map((name, k): [string, string] => [
      data.length > 1 ? `Checksum of ${name}` : 'Data checksum',
      data[k].checksum,
    ]),
    ['Result fingerprint', result.fingerprint],
  ];
}

function chapter({ analysis, figures }: Part, several: boolean): Chapter {
  const { id, name, data, created, result } = analysis;
  const label = (word: string, n: number): string => `${word} ${several ? `${id}.` : ''}${n}`;
  const pictures = figures.map(({ title, caption, svg }, k): Block => ({
    type: 'figure',
    title: `${label('Figure', k + 1)}. ${title}`,
    caption,
    svg,
  }));
  return {
    kicker: several ? `Analysis ${id}` : 'Loadstone report',
    title: name,
    subtitle: [
      ...(name.includes(methodTitle(analysis)) ? [] : [methodTitle(analysis)]),
      ...tableLabels(data),
      created.slice(0, 10),
    ].join(' · '),
    blocks: [
      ...findings(analysis),
      ...section(1, 'Methods', methods(analysis)),
      ...section(1, 'Figures', pictures),
      ...dataAndProcedure(analysis),
      ...parameters(analysis),
      ...section(2, 'Record', [{ type: 'facts', pairs: recordOf(analysis) }]),
      ...section(
        1,
        'Tables',
        tableBlocks(result, (n) => label('Table', n)),
      ),
    ],
  };
}

function overview(analyses: Reported[], title: string, date: string): Chapter {
  const rows = analyses.map(({ id, name, data, result: { headlines, warnings } }) => [
    id,
    name,
    tableLabels(data).join(', '),
    headlines
      .slice(0, 2)
      .map((each) => `${each.label}: ${formatHeadline(each)}`)
      .join('; '),
    warnings.length,
  ]);
  const caption = 'Each follows in full. Of several analyses of the same data, the best score is optimistic.';
  const columns = ['analysis', 'name', 'data', 'result', 'warnings'];
  return {
    kicker: 'Loadstone report',
    title,
    subtitle: date.slice(0, 10),
    blocks: [tableBlock('Overview', caption, { columns, rows })],
  };
}

export function compose(parts: Part[]): Report {
  const analyses = parts.map(({ analysis }) => analysis);
  const date = analyses.map(({ created }) => created).reduce((a, b) => (a > b ? a : b));
  if (parts.length === 1) return { title: analyses[0].name, date, chapters: [chapter(parts[0], false)] };
  const title = counted(parts.length, 'analysis', 'analyses');
  return { title, date, chapters: [overview(analyses, title, date), ...parts.map((part) => chapter(part, true))] };
}
