// Sets a report as a PDF. Importing this loads PDFKit.
import type { Paper } from '../../api/export-calls.ts';
import { total } from '../../numeric/statistics.ts';
import type { Block, Chapter, Report } from '../document.ts';
import { lackingList } from '../glyphs.ts';
import { cardsAcross, INK, TONES } from '../look.ts';
import { drawFigure, sizeOf } from './figure.ts';
import { lineHeight, Sheet, type Style } from './sheet.ts';
import { drawTable } from './table.ts';

const STYLES = {
  kicker: { size: 9, bold: true, colour: INK.accent },
  title: { size: 21, bold: true, leading: 1.25 },
  major: { size: 13.5, bold: true },
  minor: { size: 9.5, bold: true },
  lead: { size: 11, leading: 1.5 },
  body: { size: 9.5 },
  quotable: { size: 9.5, leading: 1.5 },
  small: { size: 8.5 },
  quiet: { size: 8.5, colour: INK.muted },
  detail: { size: 7.5, colour: INK.muted, leading: 1.35 },
  value: { size: 18, bold: true, leading: 1.3 },
} satisfies Record<string, Style>;

type Of<Type extends Block['type']> = Extract<Block, { type: Type }>;

const heightOf = (lines: string[], style: Style): number => lines.length * lineHeight(style);
const INDENT = 12;
const CARD = { gap: 8, padding: 9 };
const FIGURE_SPACE = 16;
/** Figures are reduced to this share at most, to fit one more on a page. */
const LEAST_REDUCTION = 0.8;

class Typesetter {
  private readonly sheet: Sheet;
  /** Headings wait for what follows them, so that none is left at the foot of a page. */
  private waiting: Of<'heading'>[] = [];
  private outline: PDFKit.PDFOutline;

  constructor(sheet: Sheet) {
    this.sheet = sheet;
    this.outline = sheet.pdf.outline;
  }

  private lines(text: string, style: Style, inset = 0): string[] {
    return this.sheet.wrap(text, this.sheet.width - inset, style);
  }

  private paragraph(text: string, style: Style): void {
    this.sheet.flow(this.lines(text, style), this.sheet.left, style);
  }

  private get waitingHeight(): number {
    return total(this.waiting.map(({ level }) => (level === 1 ? 48 : 27)));
  }

  /** Starts a block on a page that has room for its first `height`. */
  private begin(space: number, height: number): void {
    const { sheet, waiting } = this;
    sheet.need((waiting.length > 0 ? this.waitingHeight : space) + height);
    if (waiting.length === 0) sheet.skip(space);
    waiting.forEach(({ level, text }, k) => {
      sheet.skip(level === 1 ? 18 : k > 0 ? 0 : 11);
      if (level === 1) this.outline.addItem(text);
      this.paragraph(text, level === 1 ? STYLES.major : STYLES.minor);
      sheet.y += 2;
      if (level === 1) sheet.rule(INK.rule);
      if (level === 1) sheet.y += 8;
    });
    this.waiting = [];
  }

  private text({ style: name, text }: Of<'text'>): void {
    const { sheet } = this;
    const [style, inset] = [STYLES[name], name === 'quotable' ? INDENT : 0];
    // A hint stays with what it introduces.
    this.begin(name === 'lead' ? 14 : 6, (name === 'quiet' ? 5 : 3) * lineHeight(style));
    sheet.flow(this.lines(text, style, inset), sheet.left + inset, style, (_, height) => {
      if (inset > 0) sheet.pdf.rect(sheet.left, sheet.y, 1.5, height + 0.2).fill(INK.faintRule);
    });
  }

