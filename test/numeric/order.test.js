import { expect, test } from 'vitest';
import { resort, risingOrder } from '../../core/numeric/order.ts';
import { Random } from '../../core/numeric/random.ts';
import { range } from '../../core/numeric/sequences.ts';

const random = new Random('order');
const DRAWS = {
  'of every size and sign': () => random.normal() * 10 ** (100 * random.normal()),
  'that agree in their leading digits': () => 1 + 1e-9 * random.normal(),
  'with ties and zeros of both signs': () => Math.round(random.normal()),
};

test.each(Object.keys(DRAWS))('sorts values %s, and leaves ties as they were', (name) => {
  for (const length of [0, 1, 30, 700]) {
    const values = Float64Array.from({ length }, DRAWS[name]);
    const sorted = (order) => order.toSorted((i, j) => Number(values[i] > values[j]) - Number(values[i] < values[j]));
    const shuffled = random.shuffle(range(length));
    const expected = sorted(shuffled);
    resort(shuffled, values);
    expect(shuffled).toEqual(expected);
    expect(risingOrder(values)).toEqual(sorted(range(length)));
  }
});
