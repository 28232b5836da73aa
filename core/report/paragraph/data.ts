// Which data went in, and how they were prepared.
import type { FinishedAnalysis } from '../../api/analysis.ts';
import type { DatasetSummary } from '../../api/dataset.ts';
import { namedSpecs } from '../../api/params.ts';
import type { StepRecipe } from '../../api/recipe.ts';
import { counted, formatCount, listed } from '../../api/words.ts';
import { STEPS } from '../../prepare/registry.ts';
import { SCALE_SENTENCES } from '../../prepare/scaling.ts';
import { descriptionOf, tableLabels } from '../reported.ts';
import { allOf, lowered, named, present, requoted, type Sentence, settings, was } from './prose.ts';

const MOST_CLASSES = 12;

export const samplesOf = ({ result }: FinishedAnalysis): number => result.tables.samples?.rows.length ?? 0;

/** The column that the method used. A method with no use for one only colours its figures by it. */
export function outcomeOf({ recipe, result }: FinishedAnalysis): string | null {
  if (result.family === 'classify' || result.family === 'regress')
    return recipe.roles.outcome ?? result.tables.samples?.columns[1] ?? null;
  const used = [recipe.method, ...recipe.rivals].some((id) => descriptionOf(id)?.accepts.outcome.length);
  return used ? recipe.roles.outcome : null;
}

export function sampleColumn({ result }: FinishedAnalysis, name: string | null): string[] | undefined {
  const { columns, rows } = result.tables.samples ?? { columns: [], rows: [] };
  const j = name === null ? -1 : columns.indexOf(name, 1);
  return j < 0 ? undefined : rows.map((row) => String(row[j]));
}

function sizeOf({ kind, headline, samples, variables, missing }: DatasetSummary): string {
  if (kind === 'covariance') return `a ${lowered(headline)}`;
  const gaps = missing > 0 ? `, ${counted(missing, 'missing value')}` : '';
  return `${counted(samples, 'sample')}, ${counted(variables, 'variable')}${gaps}`;
}

export const tablesOf = (data: DatasetSummary[]): string =>
  `the ${data.length > 1 ? 'tables' : 'table'} ${allOf(tableLabels(data).map((name, k) => `${named(name)} (${sizeOf(data[k])})`))}`;

function classSizes(analysis: FinishedAnalysis): string {
  const labels = analysis.result.family === 'classify' ? sampleColumn(analysis, outcomeOf(analysis)) : undefined;
  const classes = [...Map.groupBy(labels ?? [], String)].sort(([a], [b]) =>
    a.localeCompare(b, 'en', { numeric: true }),
  );
  if (classes.length > MOST_CLASSES) return ` in ${classes.length} classes`;
  return labels ? ` (${classes.map(([name, own]) => `${name}, n = ${formatCount(own.length)}`).join('; ')})` : '';
}

export function dataSentences(analysis: FinishedAnalysis): Sentence[] {
  const { data, recipe } = analysis;
  const [used, outcome] = [samplesOf(analysis), outcomeOf(analysis)];
  const excluded = [...new Map(recipe.exclude.map(({ sample, reason }) => [sample, reason || 'no reason given']))];
  const reasons = [...Map.groupBy(excluded, ([, reason]) => reason)].map(([reason, own], _, all) =>
    all.length > 1 ? `${reason}, n = ${own.length}` : reason,
  );
  const unlabelled = data.length === 1 && used > 0 && outcome !== null ? data[0].samples - excluded.length - used : 0;
  const ignored = [...new Set(recipe.data.flatMap(({ ignore }) => ignore))];
  const [classes, matched] = [classSizes(analysis), data.length > 1 && used > 0];
  const among = `present in every table${outcome === null ? '' : ` and had a value of ${named(outcome)}`}`;
  return [
    `The data were ${tablesOf(data)}.`,
    excluded.length > 0 && `We excluded ${counted(excluded.length, 'sample')} (${reasons.join('; ')}).`,
    unlabelled > 0 && `We left out ${counted(unlabelled, 'sample')} with no value of ${named(outcome ?? '')}.`,
    ignored.length > 0 &&
      `The ${ignored.length > 1 ? 'columns' : 'column'} ${listed(ignored.map(named), 8)} ${was(ignored.length)} left out.`,
    matched
      ? `Samples were matched by identifier, and the ${formatCount(used)} ${excluded.length > 0 ? 'others ' : ''}that were ${among} were analysed.`
      : (classes !== '' || used < data[0].samples) &&
        used > 0 &&
        `The analysis used ${used < data[0].samples ? 'the remaining' : 'all'} ${counted(used, 'sample')}${classes}.`,
  ];
}

