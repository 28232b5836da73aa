import { compose } from './compose.ts';
import type { Block, Chapter, Report, ReportFigure, ReportTable } from './document.ts';
import { cardsAcross } from './look.ts';
import { type Markup, markup } from './markup.ts';
import type { Reported } from './reported.ts';
import { stylesheet } from './stylesheet.ts';

export type { ReportFigure };

const items = (texts: string[]) => texts.map((text) => markup`<li>${text}</li>`);

function table({ title, caption, columns, rows }: ReportTable, rank: number): Markup {
  const kinds = columns.map(({ numeric }) => numeric && markup` class="number"`);
  const head = columns.map(({ heading }, j) => markup`<th scope="col"${kinds[j]}>${heading}</th>`);
  const body = rows.map((row) => markup`<tr>${row.map((cell, j) => markup`<td${kinds[j]}>${cell}</td>`)}</tr>\n`);
  const grid = markup`<table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
  return markup`<h${rank} class="minor">${title}</h${rank}><p class="quiet">${caption}</p>
${rows.length > 0 && markup`<div class="scroll" tabindex="0" role="group" aria-label="${title}">${grid}</div>`}`;
}

/** `rank` is that of the chapter's own heading. */
function element(block: Block, rank: number, sectioned: boolean): Markup {
  switch (block.type) {
    case 'heading':
      return markup`<h${rank + block.level} class="${block.level === 1 ? 'major' : 'minor'}">${block.text}</h${rank + block.level}>`;
    case 'text':
      return markup`<p class="${block.style}">${block.text}</p>`;
    case 'list':
      return markup`<ul class="${block.style}">${items(block.items)}</ul>`;
    case 'notice': {
      const listed = block.tone === 'caution' && block.items.length > 1;
      const body = listed ? markup`<ul>${items(block.items)}</ul>` : block.items.map((each) => markup`<p>${each}</p>`);
      return markup`<div class="notice ${block.tone}" role="note"><b>${block.title}</b>${body}</div>`;
    }
    case 'headlines':
      return markup`<div class="headlines" style="--across: ${cardsAcross(block.items.length)}">${block.items.map(
        ({ label, value, detail }) => markup`<div>${label}<b>${value}</b><span class="quiet">${detail}</span></div>`,
      )}</div>`;
    case 'facts':
      return markup`<dl>${block.pairs.map(([term, value]) => markup`<dt>${term}</dt><dd>${value}</dd>`)}</dl>`;
    case 'figure':
      return markup`<figure>${block.svg}<figcaption><b>${block.title}</b><p class="quiet">${block.caption}</p></figcaption></figure>`;
    case 'table':
      return table(block, rank + (sectioned ? 2 : 1));
  }
}

function article({ kicker, title, subtitle, blocks }: Chapter, index: number, all: Chapter[]): Markup {
  const rank = index === 0 ? 1 : 2;
  const sectioned = blocks.some(({ type }) => type === 'heading');
  const links = all
    .slice(1)
    .map((each, k) => markup`<li><a href="#part-${k + 1}">${each.kicker}: ${each.title}</a></li>`);
  return markup`<article id="part-${index}">
<header><p class="kicker">${kicker}</p><h${rank} class="title">${title}</h${rank}><p class="quiet">${subtitle}</p></header>
${blocks.map((block) => markup`${element(block, rank, sectioned)}\n`)}
${index === 0 && links.length > 0 && markup`<nav><h2 class="minor">Contents</h2><ul>${links}</ul></nav>`}
</article>\n`;
}

/** One page that needs no other file. Its policy lets nothing run or load, whatever the names in it. */
export const htmlOf = ({ title, chapters }: Report): string =>
  markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; font-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${stylesheet()}</style>
</head>
<body><main>
${chapters.map(article)}</main></body>
</html>
`.text;

export const toHtml = (analysis: Reported, figures: ReportFigure[]): string => htmlOf(compose([{ analysis, figures }]));
