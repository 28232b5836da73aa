// What the regressions that work on a centred table and a centred response share.
import { InputError } from '../../api/errors.ts';
import { quoted } from '../../api/words.ts';
import { scope, vector, vectorOf } from '../../numeric/heap.ts';
import { columnSquares } from '../../numeric/matrix.ts';
import { mean } from '../../numeric/statistics.ts';
import { dot, maxAbs } from '../../numeric/vector.ts';
import { type Model, projectAll, sparseAxis } from '../axes.ts';
import type { Applied } from '../contract.ts';
import type { Block, Input } from '../input.ts';
import { responsesOf } from './responses.ts';

export function centredResponse({ outcome }: Input) {
  const [{ name, values }] = responsesOf(outcome);
  const centre = mean(values);
  const y = vectorOf(values.map((value) => value - centre));
  return {
    y,
    /** Its length, or 1 if it does not vary, so that it can be divided by. */
    length: Math.sqrt(dot(y, y)) || 1,
    /** The axis of the weights `factor` times b. */
    axis: (b: Float64Array, factor = 1) => ({
      ...sparseAxis(
        name,
        b.map((value) => factor * value),
      ),
      intercept: centre,
    }),
  };
}

/** The largest product of a variable with the response, and the largest share of it that one variable explains. */
export function strongestVariable(input: Input): { product: number; share: number } {
  return scope(() => {
    const [{ x }] = input.blocks;
    const [{ y, length }, products, squares] = [centredResponse(input), vector(x.cols), columnSquares(x)];
    x.multiplyTransposed(y, products);
    const share = products.reduce((most, product, j) => Math.max(most, (product / length) ** 2 / squares[j] || 0), 0);
    if (share < 1e-20) {
      const [{ name }] = responsesOf(input.outcome);
      throw new InputError(`No variable varies with ${quoted(name)}, so there is nothing to select.`);
    }
    return { product: maxAbs(products), share };
  });
}

export function predictLinear(model: Model, blocks: Block[]): Applied {
  const scores = projectAll(model, blocks);
  return { scores, predicted: scores };
}
