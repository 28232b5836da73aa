import { InputError } from '../api/errors.ts';
import { resolveParams } from '../api/params.ts';
import type { TableRecipe } from '../api/recipe.ts';
import { formatCount, listed, quoted } from '../api/words.ts';
import type { Dataset } from '../data/dataset.ts';
import type { Method } from '../methods/contract.ts';
import type { Covariate } from '../methods/covariates.ts';
import { acceptsOf, describeMethod, METHODS } from '../methods/registry.ts';
import { range } from '../numeric/sequences.ts';
import type { Pipeline } from '../prepare/pipeline.ts';
import { stepById } from '../prepare/registry.ts';

export interface ProblemTable {
  dataset: Dataset;
  /** The dataset's row for each of the problem's samples. */
  rows: Int32Array;
  /** The dataset's columns that are analysed. */
  variables: Int32Array;
  pipeline: Pipeline;
  /** The variable annotation at whose changes the order breaks. */
  segments: string | null;
  variableGroups: string | null;
  /** The study or condition of each of the problem's samples. */
  groups: string[] | null;
  /** With a value for each of the problem's samples. */
  covariates: Covariate[];
}

/** The most variables in a covariance dataset, whose eigenvalues cost the cube of that. */
const MAX_COVARIANCE = 3000;

/** The methods of this one's family that take such an input, for a message. */
export function alternatives(method: Method, input: 'covariance' | 'missing' | 'covariates'): string {
  const able = METHODS.filter((other) => other.family === method.family && acceptsOf(other)[input]);
  return able.length > 0
    ? `, or use ${able
        .slice(0, 3)
        .map(({ id }) => id)
        .join(' or ')}`
    : '';
}

function checkCovariance(method: Method, dataset: Dataset, { steps, scale }: TableRecipe, variables: number): void {
  const what = `${quoted(dataset.name)} is a correlation or covariance matrix`;
  if (!acceptsOf(method).covariance) {
    throw new InputError(
      `${what}, and ${method.id} needs the samples. Open those${alternatives(method, 'covariance')}.`,
    );
  }
  if (steps.length > 0 || scale === 'range') {
    throw new InputError(`${what}, and preparation steps and range scaling need the samples. Leave them out.`);
  }
  if ((dataset.sampleSize ?? Infinity) < 2) throw new InputError(`${what}, which takes at least 2 samples. Correct n.`);
  if (variables > MAX_COVARIANCE) {
    throw new InputError(`${what} of more than ${formatCount(MAX_COVARIANCE)} variables. Open the samples instead.`);
  }
}

/** `roles` are columns with a part of their own, which are never analysed. */
export function resolveTable(
  method: Method,
  dataset: Dataset,
  recipe: TableRecipe,
  samples: string[],
  roles: string[],
): Omit<ProblemTable, 'groups' | 'covariates'> {
  const { name, variableNames, sampleAnnotations, variableAnnotations, matrix } = dataset;
  const known = new Set([...variableNames, ...sampleAnnotations.map((annotation) => annotation.name)]);
  const unknown = recipe.ignore.filter((column) => !known.has(column));
  if (unknown.length > 0) throw new InputError(`${quoted(name)} has no ${listed(unknown.map(quoted))} to ignore.`);
  const left = new Set([...recipe.ignore, ...roles]);
  const variables = range(matrix.cols).filter((j) => !left.has(variableNames[j]));
  if (variables.length === 0) throw new InputError(`${quoted(name)} has no numeric variable left to analyse.`);
  for (const wanted of [recipe.segments, recipe.variableGroups]) {
    if (wanted === null || variableAnnotations.some((annotation) => annotation.name === wanted)) continue;
    throw new InputError(
      `${quoted(name)} has no variable annotation ${quoted(wanted)}. Join a sheet that has it (--annotations).`,
    );
  }
  if (dataset.kind === 'covariance') checkCovariance(method, dataset, recipe, variables.length);

  const steps = recipe.steps.map(({ id, params }) => ({ id, params: resolveParams(id, stepById(id).params, params) }));
  const scale = recipe.scale ?? describeMethod(method).scale[matrix.storage];
  const rowOf = new Map(dataset.sampleNames.map((sample, i) => [sample, i]));
  return {
    dataset,
    rows: dataset.kind === 'covariance' ? variables : Int32Array.from(samples, (sample) => rowOf.get(sample) ?? -1),
    variables,
    pipeline: { steps, scale: scale === 'none' && method.centres ? 'center' : scale },
    segments: recipe.segments,
    variableGroups: recipe.variableGroups,
  };
}
