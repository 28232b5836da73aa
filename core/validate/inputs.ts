// The one way from raw rows to what a method sees. All that is learned here is learned from the rows it is given.
import { InputError } from '../api/errors.ts';
import type { Params } from '../api/params.ts';
import { counted, formatCount, quoted } from '../api/words.ts';
import type { Method } from '../methods/contract.ts';
import { type Block, type Input, type Outcome, outcomeAt } from '../methods/input.ts';
import { acceptsOf } from '../methods/registry.ts';
import { noCells, zeroMissing } from '../numeric/cells.ts';
import { DenseMatrix } from '../numeric/dense.ts';
import { Random, type Seed } from '../numeric/random.ts';
import { sum } from '../numeric/vector.ts';
import { prepareCovariance } from '../prepare/covariance.ts';
import { cellName, expanded, type Frame, gather, variableName } from '../prepare/frame.ts';
import { applyPreparation, learnPreparation, type Preparation } from '../prepare/pipeline.ts';
import { alternatives, type ProblemTable } from './problem-table.ts';
import type { Problem } from './problem.ts';
import type { Requirement } from './requirements.ts';
import { screenVariables } from './screen.ts';

export interface Training {
  input: Input;
  preparations: Preparation[];
  /** The places, among the problem's classes, of those that these rows have. */
  present: number[];
}

function variableLabels({ labels, variables }: Frame, annotation: string | null): (string | null)[] | null {
  const values = labels.variableAnnotations.find(({ name }) => name === annotation)?.values;
  return values ? Array.from(variables, (j) => values[j]) : null;
}

function segmentsOf(frame: Frame, annotation: string | null): number[] {
  const starts = variableLabels(frame, annotation)?.flatMap((label, j, all) =>
    j === 0 || label !== all[j - 1] ? j : [],
  );
  return [...(starts ?? [0]), frame.variables.length];
}

function toBlock(
  method: Method,
  table: ProblemTable,
  prepared: Frame,
  rows: Int32Array,
  { scaling }: Preparation,
): Block {
  const accepts = acceptsOf(method);
  const { name } = table.dataset;
  if (prepared.x.cols > (accepts.maxVariables ?? Infinity)) {
    throw new InputError(
      `${method.id} takes at most ${formatCount(accepts.maxVariables ?? 0)} variables, and ${quoted(name)} has ` +
        `${formatCount(prepared.x.cols)}. Keep the most variable (--prep most-variable:${accepts.maxVariables}), ` +
        'or leave some out.',
    );
  }
  const incomplete = Number.isNaN(sum(prepared.x.values));
  if (incomplete && !accepts.missing) {
    const { values } = prepared.x;
    const [count, first] = [values.filter(Number.isNaN).length, values.findIndex(Number.isNaN)];
    throw new InputError(
      `${quoted(name)} has ${counted(count, 'missing cell')}, the first at ${cellName(prepared, first)}, and ` +
        `${method.id} needs every cell. Add a step that fills them (--prep impute-median)${alternatives(method, 'missing')}.`,
    );
  }
  const dense = accepts.sparse && !incomplete ? null : expanded(prepared, method.id);
  const frame = dense ?? prepared;
  const missing = dense && incomplete ? zeroMissing(dense.x) : noCells(frame.x.cols);
  const { groups } = table;
  return {
    name,
    x: frame.x,
    missing,
    covariance: null,
    segments: segmentsOf(frame, table.segments),
    variableGroups: variableLabels(frame, table.variableGroups),
    groups: groups && Array.from(rows, (row) => groups[row]),
    covariates: table.covariates.map((each) => ({ ...each, labels: Array.from(rows, (row) => each.labels[row]) })),
    variableName: (j) => variableName(frame, j),
    sampleName: (i) => frame.labels.sampleNames[frame.rows[i]],
    unscaled: (value, j) => scaling.centres[j] + value / (scaling.factors[j] || 1),
  };
}

