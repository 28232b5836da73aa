// Applies a saved model to new samples. Nothing is learned from them.
import { InputError } from '../api/errors.ts';
import type { Table } from '../api/result.ts';
import { counted, listed, quoted } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';
import type { Doubles } from '../data/plain.ts';
import { labelNumber } from '../data/levels.ts';
import { predictedClasses, withAllClasses } from '../methods/classify/decisions.ts';
import type { Applied, Method } from '../methods/contract.ts';
import { type Findings, type HeldOutFold, mergeFindings, tableOf } from '../methods/family.ts';
import type { Outcome } from '../methods/input.ts';
import { familyById } from '../methods/registry.ts';
import { range } from '../numeric/sequences.ts';
import { alignDataset } from './align.ts';
import { distanceFindings } from './distance.ts';
import { type Fitted, scoredAxes } from './final.ts';
import { newBlocks } from './inputs.ts';
import { sampleTable, scoreTable } from './model-tables.ts';
import type { Problem } from './problem.ts';
import { requirementsOf } from './requirements.ts';
import { codesOf, columnValues, complete, hasColumn, type Labelling } from './roles.ts';
import { chooseSamples } from './samples.ts';

/** The new samples' outcomes, coded as the training ones are. NaN where there is none that the model knows. */
function observedOutcome(outcome: Outcome, datasets: Dataset[], samples: string[]): number[] {
  if (!hasColumn(datasets, outcome.name)) return samples.map(() => NaN);
  return columnValues(datasets, outcome.name, samples).map((label) => {
    if (outcome.kind === 'number') return labelNumber(label);
    const code = outcome.classes.findIndex((name) => name === label || labelNumber(name) === labelNumber(label));
    return code < 0 ? NaN : code;
  });
}

function predictionTable(outcome: Outcome, samples: string[], applied: Applied, observed: number[]): Table {
  const shown = (value: number): string | number | null =>
    Number.isNaN(value) ? null : outcome.kind === 'classes' ? outcome.classes[value] : value;
  const predicted = applied.decision ? predictedClasses(applied.decision) : (applied.predicted?.[0] ?? []);
  const more =
    outcome.kind === 'classes'
      ? (applied.probabilities ?? []).map((values, k) => [`P(${outcome.classes[k]})`, values] as const)
      : outcome.others.map(({ name }, k) => [`predicted ${name}`, applied.predicted?.[k + 1] ?? []] as const);
  return tableOf(
    ['sample', samples],
    ['predicted', Array.from(predicted, shown)],
    ['observed', observed.map(shown)],
    ['basis', samples.map(() => 'new')],
    ...more,
  );
}

/** Scores the model on the new samples that have an outcome, as one fold beside the training samples. */
function assessment(
  method: Method,
  problem: Problem,
  outcome: Outcome,
  datasets: Dataset[],
  samples: string[],
  applied: Applied,
  observed: number[],
): Findings {
  const { assess } = familyById(method.family);
  const known = range(samples.length).filter((i) => !Number.isNaN(observed[i]));
  if (!assess || known.length === 0) return {};
  const [trained, names] = [problem.training, Array.from(known, (i) => samples[i])];
  const values = [...Array.from(trained, (row) => outcome.values[row]), ...Array.from(known, (i) => observed[i])];
  const at = (arrays: Doubles[]): Doubles[] => arrays.map((array) => Float64Array.from(known, (i) => array[i]));
  const { subject } = problem.recipe.roles;
  const owners = subject !== null && hasColumn(datasets, subject) ? columnValues(datasets, subject, names) : names;
  const { summary, headlines, metrics, warnings, procedure, tables } = assess({
    folds: [
      {
        repeat: 0,
        rows: range(values.length).slice(trained.length),
        applied: {
          scores: [],
          ...Object.fromEntries(
            Object.entries(applied).flatMap(([key, arrays]: [string, Doubles[] | undefined]) =>
              arrays ? [[key, at(arrays)]] : [],
            ),
          ),
        },
      },
    ],
    samples: [...Array.from(trained, (row) => problem.samples[row]), ...names],
    outcome:
      outcome.kind === 'classes'
        ? { ...outcome, values: Int32Array.from(values) }
        : { ...outcome, values: Float64Array.from(values), others: [] },
    subjects: Int32Array.from([...trained.map(() => -1), ...codesOf(owners.map((owner, i) => owner ?? names[i]))]),
  });
  const { predictions, heldOutScores, ...others } = tables ?? {};
  const unscored = samples.length - known.length;
  const left =
    unscored > 0
      ? [`The scores leave out ${counted(unscored, 'sample')} with no ${quoted(outcome.name)} that the model knows.`]
      : [];
  return { summary, headlines, metrics, warnings: [...(warnings ?? []), ...left], procedure, tables: others };
}

