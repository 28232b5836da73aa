import { required } from '../../api/errors.ts';
import type { Doubles } from '../../data/plain.ts';
import type { Applied } from '../contract.ts';

export const decisionOf = (applied: Applied): Doubles[] =>
  required(applied.decision, 'a classifier gives decision values');

export function predictedClasses(decision: Doubles[]): Int32Array {
  const predicted = new Int32Array(decision[0].length);
  for (let k = 1; k < decision.length; k++) {
    for (let i = 0; i < predicted.length; i++) if (decision[k][i] > decision[predicted[i]][i]) predicted[i] = k;
  }
  return predicted;
}

/** How far class k is ahead of its best rival: positive where it is predicted. */
export function lead(decision: Doubles[], k: number): Doubles {
  const rivals = decision.filter((_, other) => other !== k);
  return decision[k].map((own, i) => own - Math.max(...rivals.map((rival) => rival[i])));
}

/** A model that was fitted without some classes never predicts them. `present` are the places of those it knows. */
export function withAllClasses(applied: Applied, present: number[], classes: number): Applied {
  if (present.length === classes) return applied;
  const spread = (known: Doubles[], absent: number): Doubles[] =>
    Array.from({ length: classes }, (_, k) => known[present.indexOf(k)] ?? known[0].map(() => absent));
  const { decision, probabilities } = applied;
  return {
    ...applied,
    decision: decision && spread(decision, -Infinity),
    probabilities: probabilities && spread(probabilities, 0),
  };
}

/** Minus half the squared distance to each centroid, plus that class's offset. */
export function centroidDecision(scores: Doubles[], centroids: Doubles[], offsets: Doubles, rows: number): Doubles[] {
  return centroids.map((centroid, k) => {
    const decision = new Float64Array(rows).fill(offsets[k]);
    scores.forEach((score, axis) => {
      for (let i = 0; i < rows; i++) decision[i] -= (score[i] - centroid[axis]) ** 2 / 2;
    });
    return decision;
  });
}

/** For each row, shares in proportion to the exponentials of its values. */
export function softmax(values: Doubles[]): Doubles[] {
  const shares = values.map((each) => each.slice());
  for (let i = 0; i < shares[0].length; i++) {
    let [largest, sum] = [-Infinity, 0];
    for (const share of shares) largest = Math.max(largest, share[i]);
    for (const share of shares) sum += share[i] = Math.exp(share[i] - largest);
    for (const share of shares) share[i] /= sum;
  }
  return shares;
}
