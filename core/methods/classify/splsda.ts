import { z } from 'zod';
import type { ParamSpecs } from '../../api/params.ts';
import { type Doubles, doublesSchema } from '../../data/plain.ts';
import { mean } from '../../numeric/statistics.ts';
import { modelSchema, project, projectAll } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import { classesOf } from '../input.ts';
import { plsParams, plsPlan, plsTrial, sparsePls } from '../sparse-pls.ts';
import { balancedError } from './measures.ts';

const params = {
  ...plsParams,
  distance: {
    type: 'choice',
    label: 'Assign samples by',
    help: 'The largest predicted membership favours large classes. The nearest centre treats all classes alike.',
    default: 'max',
    choices: [
      { value: 'max', label: 'Largest predicted membership' },
      { value: 'centroid', label: 'Nearest class centre' },
    ],
    advanced: false,
  },
} as const satisfies ParamSpecs;

/** Under either rule, a class's decision value is its offset plus its slopes times the scores. */
const splsdaSchema = modelSchema
  .extend({ rules: z.array(z.object({ offset: z.number(), slopes: doublesSchema })) })
  .refine(({ axes, rules }) => rules.every(({ slopes }) => slopes.length === axes.length));

/** Minus half the squared distance to the class's mean score, less the part that all classes share. */
function centroidRule(scores: Doubles[], members: Float64Array) {
  const slopes = Float64Array.from(scores, (score) => mean(score.filter((_, i) => members[i] === 1)));
  return { offset: -slopes.reduce((squares, slope) => squares + slope * slope, 0) / 2, slopes };
}

export const splsda = defineMethod({
  id: 'splsda',
  family: 'classify',
  title: 'Sparse PLS discriminant analysis',
  summary:
    'The usual choice in metabolomics: a few components, each from a set number of variables. It gives no probabilities.',
  citation: 'Lê Cao, Boitard and Besse (2011)',
  accepts: { outcome: ['classes'], sparse: true },
  scale: { dense: 'unit', sparse: 'center' },
  centres: true,
  params,
  modelSchema: splsdaSchema,
  plan: ({ blocks, outcome }, settings) => plsPlan(blocks[0].x, settings, classesOf(outcome).classes.length + 1),
  tuning: { by: 'folds', rule: 'one-se', measure: balancedError, trial: plsTrial },
  path: 'cold',
  fitter({ blocks, outcome }, { distance }) {
    const { classes, values } = classesOf(outcome);
    const indicators = classes.map((_, k) => Float64Array.from(values, (code) => Number(code === k)));
    // Two scaled indicators mirror each other, so the positive class's says it all, and its samples score higher.
    const binary = classes.length === 2;
    const fit = sparsePls(blocks[0].x, binary ? indicators.slice(1) : indicators, true);
    return (candidate) => {
      const { components, centres, ...run } = fit(candidate);
      const axes = components.map(({ axis }) => axis);
      if (distance === 'centroid') {
        const scores = axes.map((axis) => project(axis, blocks));
        return { ...run, model: { axes, rules: indicators.map((members) => centroidRule(scores, members)) } };
      }
      const rules = centres.map((offset, k) => ({
        offset,
        slopes: Float64Array.from(components, ({ slopes }) => slopes[k]),
      }));
      if (binary) rules.unshift({ offset: 1 - centres[0], slopes: rules[0].slopes.map((slope) => -slope) });
      return { ...run, model: { axes, rules } };
    };
  },
  apply(model, blocks) {
    const scores = projectAll(model, blocks);
    const decision = model.rules.map(({ offset, slopes }) => {
      const values = new Float64Array(blocks[0].x.rows).fill(offset);
      scores.forEach((score, k) => {
        for (let i = 0; i < values.length; i++) values[i] += slopes[k] * score[i];
      });
      return values;
    });
    return { scores, decision };
  },
});
