// The pages of a PDF: lettering, line breaks, and a cursor that runs down them. Lengths are in points.
import { buffer } from 'node:stream/consumers';
import type { Paper } from '../../api/export-calls.ts';
import { codePointOf, replaceLacking } from '../glyphs.ts';
import { FONT_FILES, INK } from '../look.ts';
import { unbundled } from '../unbundled.ts';

const PDFDocument = unbundled('pdfkit');

export interface Style {
  size: number;
  bold?: boolean;
  colour?: string;
  /** The height of a line, as a multiple of the size. */
  leading?: number;
  /** Digits of equal width. */
  tabular?: boolean;
}

const MARGIN = { side: 56, top: 54, bottom: 62 };
const FOOTER: Style = { size: 7.5, colour: INK.muted };
const LACKING = '[U+…] and □ stand for characters that this font lacks. The HTML, CSV and XLSX exports have them.';

export const lineHeight = ({ size, leading = 1.45 }: Style): number => size * leading;

/**
 * Without contextual forms, which would turn "->" in a name into an arrow. PDFKit hands this to fontkit, which also takes
 * an object, though the types know only a list of features to switch on.
 */
const featuresOf = ({ tabular = false }: Style) =>
  ({ calt: false, tnum: tabular }) as unknown as PDFKit.Mixins.OpenTypeFeatures[];

export class Sheet {
  readonly pdf: PDFKit.PDFDocument;
  readonly left: number = MARGIN.side;
  readonly top = MARGIN.top;
  readonly width: number;
  readonly bottom: number;
  y = MARGIN.top;
  /** The characters that the font could not draw. */
  readonly lacking = new Set<string>();
  private readonly pages: { running: string; standIns: boolean }[] = [];
  private readonly widths = new Map<string, number>();

  constructor(title: string, date: string, paper: Paper) {
    const created = new Date(date);
    this.pdf = new PDFDocument({
      ...{ size: paper.toUpperCase(), margin: 0, font: FONT_FILES.regular, bufferPages: true },
      ...{ pdfVersion: '1.7', lang: 'en', displayTitle: true },
      info: {
        Title: title,
        Creator: 'Loadstone',
        CreationDate: Number.isNaN(created.getTime()) ? new Date() : created,
      },
    });
    this.width = this.pdf.page.width - 2 * MARGIN.side;
    this.bottom = this.pdf.page.height - MARGIN.bottom;
    this.pages.push({ running: title, standIns: false });
  }

  get page(): number {
    return this.pages.length;
  }

  /** `running` is the text of the footer from here on. */
  turn(running = this.pages[this.page - 1].running): void {
    this.pdf.addPage();
    this.pages.push({ running, standIns: false });
    this.y = this.top;
  }

  /** Turns the page unless this much is left of it. */
  need(height: number): void {
    if (this.y + height > this.bottom && this.y > this.top) this.turn();
  }

  /** Space never opens a page. */
  skip(height: number): void {
    if (this.y > this.top) this.y += height;
  }

  /** The text as the font can show it. Where space is fixed, as in a figure, `box` keeps its length. */
  spell(text: string, box = false): string {
    return replaceLacking(text, (character) => {
      this.lacking.add(character);
      return box ? '□' : `[${codePointOf(character)}]`;
    });
  }

  private dress({ size, bold }: Style): PDFKit.PDFDocument {
    return this.pdf.font(FONT_FILES[bold ? 'bold' : 'regular']).fontSize(size);
  }

  /** Of text that has been spelled. */
  measure(text: string, style: Style): number {
    const key = `${Number(style.bold)}${Number(style.tabular)} ${text}`;
    const width =
      this.widths.get(key) ?? this.dress({ ...style, size: 1 }).widthOfString(text, { features: featuresOf(style) });
    this.widths.set(key, width);
    return width * style.size;
  }

  /** Breaks at spaces, and inside a word only if it is longer than a line. */
  wrap(text: string, width: number, style: Style): string[] {
    const [lines, space] = [[] as string[], this.measure(' ', style)];
    let used = Infinity;
    const add = (piece: string, gap: string): void => {
      const length = this.measure(piece, style);
      const longer = used + gap.length * space + length;
      if (longer <= width + 0.01) lines[lines.length - 1] += gap + piece;
      else lines.push(piece);
      used = longer <= width + 0.01 ? longer : length;
    };
    // An equation is not broken at its sign.
    for (const word of this.spell(text)
      .trim()
      .split(/(?<! =) +(?!= )/)) {
      const pieces = this.measure(word, style) > width + 0.01 ? word.match(/\[U\+\w{4,6}\]|.\p{M}*/gsu) : null;
      (pieces ?? [word]).forEach((piece, k) => add(piece, k === 0 ? ' ' : ''));
    }
    return lines;
  }

  /** Sets spelled text on this baseline. `anchor` is 0 for its start, 0.5 for its middle and 1 for its end. */
  write(text: string, x: number, baseline: number, style: Style, anchor = 0): void {
    if (text === '') return;
    if (this.lacking.size > 0 && /\[U\+\w+\]|□/.test(text)) this.pages[this.page - 1].standIns = true;
    const start = anchor === 0 ? x : x - anchor * this.measure(text, style);
    this.dress(style)
      .fillColor(style.colour ?? INK.text)
      .text(text, start, baseline, { lineBreak: false, baseline: 'alphabetic', features: featuresOf(style) });
  }

  /** Sets lines downwards from `top`, and leaves the cursor alone. */
  place(lines: string[], x: number, top: number, style: Style, anchor = 0): void {
    const height = lineHeight(style);
    lines.forEach((line, k) => this.write(line, x, top + (k + 0.5) * height + 0.36 * style.size, style, anchor));
  }

  /** Sets lines at the cursor, over as many pages as they take, and leaves no single line alone on one. */
  flow(lines: string[], x: number, style: Style, behind?: (line: number, height: number) => void): void {
    const height = lineHeight(style);
    lines.forEach((line, k) => {
      const left = lines.length - k;
      this.need(height * (k === 0 && left <= 3 ? left : k === 0 || left === 2 ? 2 : 1));
      behind?.(k, height);
      this.place([line], x, this.y, style);
      this.y += height;
    });
  }

  rule(colour: string, weight = 0.5, from = this.left, to = this.left + this.width): void {
    this.pdf.moveTo(from, this.y).lineTo(to, this.y).lineWidth(weight).stroke(colour);
  }

  /** Adds the footers, which wait for the number of pages. */
  finish(): Promise<Buffer> {
    const baseline = this.pdf.page.height - 30;
    this.pages.forEach(({ running, standIns }, k) => {
      this.pdf.switchToPage(k);
      const [first, ...more] = this.wrap(running, this.width - 70, FOOTER);
      this.write(more.length > 0 ? `${first}…` : first, this.left, baseline, FOOTER);
      this.write(`${k + 1} of ${this.page}`, this.left + this.width, baseline, FOOTER, 1);
      if (standIns) this.write(LACKING, this.left, baseline - 11, FOOTER);
    });
    const bytes = buffer(this.pdf);
    this.pdf.end();
    return bytes;
  }
}
