// The components of integrative sparse PCA, one after another, and what they say about any rows.
import { z } from 'zod';
import { InputError, required } from '../../api/errors.ts';
import { listed, quoted } from '../../api/words.ts';
import { doublesSchema } from '../../data/plain.ts';
import { Deflated } from '../../numeric/deflation.ts';
import { scope, vector, vectorOf } from '../../numeric/heap.ts';
import type { Stopping } from '../../numeric/proximal-gradient.ts';
import { range } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { axpy, normalise, orient } from '../../numeric/vector.ts';
import { type Axis, axisSchema, modelSchema, project, sparseAxis } from '../axes.ts';
import type { Applied } from '../contract.ts';
import type { Block } from '../input.ts';
import { searchCounts } from './counts.ts';
import { componentName } from './family.ts';
import {
  CONCAVITY,
  type Factors,
  type JointComponent,
  jointComponent,
  type Penalties,
  principalStart,
  type Study,
} from './ispca-solver.ts';
import type { PreparedStudy } from './ispca-studies.ts';

/**
 * The model's axes are the means of the studies' unit loadings, on every variable that some study selects. Samples are
 * scored by their own study's axes, whose `loadings` have unit length and whose weights include its centre and scale.
 */
export const ispcaSchema = modelSchema.extend({
  studies: z.array(z.object({ name: z.string(), axes: z.array(axisSchema) })),
  lambdas: doublesSchema,
});
export type IspcaModel = z.infer<typeof ispcaSchema>;

export interface Sparsity extends Omit<Penalties, 'lambda'>, Stopping {
  /** For each component, its penalty or its number of variables. */
  goals: ({ lambda: number } | { nonzeros: number })[];
}

export function largestEntry(values: Float64Array): number {
  let most = 0;
  for (let j = 0; j < values.length; j++) most = Math.max(most, Math.abs(values[j]));
  return most;
}

function selectedBy({ u }: Factors): Int32Array<ArrayBuffer> {
  const used = new Uint8Array(u[0].length);
  for (const each of u) for (let j = 0; j < each.length; j++) used[j] |= Number(each[j] !== 0);
  return range(used.length).filter((j) => used[j]);
}

/** What is left of a study is rounding error under this share of its first component. */
const EXHAUSTED = 1e-7;

/** Stops at the first component that is empty in every study. */
export function jointComponents(prepared: Study[], first: Factors, settings: Sparsity) {
  const studies = prepared.map(({ x, samples }) => ({ x: new Deflated(x), samples }));
  const found: (JointComponent & { lambda: number })[] = [];
  for (const goal of settings.goals) {
    const start = found.length === 0 ? first : principalStart(studies);
    const [largest, atFirst] = [start, first].map(({ u }) => Math.max(...u.map(largestEntry)));
    if (largest <= EXHAUSTED * atFirst) break;
    const fit = ([lambda]: number[]) => ({ ...jointComponent(studies, start, { ...settings, lambda }), lambda });
    const component =
      'lambda' in goal
        ? fit([goal.lambda])
        : searchCounts({
            targets: [goal.nonzeros],
            strongest: [(2 * Math.sqrt(studies.length) * largest) / CONCAVITY],
            fit,
            counts: (factors) => [selectedBy(factors).length],
          }).fit;
    if (selectedBy(component).length === 0) break;
    found.push(component);
    studies.forEach(({ x }, m) => x.subtract(1, vectorOf(component.v[m]), vectorOf(component.u[m])));
  }
  return found;
}

export function modelOf(studies: PreparedStudy[], components: (Factors & { lambda: number })[]): IspcaModel {
  const lambdas = Float64Array.from(components, ({ lambda }) => lambda);
  const model: IspcaModel = { axes: [], studies: studies.map(({ name }) => ({ name, axes: [] })), lambdas };
  components.forEach((component, k) =>
    scope(() => {
      const [units, mean, variables] = [
        component.u.map(vectorOf),
        vector(component.u[0].length),
        selectedBy(component),
      ];
      for (const unit of units) axpy(normalise(unit) > 0 ? 1 / units.length : 0, unit, mean);
      orient(mean, ...units);
      const [name, weights] = [componentName(k), Float64Array.from(variables, (j) => mean[j])];
      model.axes.push({ name, block: 0, variables, weights, intercept: 0, loadings: null });
      studies.forEach(({ centres, factors }, m) => {
        const axis = sparseAxis(name, units[m]);
        const scaled = axis.weights.map((loading, s) => loading * factors[axis.variables[s]]);
        const intercept = 0 - total(scaled.map((weight, s) => weight * centres[axis.variables[s]]));
        model.studies[m].axes.push({ ...axis, loadings: axis.weights, weights: scaled, intercept });
      });
    }),
  );
  return model;
}

/** A study's axis on its prepared variables. */
export const unitAxis = (axis: Axis): Axis => ({
  ...axis,
  weights: required(axis.loadings, 'the axes of a study keep their loadings'),
  intercept: 0,
});

export function applyByStudy({ axes, studies }: IspcaModel, blocks: Block[]): Applied {
  const [{ groups }, names] = [blocks[0], studies.map(({ name }) => name)];
  const unknown = groups ? groups.find((group) => !names.includes(group)) : '';
  if (!groups || unknown !== undefined) {
    throw new InputError(
      `ispca scores a sample by the loadings of its own study, which must be one of ${listed(names.map(quoted), 10)}. ` +
        (unknown ? `It has no samples from ${quoted(unknown)} to learn from.` : 'Add the column that names it.'),
    );
  }
  const places = groups.map((group) => names.indexOf(group));
  return {
    scores: axes.map((_, k) => {
      const byStudy = studies.map((study) => project(study.axes[k], blocks));
      return Float64Array.from(places, (m, i) => byStudy[m][i]);
    }),
  };
}