  private list({ style: kind, items }: Of<'list'>): void {
    const { sheet } = this;
    const style = kind === 'bullets' ? STYLES.body : STYLES.small;
    const wrapped = items.map((item) => this.lines(item, style, INDENT));
    const whole = heightOf(wrapped.flat(), style) + 3 * items.length;
    for (const [k, lines] of wrapped.entries()) {
      // A short list stays on one page.
      this.begin(3, k === 0 && whole < 120 ? whole : heightOf(lines.slice(0, 3), style));
      if (kind === 'bullets') sheet.place(['•'], sheet.left + 2, sheet.y, { ...style, colour: INK.muted });
      else sheet.flow(lines.splice(0, 1), sheet.left, style);
      sheet.flow(lines, sheet.left + INDENT, style);
    }
  }

  private notice({ tone, title, items }: Of<'notice'>): void {
    const { sheet } = this;
    const [style, bulleted] = [{ size: 9 }, tone === 'caution' && items.length > 1];
    const inset = bulleted ? 2 * INDENT : INDENT;
    const shade = (height: number): void => {
      // Each strip runs under the next, or seams would show.
      sheet.pdf.rect(sheet.left, sheet.y - 0.4, sheet.width, height + 0.8).fill(TONES[tone].paper);
      sheet.pdf.rect(sheet.left, sheet.y - 0.4, 3, height + 0.8).fill(TONES[tone].bar);
    };
    const pad = (height: number): void => (shade(height), void (sheet.y += height));
    this.begin(9, 70);
    pad(7);
    sheet.flow([title], sheet.left + INDENT, STYLES.minor, (_, height) => shade(height));
    for (const item of items) {
      pad(2);
      sheet.flow(this.lines(item, style, inset + INDENT), sheet.left + inset, style, (k, height) => {
        shade(height);
        if (bulleted && k === 0) sheet.place(['•'], sheet.left + INDENT + 2, sheet.y, style);
      });
    }
    pad(7);
  }

  private headlines({ items }: Of<'headlines'>): void {
    const { sheet } = this;
    const across = cardsAcross(items.length);
    const width = (sheet.width + CARD.gap) / across - CARD.gap;
    const styles = [STYLES.small, STYLES.value, STYLES.detail];
    for (let first = 0; first < items.length; first += across) {
      const cards = items
        .slice(first, first + across)
        .map(({ label, value, detail }) =>
          [label, value, detail].map((text, p) => sheet.wrap(text, width - 2 * CARD.padding, styles[p])),
        );
      // The values of a row stand on one line, however their labels wrap.
      const heights = styles.map((style, p) => Math.max(...cards.map((card) => heightOf(card[p], style))));
      const height = total(heights) + 2 * CARD.padding - 2;
      this.begin(first === 0 ? 12 : CARD.gap, height);
      cards.forEach((card, k) => {
        const x = sheet.left + k * (width + CARD.gap);
        sheet.pdf.roundedRect(x, sheet.y, width, height, 5).lineWidth(0.7).stroke(INK.faintRule);
        card.forEach((lines, p) =>
          sheet.place(lines, x + CARD.padding, sheet.y + CARD.padding - 1 + total(heights.slice(0, p)), styles[p]),
        );
      });
      sheet.y += height;
    }
  }

  private facts({ pairs }: Of<'facts'>): void {
    const { sheet } = this;
    const longest = Math.max(...pairs.map(([term]) => sheet.measure(sheet.spell(term), STYLES.quiet)));
    const roomy = pairs.every(([, value]) => value.length < 60);
    const column = Math.max(0.27 * sheet.width, roomy ? Math.min(0.5 * sheet.width, longest + 16) : 0);
    pairs.forEach(([term, value], k) => {
      const [terms, values] = [sheet.wrap(term, column - 8, STYLES.quiet), this.lines(value, STYLES.small, column)];
      this.begin(2, k === 0 ? 14 * Math.min(pairs.length, 6) : heightOf(terms, STYLES.quiet));
      const [page, below] = [sheet.page, sheet.y + heightOf(terms, STYLES.quiet)];
      sheet.place(terms, sheet.left, sheet.y, STYLES.quiet);
      sheet.flow(values, sheet.left + column, STYLES.small);
      if (sheet.page === page) sheet.y = Math.max(sheet.y, below);
    });
  }

