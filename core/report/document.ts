// What a report says, apart from how it looks. The HTML and the PDF each set all of it, and add nothing.
import type { Markup } from './markup.ts';

export interface ReportFigure {
  title: string;
  caption: string;
  svg: Markup;
}

export interface ReportTable {
  title: string;
  caption: string;
  columns: { heading: string; numeric: boolean }[];
  rows: string[][];
}

export type Block =
  | { type: 'heading'; level: 1 | 2; text: string }
  /** `lead` opens a report, and `quotable` is to be copied as it stands. */
  | { type: 'text'; style: 'lead' | 'body' | 'quiet' | 'quotable'; text: string }
  | { type: 'list'; style: 'bullets' | 'references'; items: string[] }
  | { type: 'notice'; tone: 'caution' | 'note'; title: string; items: string[] }
  | { type: 'headlines'; items: { label: string; value: string; detail: string }[] }
  | { type: 'facts'; pairs: [term: string, value: string][] }
  | ({ type: 'figure' } & ReportFigure)
  | ({ type: 'table' } & ReportTable);

export interface Chapter {
  /** A few words above the title. */
  kicker: string;
  title: string;
  subtitle: string;
  blocks: Block[];
}

export interface Report {
  title: string;
  /** Of the latest analysis, so that the same export gives the same bytes. ISO 8601. */
  date: string;
  /** One for each analysis, after an overview if there are several. */
  chapters: Chapter[];
}
