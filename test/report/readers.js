// Reads exports back with libraries that had no part in writing them.
import { readFileSync } from 'node:fs';
import { read, utils } from '@e965/xlsx';
import { getDocumentProxy, getResolvedPDFJS } from 'unpdf';

/** For each page, its text, the place of each piece, and the names of its drawing operations. */
export async function readPdf(file) {
  const [pdf, { OPS }] = [await getDocumentProxy(new Uint8Array(readFileSync(file))), await getResolvedPDFJS()];
  const names = new Map(Object.entries(OPS).map(([name, code]) => [code, name]));
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    pages.push({
      size: page.view.slice(2),
      items: items.filter(({ str }) => str.trim()),
      text: items.map(({ str, hasEOL }) => str + (hasEOL ? ' ' : '')).join(''),
      annotations: await page.getAnnotations(),
      operations: async () => (await page.getOperatorList()).fnArray.map((code) => names.get(code)),
    });
  }
  return { pages, text: pages.map(({ text }) => text).join(' '), outline: await pdf.getOutline(), pdf };
}

export function readWorkbook(source) {
  const { SheetNames, Sheets } = read(typeof source === 'string' ? readFileSync(source) : source);
  const rowsOf = (sheet) => utils.sheet_to_json(sheet, { header: 1, defval: null });
  const cells = Object.values(Sheets).flatMap((sheet) => Object.values(sheet).filter((cell) => cell?.t));
  return { names: SheetNames, cells, rows: Object.fromEntries(SheetNames.map((name) => [name, rowsOf(Sheets[name])])) };
}

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

/** The pieces of text between the tags of a report's body. */
export const htmlTexts = (page) =>
  page
    .replace(/^[^]*<body>|<title>.*?<\/title>|<nav>.*?<\/nav>/g, '')
    .split(/<[^>]*>/)
    .map((text) => text.replace(/&(#?\w+);/g, (_, name) => ENTITIES[name]).trim())
    .filter(Boolean);

/** The pieces of a page that stray into its margins. */
export const strays = ({ items, size: [width, height] }) =>
  items
    .filter(({ transform: [, tilt, , , x, y], width: length }) => {
      return x < 50 || x + (tilt ? 0 : length) > width - 50 || y < 25 || y > height - 50;
    })
    .map(({ str }) => str);
