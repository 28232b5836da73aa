// The tables behind the heat map and the loadings along an axis.
import type { Cell, Table } from '../../api/result.ts';
import { indicesOf, vector, vectorOf } from '../../numeric/heap.ts';
import type { Matrix } from '../../numeric/matrix.ts';
import { evenSteps, range, tabulate } from '../../numeric/sequences.ts';
import { norm } from '../../numeric/vector.ts';
import type { Axis } from '../axes.ts';
import { type FinalFit, type Places, tableOf } from '../family.ts';
import type { Block } from '../input.ts';
import { observedCount, observedMeans } from './centring.ts';
import { fullLoadings } from './variance.ts';

const MOST_VARIABLES = 40;
const MOST_SAMPLES = 120;

/** The largest loadings of each component in turn, so that a weak component is shown too. */
function leadingVariables(axes: Axis[]): number[] {
  const lists = axes.map(({ variables, weights, loadings }) => {
    const sizes = (loadings ?? weights).map(Math.abs);
    const places = range(sizes.length).filter((k) => sizes[k] > 0);
    return places.sort((a, b) => sizes[b] - sizes[a] || a - b).map((k) => variables[k]);
  });
  const inTurn = tabulate(MOST_VARIABLES, (rank) => lists.flatMap((list) => list.at(rank) ?? []));
  return [...new Set(inTurn.flat())].slice(0, MOST_VARIABLES);
}

/** Standard scores, for samples spread evenly along the first component. `x` is centred. */
export function selectedValues({ model, input, applied, samples }: FinalFit, x: Matrix): Table | null {
  const [[block], variables] = [input.blocks, leadingVariables(model.axes)];
  if (!applied || variables.length === 0) return null;
  const [scores] = applied.scores;
  const order = range(x.rows).sort((a, b) => scores[a] - scores[b] || a - b);
  const shown = evenSteps(0, x.rows - 1, Math.min(x.rows, MOST_SAMPLES)).map((place) => order[Math.round(place)]);
  const [values, one, { starts, rows }] = [vector(x.rows), vectorOf([1]), block.missing];
  const column = (j: number): Cell[] => {
    x.multiplyColumns(indicesOf([j]), one, values);
    const deviation = norm(values) / Math.sqrt(Math.max(1, observedCount(block, j) - 1)) || 1;
    const missing = new Set(rows.subarray(starts[j], starts[j + 1]));
    return shown.map((i) => (missing.has(i) ? null : values[i] / deviation));
  };
  return tableOf(
    ['sample', shown.map((i) => samples[i])],
    ...variables.map((j) => [block.variableName(j), column(j)] as const),
  );
}

/** Every variable's place, mean and loadings, zeros included. */
export function loadingProfile(block: Block, { label, positions, segments }: Places, axes: Axis[]): Table {
  const { cols } = block.x;
  return tableOf(
    ['variable', tabulate(cols, block.variableName)],
    [segments?.label ?? 'segment', segments?.names ?? tabulate(cols, () => null)],
    [label, positions],
    ['mean', Array.from(observedMeans(block), (value, j) => (block.covariance ? null : block.unscaled(value, j)))],
    ...axes.map((axis) => [axis.name, fullLoadings(axis, cols)] as const),
  );
}
