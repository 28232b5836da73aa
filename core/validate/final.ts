import type { Params } from '../api/params.ts';
import { counted } from '../api/words.ts';
import type { Doubles } from '../data/plain.ts';
import { countSelected, type Model, project } from '../methods/axes.ts';
import type { Edge, Method } from '../methods/contract.ts';
import { type Findings, mergeFindings } from '../methods/family.ts';
import type { Block } from '../methods/input.ts';
import { familyById } from '../methods/registry.ts';
import { describePreparation, type Preparation } from '../prepare/pipeline.ts';
import { type Choice, fitChoice, fitterOf, pathOf, runStarts } from './choice.ts';
import { chosenFindings } from './chosen.ts';
import { dataWarnings } from './data-warnings.ts';
import { type Training, trainingInput } from './inputs.ts';
import { sampleTable, scoreTable, selectedVariables, variableTables } from './model-tables.ts';
import { placesOf } from './places.ts';
import type { Problem } from './problem.ts';
import { requiredTable, requirementsOf } from './requirements.ts';
import { variableValues } from './variable-values.ts';

/** All that was learned from the data. With its recipe, it is enough to treat new samples. */
export interface Fitted {
  preparations: Preparation[];
  model: Model;
}

/** A model as the other stages of an analysis see it. */
export interface PartFit {
  params: Params;
  converged: boolean;
  /** For each axis, its name, its table, and the scores of the rows that it was fitted on. */
  axes: { name: string; block: number; scores: Doubles }[];
}

/** The model's edges between columns of the dataset, which mean the same whatever a filter kept. */
export const datasetEdges = (method: Method, { model, preparations: [{ variables }] }: Fitted): Edge[] =>
  method.edges?.(model).map((edge) => ({ ...edge, from: variables[edge.from], to: variables[edge.to] })) ?? [];

export const scoredAxes = ({ axes }: Model, blocks: Block[]): PartFit['axes'] =>
  axes.map((axis) => ({ name: axis.name, block: axis.block, scores: project(axis, blocks) }));

export interface Final extends PartFit {
  fitted: Fitted;
  chosen: number;
  findings: Findings;
}

export const finalInput = (method: Method, problem: Problem): Training =>
  trainingInput(method, problem, problem.training, [problem.recipe.seed, 'final']);

/** Fits the chosen candidate on all the samples, and describes it. A preview skips what takes further fits. */
export function fitFinal(method: Method, problem: Problem, choice: Choice, { preview = false } = {}): Final {
  const { tables, recipe, outcome } = problem;
  const samples = Array.from(problem.training, (row) => problem.samples[row]);
  const { input, preparations } = finalInput(method, problem);
  const starts = choice.starts ?? runStarts(method, input, choice.candidates[0]);
  const fitAt = pathOf(method, input, { ...choice, starts }, recipe.slider?.approach);
  const { fit, chosen } = fitChoice(method, fitAt, choice.ranking, recipe.maxVariables);
  const params = { ...choice.candidates[chosen], ...(fit.reached as Params) };
  const { model, objective, iterations, converged } = fit;
  const applied = samples.length > 0 ? method.apply(model, input.blocks) : null;
  const selected = countSelected(model);
  // Several covariance matrices are of the same variables.
  const variables = (applied ? input.blocks : input.blocks.slice(0, 1)).reduce(
    (count, block) => count + block.x.cols + (block.screened?.variables ?? 0),
    0,
  );
  const unfinished = `The solver stopped after ${counted(iterations, 'iteration')} without converging, so the numbers are not final. Raise the most iterations.`;
  const [datasets, leading] = [tables.map(({ dataset }) => dataset), outcome?.name ?? recipe.roles.outcome];
  const standard: Findings = {
    headlines: [
      { label: 'Variables selected', value: selected, format: 'count', detail: `Of ${counted(variables, 'variable')}` },
    ],
    warnings: [
      ...(converged ? [] : [unfinished]),
      ...(selected > 0
        ? []
        : ['The model is empty: it selects no variable. Either the penalty is too strong or the data hold no signal.']),
      ...(fit.warnings ?? []),
      ...input.blocks.flatMap((block, k) =>
        dataWarnings(
          block,
          preparations[k],
          model.axes.filter((axis) => axis.block === k),
        ),
      ),
    ],
    procedure: tables.flatMap(({ pipeline, dataset }, k) =>
      describePreparation(pipeline, preparations[k]).map((text) =>
        tables.length > 1 ? `${dataset.name}: ${text}` : text,
      ),
    ),
    metrics: { objective, selected, iterations },
    tables: {
      ...variableTables(problem, preparations, model.axes, !method.edges),
      ...(outcome &&
        variableValues(input, preparations, selectedVariables(problem, preparations, model.axes), samples)),
      ...(applied && {
        scores: scoreTable({ tables, samples }, model.axes, applied),
        required: requiredTable(tables, requirementsOf(tables, preparations, model)),
        samples: sampleTable(datasets, problem.samples, leading),
      }),
    },
  };
  const family = (method.describe ?? familyById(method.family).describe)({
    ...{ method, params, model, input, applied, samples, selected, preview },
    places: placesOf(tables[0], preparations[0], params.penalty === 'fused'),
    annotations: sampleTable(datasets, samples, applied && leading),
    path: { candidates: choice.candidates, chosen, fitAt },
    refit: (changes) =>
      fitterOf(
        method,
        input,
        { ...choice.candidates[chosen], ...changes },
        starts,
      )({ ...choice.candidates[chosen], ...changes }),
  });
  return {
    fitted: { preparations, model },
    axes: scoredAxes(model, input.blocks),
    chosen,
    params,
    converged,
    findings: mergeFindings(preview ? {} : chosenFindings(method, problem, params), standard, family, {
      tables: method.tables?.(model, input, samples),
      procedure: fit.notes,
    }),
  };
}