/**
 * For each table, the places in the procedure of the sentences on its preparation: one for each step, and then one for
 * the scaling. They hold what the steps learned, which the recipe does not.
 */
export function preparationPlaces({ recipe, result, kind }: FinishedAnalysis): number[][] {
  const endings = Object.values(SCALE_SENTENCES);
  const ends = result.procedure.flatMap((text, k) => (endings.some((ending) => text.endsWith(ending)) ? k : []));
  if (kind !== 'model' || ends.length !== recipe.data.length) return [];
  return recipe.data.map(({ steps }, t) => [...steps, null].map((_, s) => ends[t] - steps.length + s));
}

function storedPreparation(analysis: FinishedAnalysis): string[][] {
  const { procedure } = analysis.result;
  return preparationPlaces(analysis).map((places, t) => {
    const last = procedure[places[places.length - 1]];
    const scaling = Object.values(SCALE_SENTENCES).find((ending) => last.endsWith(ending)) ?? last;
    if (analysis.data[t].kind === 'covariance' && scaling !== SCALE_SENTENCES.pareto)
      return [`Variables were ${scaling === SCALE_SENTENCES.unit ? 'scaled to unit variance' : 'not rescaled'}.`];
    // With several tables, each sentence begins with its table's name.
    return places.map((k) =>
      requoted(procedure[k].slice(last.length - scaling.length)).replace(/ went on\.$/, ' were kept.'),
    );
  });
}

function stepOf({ id, params }: StepRecipe): string {
  const step = STEPS.find((each) => each.id === id);
  const values = namedSpecs(step?.params ?? {}).map(
    ({ name, default: usual }) => [name, params[name] ?? usual] as const,
  );
  const given = settings(Object.fromEntries(values.filter(([, value]) => value !== null)));
  return `${named(step?.title ?? id)}${given && ` (${given})`}`;
}

/** A comparison stores no account of its preparation, so this one is made from the recipe. */
function plannedPreparation({ recipe, data }: FinishedAnalysis): string[][] {
  const methods = [recipe.method, ...recipe.rivals].flatMap((id) => descriptionOf(id) ?? []);
  return recipe.data.map(({ steps, scale }, t) => {
    const levelled = methods.length > 1 && !methods[0].validated ? 'center' : null;
    const own = Map.groupBy(
      methods,
      (method) => scale ?? levelled ?? method.scale[data[t].sparse ? 'sparse' : 'dense'],
    );
    const scalings = [...own].map(([each, users]) => {
      const sentence = each === 'none' ? 'Variables were not scaled.' : SCALE_SENTENCES[each];
      return own.size > 1 ? `For ${allOf(users.map(({ id }) => id))}, ${lowered(sentence)}` : sentence;
    });
    const order = steps.length > 1 ? 'steps were, in order,' : 'step was';
    return present([steps.length > 0 && `The preparation ${order} ${allOf(steps.map(stepOf))}.`, ...scalings]);
  });
}

export function preparationSentences(analysis: FinishedAnalysis): string[] {
  const stored = storedPreparation(analysis);
  const tables = stored.length > 0 ? stored : plannedPreparation(analysis);
  if (tables.length === 1) return tables[0];
  const within = (place: string, sentences: string[]) => sentences.map((text) => `In ${place}, ${lowered(text)}`);
  if (new Set(tables.map(String)).size === 1) return within('each table', tables[0]);
  return tableLabels(analysis.data).flatMap((name, t) => within(named(name), tables[t]));
}
