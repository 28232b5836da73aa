// What the reader of a result should know about the table behind it.
import { counted, listed, quoted } from '../api/words.ts';
import type { Axis } from '../methods/axes.ts';
import type { Block } from '../methods/input.ts';
import { scope, vector, vectorOf } from '../numeric/heap.ts';
import { columnSquares } from '../numeric/matrix.ts';
import { Random } from '../numeric/random.ts';
import { range, tabulate } from '../numeric/sequences.ts';
import type { Preparation } from '../prepare/pipeline.ts';

/** Groups of identical columns with a selected one among them, found by their length and a random projection. */
function selectedTwins({ x }: Block, axes: Axis[]): number[][] {
  return scope(() => {
    const random = new Random('twins');
    const [squares, projections] = [columnSquares(x), vector(x.cols)];
    x.multiplyTransposed(vectorOf(tabulate(x.rows, () => random.uniform())), projections);
    const selected = new Uint8Array(x.cols);
    for (const { variables } of axes) for (let k = 0; k < variables.length; k++) selected[variables[k]] = 1;
    const repeated = new Set(
      projections
        .slice()
        .sort()
        .filter((value, k, sorted) => k > 0 && value === sorted[k - 1]),
    );
    if (repeated.size === 0) return [];
    const wanted = new Set(projections.filter((value, j) => selected[j] && repeated.has(value)));
    const suspects = range(x.cols).filter((j) => wanted.has(projections[j]));
    const groups = [...Map.groupBy(suspects, (j) => `${projections[j]} ${squares[j]}`).values()];
    return groups.filter((group) => group.length > 1 && group.some((j) => selected[j]));
  });
}

export function dataWarnings(block: Block, { scaling }: Preparation, axes: Axis[]): string[] {
  const { x, missing, variableName } = block;
  const names = (columns: Iterable<number>): string =>
    listed(
      Array.from(columns, (j) => quoted(variableName(j))),
      3,
    );
  const warnings: string[] = [];
  if (scaling.constant.length > 0) {
    warnings.push(`No variation in ${counted(scaling.constant.length, 'variable')}: ${names(scaling.constant)}.`);
  }
  const twins = selectedTwins(block, axes);
  if (twins.length > 0) {
    const others = twins.length > 1 ? `, as are ${counted(twins.length - 1, 'other set')} of variables` : '';
    warnings.push(
      `${names(twins[0])} are identical once prepared${others}. The data cannot say which of them matters.`,
    );
  }
  if (missing.rows.length > 0) {
    const gaps = new Int32Array(x.rows);
    for (const row of missing.rows) gaps[row]++;
    const blank = gaps.filter((count) => count === x.cols).length;
    warnings.push(
      `The fit leaves out ${counted(missing.rows.length, 'missing cell')}. In variance explained each counts as ` +
        `its variable's mean, and the scores of those samples are pulled towards the centre.` +
        (blank > 0 ? ` ${counted(blank, 'sample has', 'samples have')} no value at all.` : ''),
    );
  }
  return warnings;
}