  private captionHeight(title: string, caption: string): number {
    return (
      heightOf(this.lines(title, STYLES.minor), STYLES.minor) +
      heightOf(this.lines(caption, STYLES.quiet), STYLES.quiet)
    );
  }

  /** The scale at which as many of these figures as can fit below `top`, or 0 if none does. */
  private commonScale(figures: Of<'figure'>[], top: number): number {
    const full = this.sheet.width / sizeOf(figures[0].svg).width;
    let [room, heights, scale] = [this.sheet.bottom - top - 1, 0, 0];
    for (const { title, caption, svg } of figures) {
      const above = heights > 0 ? FIGURE_SPACE : this.waitingHeight || (top > this.sheet.top ? FIGURE_SPACE : 0);
      room -= above + this.captionHeight(title, caption) + 3;
      heights += sizeOf(svg).height;
      // A figure that no page holds is reduced as far as it takes.
      if (room / heights < LEAST_REDUCTION * full) return scale || (top > this.sheet.top ? 0 : room / heights);
      scale = Math.min(full, room / heights);
    }
    return scale;
  }

  private figure(figure: Of<'figure'>, following: Block[]): void {
    const [{ sheet }, { title, caption, svg }] = [this, figure];
    const { width, height } = sizeOf(svg);
    const figures = [figure, ...following.filter((block) => block.type === 'figure')];
    if (this.commonScale(figures, sheet.y) === 0) sheet.turn();
    const scale = this.commonScale(figures, sheet.y);
    this.begin(FIGURE_SPACE, 0);
    drawFigure(sheet, svg, sheet.left + (sheet.width - scale * width) / 2, sheet.y, scale);
    sheet.y += scale * height + 3;
    this.paragraph(title, STYLES.minor);
    this.paragraph(caption, STYLES.quiet);
  }

  private table(table: Of<'table'>): void {
    const { title, caption } = table;
    const above = (heading: string, words: string, style: Style) => (following: number) => {
      this.begin(16, this.captionHeight(heading, words) + 4 + following);
      this.paragraph(heading, style);
      if (words) this.paragraph(words, STYLES.quiet);
      this.sheet.y += 4;
    };
    drawTable(this.sheet, table, {
      open: above(title, caption, STYLES.minor),
      resume: above(`${title}, continued`, '', STYLES.quiet),
    });
  }

  private block(block: Block, following: Block[]): void {
    switch (block.type) {
      case 'heading':
        return void this.waiting.push(block);
      case 'text':
        return this.text(block);
      case 'list':
        return this.list(block);
      case 'notice':
        return this.notice(block);
      case 'headlines':
        return this.headlines(block);
      case 'facts':
        return this.facts(block);
      case 'figure':
        return this.figure(block, following);
      case 'table':
        return this.table(block);
    }
  }

  chapter({ kicker, title, subtitle, blocks }: Chapter, index: number): void {
    const { sheet } = this;
    if (index > 0) {
      sheet.turn(`${kicker}: ${title}`);
      this.outline = sheet.pdf.outline.addItem(`${kicker}: ${title}`);
    }
    this.paragraph(kicker, STYLES.kicker);
    this.paragraph(title, STYLES.title);
    sheet.y += 2;
    this.paragraph(subtitle, STYLES.quiet);
    blocks.forEach((block, k) => this.block(block, blocks.slice(k + 1)));
  }
}

/** `notices` learns of any character that could not be drawn. */
export function pdfOf({ title, date, chapters }: Report, paper: Paper, notices: Set<string>): Promise<Buffer> {
  const sheet = new Sheet(title, date, paper);
  const typesetter = new Typesetter(sheet);
  chapters.forEach((chapter, index) => typesetter.chapter(chapter, index));
  if (sheet.lacking.size > 0) {
    notices.add(
      `The font of the PDF lacks ${lackingList(sheet.lacking)}. The PDF gives their code points instead, or boxes in ` +
        'figures. The HTML, SVG, CSV and XLSX exports have them.',
    );
  }
  return sheet.finish();
}
