import { counted, listed, quoted } from '../../api/words.ts';
import type { Annotation, Dataset } from '../../data/dataset.ts';
import { SAMPLE_ID_NAME, VARIABLE_ID_NAME } from '../names.ts';
import type { Reading } from '../reading.ts';
import { bestKey, type Sheet } from './sheet.ts';

const examples = (names: readonly string[]) => listed(names.map(quoted));

/** If the "header" of the IDs is itself an ID, the sheet has no header. */
function withFirstRow(sheet: Sheet): Sheet {
  const columns = sheet.columns.map(({ name, texts }, j) => ({
    name: sheet.columns.length === 2 ? 'label' : `column ${j + 1}`,
    texts: [name, ...texts],
  }));
  return { ...sheet, columns, lines: [sheet.lines[0] - 1, ...sheet.lines] };
}

/** Joins, by ID, whichever of a file's tables fits the samples or the variables best. */
export function joinSheet(dataset: Dataset, candidates: Sheet[], reading: Reading): void {
  const sides = [
    { what: 'sample', header: SAMPLE_ID_NAME, names: dataset.sampleNames, annotations: dataset.sampleAnnotations },
    {
      what: 'variable',
      header: VARIABLE_ID_NAME,
      names: dataset.variableNames,
      annotations: dataset.variableAnnotations,
    },
  ].slice(dataset.kind === 'covariance' ? 1 : 0);
  const [best] = candidates
    .flatMap((table) =>
      sides.map((side) => {
        const { key, matches } = bestKey(table, side.names);
        // Where samples and variables are both numbered, the header of the IDs decides.
        const announced = matches > 0 && side.header.test(table.columns[key].name);
        return {
          ...side,
          table,
          key,
          matches,
          fit: Number(announced) + matches / (side.names.length + table.lines.length - matches),
        };
      }),
    )
    .sort((a, b) => b.fit - a.fit);
  const { what, names, annotations, table, key, matches } = best;
  const sheet =
    matches > 0 &&
    names.includes(table.columns[key].name) &&
    !table.columns[key].texts.includes(table.columns[key].name)
      ? withFirstRow(table)
      : table;
  if (matches === 0) {
    const wanted = sides.map((side) => `${side.what}s (such as ${quoted(side.names[0])})`).join(' or ');
    throw sheet.reading.error(`no column holds the names of the ${wanted} of ${reading.name}. Add a column with them.`);
  }
  const ids = sheet.columns[key].texts;
  const known = new Set(names);
  const rowOf = new Map<string, number>();
  ids.forEach((id, i) => {
    const earlier = rowOf.get(id);
    if (earlier === undefined) rowOf.set(id, i);
    else if (known.has(id) && sheet.columns.some(({ texts }) => texts[i] !== texts[earlier])) {
      const message = `${quoted(id)} is also on line ${sheet.lines[earlier]}, with other values. Keep one of the two.`;
      throw sheet.reading.error(message, sheet.lines[i], String(key + 1));
    }
  });
  const rows = names.map((name) => rowOf.get(name));
  sheet.columns.forEach(({ name, texts }, j) => {
    if (j === key || (name === '' && texts.every((text) => text === ''))) return;
    const values = sheet.cells.labels(rows.map((i) => (i === undefined ? '' : texts[i])));
    addAnnotation(annotations, { name: name || `column ${j + 1}`, values }, sheet.reading.name, reading);
  });
  for (const note of sheet.reading.notes) reading.note(note);
  if (candidates.length > 1) reading.note(`The labels come from ${sheet.reading.place()}.`);
  const absent = names.filter((name) => !rowOf.has(name));
  const unused = [...rowOf.keys()].filter((id) => !known.has(id));
  if (absent.length > 0)
    reading.note(`${sheet.reading.name} has no row for ${counted(absent.length, what)}: ${examples(absent)}.`);
  if (unused.length > 0) {
    reading.note(`${counted(unused.length, 'row')} of ${sheet.reading.name} matched no ${what}: ${examples(unused)}.`);
  }
}

export function addAnnotation(annotations: Annotation[], added: Annotation, source: string, reading: Reading): void {
  const namesake = annotations.find(({ name }) => name === added.name);
  if (!namesake) annotations.push(added);
  else if (added.values.some((value, k) => value !== null && value !== namesake.values[k])) {
    const name = `${added.name} (${source})`;
    annotations.push({ ...added, name });
    reading.note(
      `${quoted(added.name)} in ${source} differs from the column of that name, and is kept as ${quoted(name)}.`,
    );
  }
}
