// What integrative sparse PCA reports. All variance is within studies, each on its own loadings.
import type { Table } from '../../api/result.ts';
import { counted, formatCount, formatPercent, quoted } from '../../api/words.ts';
import { scope } from '../../numeric/heap.ts';
import type { Random } from '../../numeric/random.ts';
import { range, tabulate } from '../../numeric/sequences.ts';
import { cumulative, median, total } from '../../numeric/statistics.ts';
import { dot } from '../../numeric/vector.ts';
import { fullWeights } from '../axes.ts';
import { type Findings, tableOf } from '../family.ts';
import type { Block } from '../input.ts';
import { type IspcaModel, jointComponents, type Sparsity, unitAxis } from './ispca-model.ts';
import { principalStart } from './ispca-solver.ts';
import { type PreparedStudy, prepareStudies, type RawStudy, rowsOf, type Within } from './ispca-studies.ts';
import { adjustedVariance, principalVariance, totalSquares } from './variance.ts';

export function varianceFindings(model: IspcaModel, studies: PreparedStudy[], selected: number): Findings {
  const { axes } = model;
  const squares = studies.map(({ x }) => totalSquares(x));
  const shares = (of: (m: number) => number[]): number[][] =>
    studies.map((_, m) => (squares[m] > 0 ? of(m) : axes.map(() => 0)));
  const own = shares((m) => adjustedVariance(studies[m].x, model.studies[m].axes.map(unitAxis)));
  const best = shares((m) => principalVariance(studies[m].x, axes.length));
  const [pooled, principal] = [own, best].map((each) =>
    axes.map((_, k) => total(each.map((share, m) => share[k] * squares[m])) / total(squares)),
  );
  const [explained, most] = [total(pooled), total(principal)];
  const pairs = axes.flatMap((_, k) => model.studies.map((study, m) => ({ k, m, study, axis: study.axes[k] })));
  return {
    summary: [
      `With ${formatCount(selected)} of ${counted(studies[0].x.cols, 'variable')}, ${counted(axes.length, 'component')} ` +
        `${axes.length === 1 ? 'explains' : 'explain'} ${formatPercent(explained)} of the variance within the ` +
        `${studies.length} studies. Ordinary PCA of each study, with every variable, reaches ${formatPercent(most)}.`,
      'Each study has its own loadings, which score its samples. The table of selected variables gives their mean.',
    ],
    headlines: [
      {
        label: 'Variance explained',
        value: explained,
        format: 'percent',
        detail: `Within studies, adjusted; ordinary PCA reaches ${formatPercent(most)}`,
      },
    ],
    warnings: pairs
      .filter(({ axis }) => axis.variables.length === 0)
      .map(({ axis, study }) => `${axis.name} is empty in the study ${quoted(study.name)}, whose scores on it are 0.`),
    procedure: [
      'Variance explained was adjusted for correlation between components (Zou, Hastie and Tibshirani, 2006) in each ' +
        'study, and pooled by their sums of squares. Differences between the studies are no part of it.',
    ],
    metrics: { adjustedVariance: explained, pcaVariance: most },
    tables: {
      variance: tableOf(
        ['component', axes.map((axis) => axis.name)],
        ['nonzeros', axes.map((axis) => axis.variables.length)],
        ['adjusted variance', pooled],
        ['cumulative', cumulative(pooled)],
        ['PCA variance', principal],
        ['PCA cumulative', cumulative(principal)],
      ),
      studies: {
        columns: ['study', 'component', 'samples', 'nonzeros', 'adjusted variance', 'PCA variance'],
        rows: pairs.map(({ k, m, study, axis }) => [
          study.name,
          axis.name,
          studies[m].samples,
          axis.variables.length,
          own[m][k],
          best[m][k],
        ]),
      },
    },
  };
}

/** A row for each selected variable of each component, largest mean loading first, and a column for each study. */
function sideBySide(
  { axes, studies }: IspcaModel,
  { variableName }: Block,
  cell: (k: number, m: number, j: number) => number | null,
): Table {
  return {
    columns: ['variable', 'component', ...studies.map(({ name }) => name)],
    rows: axes.flatMap(({ name, variables, weights }, k) =>
      [...variables.keys()]
        .sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]))
        .map((s) => [variableName(variables[s]), name, ...studies.map((_, m) => cell(k, m, variables[s]))]),
    ),
  };
}

const fullLoadings = ({ studies }: IspcaModel, { x }: Block) =>
  studies.map(({ axes }) => axes.map((axis) => fullWeights(unitAxis(axis), x.cols)));

export function comparisonTables(model: IspcaModel, block: Block): Record<string, Table> {
  const [{ axes, studies }, loadings] = [model, fullLoadings(model, block)];
  const agreement = (k: number, l: number, m: number) => {
    const [first, second] = [loadings[l][k], loadings[m][k]];
    const shared = studies[l].axes[k].variables.filter((j) => second[j] !== 0).length;
    const angle = (Math.acos(Math.min(1, Math.abs(dot(first, second)))) * 180) / Math.PI;
    return [
      studies[l].name,
      studies[m].name,
      axes[k].name,
      shared,
      dot(first, first) * dot(second, second) > 0 ? angle : null,
    ];
  };
  return {
    studyLoadings: sideBySide(model, block, (k, m, j) => loadings[m][k][j]),
    studyAgreement: {
      columns: ['study', 'other study', 'component', 'shared variables', 'angle'],
      rows: axes.flatMap((_, k) => studies.flatMap((_study, m) => tabulate(m, (l) => agreement(k, l, m)))),
    },
  };
}

const SUBSAMPLE = 0.75;

/** The observed occurrence index: how often refits on part of each study, with the penalties fixed, select a variable. */
export function occurrenceFindings(
  model: IspcaModel,
  block: Block,
  raw: RawStudy[],
  settings: Omit<Sparsity, 'goals'> & { within: Within; resamples: number },
  random: Random,
): Findings {
  const loadings = fullLoadings(model, block);
  const goals = Array.from(model.lambdas, (lambda) => ({ lambda }));
  const counts = raw.map(() => goals.map(() => new Int32Array(block.x.cols)));
  const subsample = (study: RawStudy): RawStudy => {
    const samples = Math.max(2, Math.round(SUBSAMPLE * study.samples));
    return { ...study, samples, x: rowsOf(study.x, random.shuffle(range(study.samples)).subarray(0, samples)) };
  };
  for (let resample = 0; resample < settings.resamples; resample++) {
    scope(() => {
      const { studies } = prepareStudies(raw.map(subsample), settings.within);
      jointComponents(studies, principalStart(studies), { ...settings, goals }).forEach(({ u }, k) =>
        u.forEach((each, m) => each.forEach((loading, j) => (counts[m][k][j] += Number(loading !== 0)))),
      );
    });
  }
  const occurrence = sideBySide(model, block, (k, m, j) =>
    loadings[m][k][j] === 0 ? null : counts[m][k][j] / settings.resamples,
  );
  const middle = median(occurrence.rows.flatMap((row) => row.filter((cell) => typeof cell === 'number')));
  return {
    summary: [
      `Refitted on parts of each study, a selected variable came back a median ${formatPercent(middle, 0)} of the time.`,
    ],
    procedure: [
      `The occurrence index is from ${counted(settings.resamples, 'refit')} on ${formatPercent(SUBSAMPLE, 0)} of the ` +
        'samples of each study, with the penalties and the preparation steps held fixed.',
    ],
    metrics: { medianOccurrence: middle },
    tables: { occurrence },
  };
}
