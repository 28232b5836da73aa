// How the tables' scores and selected variables go together in the training samples.
import type { Table } from '../../api/result.ts';
import type { Doubles } from '../../data/plain.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { indicesOf, uninitialised, type Vector, vector, vectorOf } from '../../numeric/heap.ts';
import { correlation } from '../../numeric/statistics.ts';
import { axpy, dot, norm, normalise, orthogonalise } from '../../numeric/vector.ts';
import type { Axis } from '../axes.ts';
import type { Block } from '../input.ts';
import { pairsOf } from './links.ts';

/** As many as a heat map can label. */
const MOST_CROSSED = 24;

/** A table's selected variables, largest weight first, with their centred columns at unit length. */
function selection(axes: Axis[], { x, name, variableName }: Block, k: number) {
  const sizes = new Map<number, number>();
  for (const { variables, weights, loadings } of axes.filter(({ block }) => block === k))
    variables.forEach((j, s) => sizes.set(j, Math.max(sizes.get(j) ?? 0, Math.abs((loadings ?? weights)[s]))));
  const variables = [...sizes].sort(([i, a], [j, b]) => b - a || i - j).map(([j]) => j);
  const columns = new DenseMatrix(x.rows, variables.length, uninitialised(x.rows * variables.length));
  const [place, one] = [indicesOf([0]), vectorOf([1])];
  return variables.map((j, s) => {
    const column = columns.column(s);
    x.multiplyColumns(place.fill(j), one, column);
    normalise(column);
    return { table: name, name: variableName(j), column };
  });
}

/** One direction for each component, common to the tables. They are orthonormal, so correlations lie in a circle. */
function commonScores(components: Doubles[][]): Vector[] {
  const basis: Vector[] = [];
  for (const scores of components) {
    const sum = vector(scores[0].length);
    for (const own of scores.map(vectorOf)) axpy(1 / (norm(own) || 1), own, sum);
    orthogonalise(sum, basis);
    if (normalise(sum) < 1e-8) sum.fill(0);
    basis.push(sum);
  }
  return basis;
}

export function linkTables(axes: Axis[], blocks: Block[], scores: Doubles[]): Record<string, Table> {
  const names = [...new Set(axes.map(({ name }) => name))];
  const components = names.map((name) => scores.filter((_, a) => axes[a].name === name));
  const [pairs, common] = [pairsOf(blocks.length), commonScores(components)];
  const selections = blocks.map((block, k) =>
    selection(axes, block, k).map((each) => ({ ...each, places: common.map((score) => dot(each.column, score)) })),
  );
  // In order of their direction in the correlation circle, variables that behave alike stand together.
  const angle = ({ places }: { places: number[] }): number => Math.atan2(places[0], places[1] ?? 1);
  const leading = selections.map((all) => all.slice(0, MOST_CROSSED).sort((a, b) => angle(b) - angle(a)));
  return {
    links: {
      columns: ['component', 'table', 'with', 'training correlation'],
      rows: components.flatMap((own, c) =>
        pairs.map(([s, t]) => [names[c], blocks[s].name, blocks[t].name, correlation(own[s], own[t])]),
      ),
    },
    variableCorrelations: {
      columns: ['variable', ...names, 'table'],
      rows: selections.flat().map(({ name, places, table }) => [name, ...places, table]),
    },
    crossCorrelations: {
      columns: ['variable', 'of table', 'with', 'of other table', 'correlation'],
      rows: pairs.flatMap(([s, t]) =>
        leading[s].flatMap((a) => leading[t].map((b) => [a.name, a.table, b.name, b.table, dot(a.column, b.column)])),
      ),
    },
  };
}
