// The search for the best of the many local minima of sparsest factor analysis.
import { scope, vector } from '../../numeric/heap.ts';
import { columnSquares } from '../../numeric/matrix.ts';
import type { Random } from '../../numeric/random.ts';
import { rowsOf } from '../../numeric/row-space.ts';
import { range, tabulate } from '../../numeric/sequences.ts';
import { indexOfMax, mean } from '../../numeric/statistics.ts';
import { varimax } from '../../numeric/varimax.ts';
import { matchGroups } from './model.ts';
import { factorCount, matrixOf, type Run, type SparsestFactors } from './sparsest.ts';

/** A start is drawn again this often while its run ends with an empty factor. */
const REDRAWS = 40;
/** Two runs this close have found the same solution. */
const SAME = 0.003;
/** The least fall in misfit for which a variable is moved. */
const WORTH_MOVING = 2e-5;

/** At least three variables for each factor where there are enough, with loadings of 0.5 to 0.98 of either sign. */
export function randomRun(solver: SparsestFactors, count: number, random: Random): Run | null {
  const { cols } = solver.root;
  const assured = count * Math.min(3, Math.floor(cols / count));
  for (let draw = 0; draw < REDRAWS; draw++) {
    const groups = random.shuffle(tabulate(cols, (j) => (j < assured ? j % count : random.integer(count))));
    const loadings = groups.map(() => (random.integer(2) * 2 - 1) * (0.5 + 0.48 * random.uniform()));
    const run = solver.run(solver.startFrom(groups, loadings, count));
    if (run) return run;
  }
  return null;
}

/** From the varimax rotation of the first principal components. */
export function varimaxRun(solver: SparsestFactors, count: number): Run | null {
  return scope(() => {
    const [rotated, variances] = [rowsOf(solver.root, 0, count).transposed(), columnSquares(solver.root)];
    varimax(rotated);
    const groups = tabulate(rotated.rows, (j) => indexOfMax(tabulate(count, (k) => Math.abs(rotated.get(j, k)))));
    const loadings = groups.map((group, j) => {
      const correlation = rotated.get(j, group) / Math.sqrt(variances[j]);
      return (correlation < 0 ? -1 : 1) * Math.min(0.95, Math.max(0.3, Math.abs(correlation)));
    });
    return solver.run(solver.startFrom(groups, loadings, count));
  });
}

export const correlationsOf = (run: Run): number[][] =>
  scope(() =>
    matrixOf(run.triangle, factorCount(run))
      .crossProduct()
      .columns()
      .map((column) => [...column]),
  );

/** The paper's distance: mean differences of loadings, unique variances and correlations, after matching factors. */
export function isSameSolution(solver: SparsestFactors, a: Run, b: Run): boolean {
  const count = factorCount(a);
  const partners = matchGroups(a, b, count);
  if (partners.includes(-1)) return false;
  return scope(() => {
    const [variances, agreement] = [columnSquares(solver.root), vector(count)];
    const stays = (j: number): boolean => partners[a.groups[j]] === b.groups[j];
    a.groups.forEach((group, j) => (agreement[group] += stays(j) ? a.loadings[j] * b.loadings[j] : 0));
    const signs = agreement.map((product) => (product < 0 ? -1 : 1));
    const differences = a.loadings.map((own, j) => {
      const other = signs[a.groups[j]] * b.loadings[j];
      const loading = stays(j) ? Math.abs(own - other) : Math.abs(own) + Math.abs(other);
      return loading / Math.sqrt(variances[j]) + Math.abs(a.unique[j] ** 2 - b.unique[j] ** 2) / variances[j];
    });
    const [first, second] = [a, b].map(correlationsOf);
    const pairs = first.flatMap((row, k) =>
      tabulate(k, (l) => Math.abs(row[l] - signs[k] * signs[l] * second[partners[k]][partners[l]])),
    );
    return mean(differences) + (count > 1 ? mean(pairs) : 0) <= SAME;
  });
}

/** The moves of a variable to another factor. If there are too many, those between its nearest rivals. */
function movesOf(run: Run, most: number): { variable: number; group: number }[] {
  const { groups, loadings, structure } = run;
  const moves = [...range(structure.length)]
    .map((at) => ({ at, variable: at % groups.length, group: Math.floor(at / groups.length) }))
    .filter(({ variable, group }) => group !== groups[variable]);
  const gap = ({ at, variable }: (typeof moves)[number]): number =>
    Math.abs(loadings[variable]) - Math.abs(structure[at]);
  return moves.length <= most ? moves : moves.sort((a, b) => gap(a) - gap(b)).slice(0, most);
}

/** Moves one variable at a time and refits, until no move helps. A sweep tries at most `most` moves. */
export function polish(solver: SparsestFactors, start: Run, most: number): Run {
  let best = start;
  for (let before: Run | undefined; before !== best;) {
    before = best;
    for (const { variable, group } of movesOf(before, most)) {
      if (best.groups[variable] === group) continue;
      const sign = best.structure[group * best.groups.length + variable] < 0 ? -1 : 1;
      const run = solver.run({
        ...best,
        groups: best.groups.with(variable, group),
        loadings: best.loadings.with(variable, sign * Math.abs(best.loadings[variable])),
      });
      if (run && run.misfit < best.misfit - WORTH_MOVING) best = run;
    }
  }
  return best;
}