const rawRows = (table: ProblemTable, rows: Int32Array, variables = table.variables): Frame =>
  gather(
    table.dataset,
    rows.map((row) => table.rows[row]),
    variables,
  );

function trainingBlock(
  method: Method,
  params: Params,
  table: ProblemTable,
  rows: Int32Array,
  hide?: (frame: Frame) => void,
) {
  const { dataset, variables, pipeline } = table;
  if (dataset.kind === 'samples') {
    const screen = method.screen && screenVariables(table, rows, method.screen(params));
    const { frame, preparation } = learnPreparation(rawRows(table, rows, screen?.kept), pipeline, hide);
    return { block: { ...toBlock(method, table, frame, rows, preparation), screened: screen?.screened }, preparation };
  }
  const frame = gather(dataset, variables, variables);
  const { covariance, root, preparation } = prepareCovariance(frame, pipeline.scale);
  const block = toBlock(method, table, { ...frame, x: root }, rows, preparation);
  return { block: { ...block, covariance: { matrix: covariance, sampleSize: dataset.sampleSize } }, preparation };
}

/** The outcome of these rows, with only the classes that occur in them. */
function trainingOutcome(whole: Outcome | null, rows: Int32Array): { outcome: Outcome | null; present: number[] } {
  const outcome = whole && outcomeAt(whole, rows);
  if (outcome?.kind !== 'classes') return { outcome, present: [] };
  const present = [...new Set(outcome.values)].sort((a, b) => a - b);
  if (present.length < 2) {
    throw new InputError(
      `Only the class ${quoted(outcome.classes[present[0]])} is left to learn from. Each class needs more samples or subjects.`,
    );
  }
  const classes = present.map((k) => outcome.classes[k]);
  return { outcome: { ...outcome, classes, values: outcome.values.map((k) => present.indexOf(k)) }, present };
}

/** `hide` may blank out cells of the first table before it is scaled. */
export function trainingInput(
  method: Method,
  problem: Problem,
  rows: Int32Array,
  seed: Seed,
  hide?: (frame: Frame) => void,
): Training {
  const { outcome, present } = trainingOutcome(problem.outcome, rows);
  const prepared = problem.tables.map((table, k) =>
    trainingBlock(method, problem.params, table, rows, k === 0 ? hide : undefined),
  );
  prepared.forEach(({ block, preparation }, k) => {
    if (preparation.scaling.constant.length < block.x.cols) return;
    throw new InputError(
      `Every variable of ${quoted(problem.tables[k].dataset.name)} is constant, so there is nothing to analyse.`,
    );
  });
  return {
    input: { blocks: prepared.map(({ block }) => block), outcome, random: new Random(...seed), seed },
    preparations: prepared.map(({ preparation }) => preparation),
    present,
  };
}

/** Sets every column but these to zero. */
function keepOnly({ x }: Frame, columns: Int32Array): void {
  const start = (j: number): number => (x instanceof DenseMatrix ? j * x.rows : x.starts[j]);
  let from = 0;
  for (const j of [...columns, x.cols]) {
    x.values.fill(0, start(from), start(j));
    from = Math.min(j + 1, x.cols);
  }
}

/** Other rows, prepared by what the training rows taught. With `requirements`, only what a model reads is prepared. */
export function newBlocks(
  method: Method,
  tables: ProblemTable[],
  rows: Int32Array,
  preparations: Preparation[],
  requirements?: Requirement[],
): Block[] {
  return tables.map((table, k) => {
    const screened = method.screen && table.pipeline.steps.length === 0;
    const raw = rawRows(table, rows, screened ? preparations[k].variables : table.variables);
    const frame = applyPreparation(raw, table.pipeline, preparations[k], requirements?.[k].outputs);
    if (requirements) keepOnly(frame, requirements[k].columns);
    return toBlock(method, table, frame, rows, preparations[k]);
  });
}
