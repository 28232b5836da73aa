import { z } from 'zod';
import type { ParamSpecs } from '../../api/params.ts';
import { modelSchema, projectAll } from '../axes.ts';
import { defineMethod } from '../contract.ts';
import { plsParams, plsPlan, plsTrial, predictorOf, sparsePls } from '../sparse-pls.ts';
import { meanSquaredError } from './measures.ts';
import { responsesOf } from './responses.ts';

const params = {
  ...plsParams,
  scaleResponses: {
    type: 'boolean',
    label: 'Scale the responses',
    help: 'Gives several responses equal weight, whatever their units. With one it changes no prediction.',
    default: true,
    advanced: true,
  },
} as const satisfies ParamSpecs;

/** The first axes predict the responses, and the components follow. */
const splsSchema = modelSchema.extend({ responses: z.int().min(1) });

const MOST_COMPONENTS = 8;

export const spls = defineMethod({
  id: 'spls',
  family: 'regress',
  title: 'Sparse partial least squares',
  summary:
    'Predicts one measurement or several from a few components. It suits spectra, and keeps correlated variables together.',
  citation: 'Lê Cao, Rossouw, Robert-Granié and Besse (2008)',
  accepts: { outcome: ['number'], responses: true, sparse: true, minSamples: 3 },
  scale: { dense: 'unit', sparse: 'center' },
  centres: true,
  params,
  modelSchema: splsSchema,
  plan: ({ blocks }, settings) => plsPlan(blocks[0].x, settings, MOST_COMPONENTS),
  tuning: { by: 'folds', rule: 'one-se', measure: meanSquaredError, trial: plsTrial },
  path: 'cold',
  fitter({ blocks: [{ x }], outcome }, { scaleResponses }) {
    const responses = responsesOf(outcome);
    const fit = sparsePls(
      x,
      responses.map(({ values }) => values),
      scaleResponses,
    );
    return (candidate) => {
      const { components, centres, ...run } = fit(candidate);
      const predictors = responses.map(({ name }, k) => predictorOf(name, components, k, centres[k], x.cols));
      return {
        ...run,
        model: { axes: [...predictors, ...components.map(({ axis }) => axis)], responses: responses.length },
      };
    };
  },
  apply(model, blocks) {
    const scores = projectAll(model, blocks);
    return { scores, predicted: scores.slice(0, model.responses) };
  },
});
