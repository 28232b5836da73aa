import { Random } from '../../../core/numeric/random.ts';
import { tabulate } from '../../../core/numeric/sequences.ts';
import { mean, transpose } from '../../support/algebra.js';
import { column, fitOn, resultOf } from '../../support/analysis.js';
import { datasetOf, noise } from '../../support/data.js';
import { atLeast, atMost, holds } from '../check.js';

export const source =
  "Witten's thesis (2010), Figures 2.2 (10 repeats) and 2.3 (20 repeats). It states no signal strength, so that " +
  'and the limits are ours.';

async function hiddenErrors(repeat) {
  const random = new Random('pmd', 'bound', repeat);
  const rows = noise(50, 100, random).map((row) => {
    const score = random.normal();
    return row.map((value, j) => value + (j < 20 ? score : 0));
  });
  const grid = { bound: [1, 4.4, 5, 6, 8, 10] };
  const { tables } = await resultOf('pmd', datasetOf(rows), {
    params: { components: 1, sampleBound: Math.sqrt(50) },
    grid,
  });
  return column(tables.tuning, tables.tuning.columns[1]);
}

function gain(repeat, params) {
  const inRegion = (j) => j >= 99 && j < 500;
  const rows = noise(12, 1000, new Random('pmd', 'gain', repeat)).map((row, i) =>
    row.map((value, j) => value + (i < 5 && inRegion(j))),
  );
  const { axes, factors } = fitOn('pmd', datasetOf(rows), {
    params: { components: 1, sampleBound: 2.2, ...params },
  }).model;
  const [sizes, hits] = [factors[0].u.map(Math.abs), axes[0].variables.filter(inRegion).length];
  return {
    carriers: Math.min(...sizes.slice(0, 5)) > Math.max(...sizes.slice(5)),
    overlap: hits / (401 + axes[0].variables.length - hits),
  };
}

export default async () => {
  const [single, ...flat] = transpose(await Promise.all(tabulate(10, hiddenErrors))).map(mean);
  const fused = tabulate(20, (repeat) => gain(repeat, { penalty: 'fused', lambda: 0.15, fusion: 2 }));
  const [overlap, unfused] = [fused, tabulate(20, (repeat) => gain(repeat, { bound: 18 }))].map((runs) =>
    mean(runs.map((run) => run.overlap)),
  );
  return [
    holds(
      'Error on hidden cells, with 1 and about 20 variables',
      'falls',
      `${single.toFixed(2)}, ${flat[0].toFixed(2)}`,
      flat[0] < single,
    ),
    atMost('Its relative change beyond that', 0, Math.max(...flat) / Math.min(...flat) - 1, 0.03),
    atLeast('Fused: repeats in which the five carriers lead', 20, fused.filter((run) => run.carriers).length),
    atLeast('Fused: overlap with the gained region', 1, overlap, 0.1),
    holds('Overlap without fusion', 'lower', unfused, unfused < overlap),
  ];
};
