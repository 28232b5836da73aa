// The model of every discriminant method: a sample goes to the nearest class centroid on a few axes.
import { z } from 'zod';
import { type Doubles, doublesSchema } from '../../data/plain.ts';
import { total } from '../../numeric/statistics.ts';
import { modelSchema, projectAll } from '../axes.ts';
import type { Applied } from '../contract.ts';
import type { Block } from '../input.ts';
import { centroidDecision, softmax } from './decisions.ts';

export const discriminantSchema = modelSchema.extend({
  /** For each class, its mean score on each axis, and its log prior. */
  centroids: z.array(doublesSchema),
  logPriors: doublesSchema,
  /** Combinations of the axes along which distance is measured. Without them, it is measured along the axes. */
  whitening: z.array(doublesSchema).optional(),
  /** The whitened scores have unit covariance within classes, so that the distances give probabilities. */
  gaussian: z.boolean().optional(),
});
export type DiscriminantModel = z.infer<typeof discriminantSchema>;

export const logPriorsOf = (shares: number[], used: boolean): Doubles =>
  Float64Array.from(shares, (share) => (used ? Math.log(share) : 0));

/** The whitening for axes that are uncorrelated within classes. */
export const diagonalWhitening = (variances: number[]): Doubles[] =>
  variances.map((variance, k) => Float64Array.from(variances, (_, l) => (l === k ? 1 / Math.sqrt(variance) : 0)));

function combine(scores: Doubles[], weights: Doubles): Doubles {
  const sum = new Float64Array(scores[0].length);
  scores.forEach((score, k) => {
    for (let i = 0; i < sum.length; i++) sum[i] += weights[k] * score[i];
  });
  return sum;
}

export function applyDiscriminant(model: DiscriminantModel, blocks: Block[]): Applied {
  const { whitening, logPriors } = model;
  const scores = projectAll(model, blocks);
  const places = whitening?.map((weights) => combine(scores, weights)) ?? scores;
  const centroids = model.centroids.map((centroid) =>
    whitening ? Float64Array.from(whitening, (weights) => total(weights.map((w, k) => w * centroid[k]))) : centroid,
  );
  const decision = centroidDecision(places, centroids, logPriors, blocks[0].x.rows);
  return { scores, decision, ...(model.gaussian && { probabilities: softmax(decision) }) };
}
