import type { FinishedAnalysis } from '../api/analysis.ts';
import type { DatasetSummary } from '../api/dataset.ts';
import type { Result } from '../api/result.ts';
import { counted } from '../api/words.ts';
import {
  formatCell,
  formatHeadline,
  columnFormats,
  shownParams,
  type ShownTable,
  shownTables,
} from '../figures/display.ts';
import { type Markup, markup } from './markup.ts';
import { STYLESHEET } from './stylesheet.ts';

export interface ReportFigure {
  title: string;
  caption: string;
  svg: Markup;
}

/** A report is for reading. The CSV files hold every row. */
const MOST_ROWS = 200;
const MOST_COLUMNS = 24;

const list = (items: string[]) => items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;

const facts = (pairs: [string, string | number | Markup | undefined][]) =>
  markup`<dl>${pairs.map(([term, value]) => value !== undefined && markup`<dt>${term}</dt><dd>${value}</dd>`)}</dl>`;

function findings({ summary, headlines, warnings }: Result): Markup {
  const cards = headlines.map(
    (each) => markup`<div>${each.label}<b>${formatHeadline(each)}</b><span class="quiet">${each.detail}</span></div>`,
  );
  return markup`<p class="summary">${summary.join(' ')}</p>
<section class="headlines">${cards}</section>
${warnings.length > 0 && markup`<section class="warnings"><h3>Take care</h3>${list(warnings)}</section>`}`;
}

const figure = ({ title, caption, svg }: ReportFigure, index: number) =>
  markup`<figure>${svg}<figcaption><b>Figure ${index + 1}. ${title}.</b> ${caption}</figcaption></figure>\n`;

const dataset = ({ name, headline, notes }: DatasetSummary) =>
  markup`<p><b>${name}</b>: ${headline}.</p>${list(notes)}`;

function table(shown: ShownTable, index: number): Markup {
  if (shown.columns.length > MOST_COLUMNS && shown.columns[0] === 'sample') {
    const size = `${counted(shown.rows.length, 'row')} and ${counted(shown.columns.length, 'column')}`;
    return markup`<h3>Table ${index + 1}. ${shown.title}</h3>
<p class="quiet">${shown.caption} With ${size} it is too wide for a page; the CSV export holds it.</p>\n`;
  }
  const formats = columnFormats(shown);
  const kinds = formats.map(({ numeric }) => numeric && markup` class="number"`);
  const head = shown.columns.map((column, j) => markup`<th${kinds[j]}>${column}</th>`);
  const body = shown.rows
    .slice(0, MOST_ROWS)
    .map((row) => markup`<tr>${row.map((cell, j) => markup`<td${kinds[j]}>${formats[j].format(cell)}</td>`)}</tr>\n`);
  const cut = `These are the first ${MOST_ROWS} of ${counted(shown.rows.length, 'row')}; the CSV export holds them all.`;
  return markup`<h3>Table ${index + 1}. ${shown.title}</h3>
<p class="quiet">${shown.caption} ${shown.rows.length > MOST_ROWS && cut} ${body.length === 0 && 'It has no rows.'}</p>
<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>\n`;
}

/** One page that needs no other file. Its policy lets nothing run or load, whatever the names in it. */
export function toHtml(analysis: FinishedAnalysis, figures: ReportFigure[]): string {
  const { result, data, methodDescription: method } = analysis;
  const record = facts([
    ['Method', method ? `${method.title} (${analysis.method})` : analysis.method],
    ['Reference', method?.citation],
    ['Converged', formatCell(result.converged)],
    ['Seed', analysis.recipe.seed],
    ['Software', `Loadstone ${analysis.version}, ${analysis.runtime}`],
    ...data.map(({ name, checksum }): [string, Markup] => [
      data.length > 1 ? `Checksum of ${name}` : 'Data checksum',
      markup`<code>${checksum}</code>`,
    ]),
    ['Result fingerprint', markup`<code>${result.fingerprint}</code>`],
  ]);
  const subtitle = [method?.title ?? analysis.method, ...data.map(({ name }) => name), analysis.created.slice(0, 10)];
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${analysis.name}</title>
<style>${STYLESHEET}</style>
</head>
<body>
<header><p class="quiet">Loadstone report</p><h1>${analysis.name}</h1>
<p class="quiet">${subtitle.filter((part) => part !== analysis.name).join(' · ')}</p></header>
${findings(result)}
${figures.length > 0 && markup`<h2>Figures</h2>${figures.map(figure)}`}
<h2>Data</h2>${data.map(dataset)}
<h2>Procedure</h2>${list(result.procedure)}
<h3>Final parameters</h3>${facts(shownParams(result.params, method?.params))}
<h3>Record</h3>${record}
<h2>Tables</h2>${shownTables(result).map(table)}
</body>
</html>
`.text;
}
