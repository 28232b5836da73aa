import type { ChartConfiguration } from 'chart.js';
import type { Result } from '../api/result.ts';
import type { Theme } from './theme.ts';

/** All that a figure may look at. It never learns which method made the tables. */
export type FigureSource = Pick<Result, 'tables' | 'tuning'>;

/** The value of each control, by name. One that is absent or no longer on offer takes its default. */
export type Choices = Record<string, string>;

export interface Control {
  name: string;
  label: string;
  value: string;
  options: { value: string; label: string }[];
}

/** What a mark stands for. A cell of a heat map has a sample and a variable. */
export interface Subject {
  sample?: string;
  variable?: string;
  /** The input table that the variable is from, if there are several. */
  table?: string;
}

export interface Drawing {
  title: string;
  caption: string;
  config: ChartConfiguration<'scatter'> | ChartConfiguration<'bar'>;
  /** In CSS pixels. The width is the page's. */
  height: number;
  /** What the reader can change. */
  controls: Control[];
  /** What it shows, in words, where its axes and points would not say. */
  alternative?: string;
  /** For linking on screen: the subject of one entry of one of the config's datasets. */
  subjectOf?(dataset: number, index: number): Subject | undefined;
  /** The axes that can be zoomed on screen. */
  zoom?: 'x' | 'xy';
  /** Its marks are the cells of a grid, one unit apart. */
  grid?: boolean;
}

export interface Figure {
  id: string;
  /** It has a row of the window to itself. */
  wide?: boolean;
  /** The views that go into files and reports, the default first. None if the source lacks the tables. */
  views(source: FigureSource): { name: string; choices: Choices }[];
  /** Only for a source that has a view. */
  draw(source: FigureSource, theme: Theme, choices: Choices): Drawing;
}

export function control(
  name: string,
  label: string,
  options: Control['options'],
  choices: Choices,
  fallback = options[0].value,
): Control {
  const value = options.some((option) => option.value === choices[name]) ? choices[name] : fallback;
  return { name, label, value, options };
}

/** An option for each column after the names. Its value is the column's index, since labels may repeat. */
export const columnOptions = (columns: string[]): Control['options'] =>
  columns.slice(1).map((label, index) => ({ value: String(index + 1), label }));

/** For datasets whose entries carry the name of their sample. */
export const sampleIn =
  (datasets: { data: unknown[] }[]): Drawing['subjectOf'] =>
  (dataset, index) => {
    const { sample } = (datasets.at(dataset)?.data[index] ?? {}) as Subject;
    return sample === undefined ? undefined : { sample };
  };

/** The controls that offer a choice. */
export const offered = (...controls: Control[]): Control[] => controls.filter(({ options }) => options.length > 1);