/** Whether the link between the tables holds in the new samples, which needs no outcome. */
function linkAssessment(
  method: Method,
  { tables }: Problem,
  fold: HeldOutFold,
  samples: string[],
  owners: Labelling,
): Findings {
  const subjects = codesOf(owners.map((owner, i) => owner ?? samples[i]));
  const { foldScores, ...findings } =
    familyById(method.family).assess?.({ folds: [fold], samples, outcome: null, subjects, tables }) ?? {};
  return findings;
}

export function predict(
  method: Method,
  problem: Problem,
  { fitted, datasets }: { fitted: Fitted; datasets: Dataset[] },
): Findings {
  const { recipe, training } = problem;
  // An outcome that only steered the link between tables is not predicted.
  const linked = familyById(method.family).link !== undefined;
  const outcome = linked ? null : problem.outcome;
  const { model, preparations } = fitted;
  if (problem.samples.length === 0) {
    throw new InputError(
      "This model was fitted to a correlation or covariance matrix, which does not give the variables' means, so it cannot score samples.",
    );
  }
  if (datasets.length !== problem.tables.length)
    throw new InputError(`This model needs ${counted(problem.tables.length, 'table')} of new samples.`);
  const requirements = requirementsOf(problem.tables, preparations, model);
  const aligned = problem.tables.map(({ dataset }, k) => alignDataset(dataset, datasets[k], requirements[k].inputs));
  const { samples, warnings } = chooseSamples([], datasets);
  const { group, subject } = recipe.roles;
  const whole = (name: string): string[] => complete(name, columnValues(datasets, name, samples), samples);
  const tables = problem.tables.map((table, k) => {
    const rowOf = new Map(datasets[k].sampleNames.map((sample, i) => [sample, i]));
    const groups = group === null ? null : whole(group);
    const covariates = table.covariates.map((each) => ({ ...each, labels: whole(each.name) }));
    return {
      ...table,
      dataset: aligned[k].dataset,
      rows: Int32Array.from(samples, (sample) => rowOf.get(sample) ?? -1),
      groups,
      covariates,
    };
  });
  const blocks = newBlocks(method, tables, range(samples.length), preparations, requirements);
  const present =
    outcome?.kind === 'classes' ? [...new Set(training.map((row) => outcome.values[row]))].sort((a, b) => a - b) : [];
  const own = method.apply(model, blocks);
  const applied = outcome?.kind === 'classes' ? withAllClasses(own, present, outcome.classes.length) : own;

  const observed = outcome ? observedOutcome(outcome, datasets, samples) : [];
  const trainedOn = new Set(Array.from(training, (row) => problem.samples[row]));
  // Files without IDs number their rows, so a shared name that is a number says nothing.
  const repeats = samples.filter((sample) => trainedOn.has(sample) && !/^(row )?\d+$/.test(sample)).map(quoted);
  const gaps = blocks.reduce((count, { missing }) => count + missing.rows.length, 0);
  if (repeats.length > 0)
    warnings.push(
      `The model was fitted on samples with these same names, so if they are the same samples they are no test of it: ${listed(repeats)}.`,
    );
  problem.tables[0].covariates.forEach(({ name, labels, numeric }, c) => {
    const known = new Set(Array.from(training, (row) => labels[row]));
    const unseen = numeric ? [] : [...new Set(tables[0].covariates[c].labels).difference(known)].map(quoted);
    if (unseen.length > 0)
      warnings.push(`The model never saw ${listed(unseen)} in ${quoted(name)}, and treats it as the first level.`);
  });
  if (gaps > 0)
    warnings.push(
      `${counted(gaps, 'missing cell was', 'missing cells were')} not measured, which makes those scores less certain.`,
    );
  const trained = newBlocks(method, problem.tables, training, preparations);
  const owners = subject !== null && hasColumn(datasets, subject) ? columnValues(datasets, subject, samples) : samples;
  const fold = () => ({ repeat: 0, rows: range(samples.length), applied, axes: scoredAxes(model, trained) });
  const annotations = sampleTable(datasets, samples, recipe.roles.outcome ?? outcome?.name ?? null);
  return mergeFindings(
    {
      summary: [`The model was applied to ${counted(samples.length, 'new sample')}.`],
      warnings,
      procedure: aligned.flatMap(({ procedure }) => procedure),
    },
    {
      procedure: [
        'The preparation learned from the training samples was replayed, and nothing was learned from the new ones.',
      ],
    },
    outcome ? assessment(method, problem, outcome, datasets, samples, applied, observed) : {},
    linked ? linkAssessment(method, problem, fold(), samples, owners) : {},
    distanceFindings(trained, blocks, requirements, samples),
    {
      tables: {
        scores: scoreTable({ tables, samples }, model.axes, applied),
        ...(outcome && { predictions: predictionTable(outcome, samples, applied, observed) }),
        samples: annotations,
      },
    },
    familyById(method.family).describeNew?.({ model, trained, blocks, applied, samples, annotations }) ?? {},
  );
}
