// What goes into the workbook.
import { shownTables } from '../figures/display.ts';
import { TABLES } from '../api/tables.ts';
import { recordOf } from './compose.ts';
import { figureData } from './figure-data.ts';
import { methodsParagraph } from './paragraph/index.ts';
import type { Reported } from './reported.ts';
import { viewsOf } from './views.ts';
import type { WorkbookTable } from './workbook.ts';

function about(analysis: Reported): WorkbookTable {
  const { name, note, result } = analysis;
  const rows = [
    ['Analysis', name],
    ...(note ? [['Note', note]] : []),
    ['Summary', result.summary.join(' ')],
    ...result.warnings.map((warning) => ['Warning', warning]),
    ['Methods', methodsParagraph(analysis)],
    ...recordOf(analysis),
    ...Object.entries(result.metrics),
    ...Object.entries(result.params).flatMap(([key, value]) =>
      value === null ? [] : [[`Parameter ${key}`, Array.isArray(value) ? value.join(', ') : value]],
    ),
  ];
  const caption = 'The findings, the warnings, the metrics and the final parameters.';
  return { name: 'About', title: name, caption, columns: ['item', 'value'], rows };
}

export function workbookTables(analysis: Reported, withFigures: boolean): WorkbookTable[] {
  const { result, recipe, kind } = analysis;
  const words = new Map(shownTables(result).map(({ name, title }) => [name, title]));
  const own = Object.entries(result.tables).map(([name, table]) => {
    const usual = Object.hasOwn(TABLES, name) ? TABLES[name] : { title: name, caption: '' };
    const title = words.get(name) ?? usual.title;
    return { name, title, caption: title === usual.title ? usual.caption : '', ...table };
  });
  const excluded = {
    ...{ name: 'exclusions', title: 'Excluded samples', caption: 'Set aside before the analysis.' },
    ...{ columns: ['sample', 'reason'], rows: recipe.exclude.map(({ sample, reason }) => [sample, reason]) },
  };
  const figures = (withFigures ? viewsOf(result) : []).map((view) => ({
    ...{ name: `figure-${view.name}`, title: view.draw().title, caption: 'The numbers behind this figure.' },
    ...figureData(view),
  }));
  // A prediction's recipe has the exclusions of the training data.
  return [
    about(analysis),
    ...own,
    ...(excluded.rows.length > 0 && kind !== 'prediction' ? [excluded] : []),
    ...figures,
  ];
}
