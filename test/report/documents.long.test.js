import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exportAnalyses } from '../../core/report/index.ts';
import { scratchFolder } from '../support/files.js';
import { classifierResult, finishedAnalysis, HOSTILE, table } from '../support/results.js';
import { htmlTexts, readPdf, strays } from './readers.js';

const scratch = scratchFolder();
const squeezed = (text) => text.replace(/\s/g, '');

async function report(name, analyses, options) {
  const { files, notices } = await exportAnalyses(analyses, ['html', 'pdf'], scratch.path(name), options ?? {});
  return { html: readFileSync(files[0], 'utf8'), ...(await readPdf(files[1])), notices };
}

test('the PDF says all that the HTML does, with vector figures and inert names', async () => {
  const note = 'Ångström, Dvořák, Nguyễn: TNF-α, ΔCt, Жук.\nA->B (x) ) Tj /JavaScript \\ https://example.org';
  const { html, text, pages, pdf, notices } = await report('one', [{ ...finishedAnalysis(), note }]);
  const pieces = htmlTexts(html);
  expect(pieces).toEqual(expect.arrayContaining([...note.split('\n'), 'HLA-DR α', HOSTILE, 'Figure 4. Weights']));
  expect(pieces.filter((piece) => !squeezed(text).includes(squeezed(piece)))).toEqual([]);
  expect(pages.flatMap(strays)).toEqual([]);
  expect([notices, pages.flatMap(({ annotations }) => annotations), await pdf.getJSActions()]).toEqual([[], [], null]);
  const operations = await pages.find((page) => page.text.includes('Figure 1.')).operations();
  expect(operations.filter((name) => name === 'constructPath').length).toBeGreaterThan(20);
  expect(operations.filter((name) => /image/i.test(name))).toEqual([]);
});

test('a character that the font lacks is shown by its code point, and reported', async () => {
  const tables = { loadings: table(['variable', 'ill'], ['肝a\u00adb', 1]) };
  const { html, text, notices } = await report('lacking', [finishedAnalysis({ ...classifierResult(), tables })]);
  expect(html).toContain('肝a');
  for (const shown of ['[U+809D]a[U+00AD]b', '□a□b', 'this font lacks']) expect(text).toContain(shown);
  expect(notices).toEqual([expect.stringContaining('lacks 肝 (U+809D) and U+00AD.')]);
});

test('several analyses share a report, and no table loses a cell to the edge of a page', async () => {
  const cell = (i, j) => 100_000_000 + 1000 * i + j;
  const grid = (count, width) =>
    table(
      Array.from({ length: width }, (_, j) => `column ${j}`),
      ...Array.from({ length: count }, (_, i) => Array.from({ length: width }, (_, j) => cell(i + width * 1000, j))),
    );
  const tables = { consensus: grid(200, 2), pairs: grid(30, 15), own: table(['name'], ['w'.repeat(400)]) };
  const plain = (own) => finishedAnalysis({ ...classifierResult(), tables: own });
  const analyses = [plain({}), { ...plain(tables), id: 7, name: 'Second' }];
  const { text, pages, outline } = await report('several', analyses, { paper: 'letter' });
  expect(outline.map(({ title }) => title)).toEqual([`Analysis 1: Trial ${HOSTILE}`, 'Analysis 7: Second']);
  expect(pages[0].size).toEqual([612, 792]);
  const cells = [tables.consensus, tables.pairs].flatMap(({ rows }) => rows.flat());
  expect(cells.filter((value) => !text.includes(value))).toEqual([]);
  expect(text).toContain('Table 7.1. Paired differences, continued');
  expect(squeezed(text)).toContain('w'.repeat(400));
  expect(pages.flatMap(strays)).toEqual([]);
});
