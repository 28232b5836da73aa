// A symmetric matrix as a graph. One that falls into blocks can be solved block by block.
import { DenseMatrix } from './dense.ts';
import { uninitialised } from './heap.ts';

/** The connected components of the graph of entries larger than `threshold`. Each rises. */
export function connectedBlocks({ rows: size, values }: DenseMatrix, threshold = 0): number[][] {
  const seen = new Uint8Array(size);
  const blocks: number[][] = [];
  for (let first = 0; first < size; first++) {
    if (seen[first]) continue;
    const block = [first];
    seen[first] = 1;
    for (const j of block) {
      for (let i = first; i < size; i++) {
        if (seen[i] || Math.abs(values[j * size + i]) <= threshold) continue;
        seen[i] = 1;
        block.push(i);
      }
    }
    blocks.push(block.sort((a, b) => a - b));
  }
  return blocks;
}

export function principalSubmatrix({ rows, values }: DenseMatrix, block: ArrayLike<number>): DenseMatrix {
  const size = block.length;
  const part = uninitialised(size * size);
  for (let j = 0; j < size; j++) for (let i = 0; i < size; i++) part[j * size + i] = values[block[j] * rows + block[i]];
  return new DenseMatrix(size, size, part);
}

export function placeSubmatrix(part: DenseMatrix, block: ArrayLike<number>, { rows, values }: DenseMatrix): void {
  const size = block.length;
  for (let j = 0; j < size; j++)
    for (let i = 0; i < size; i++) values[block[j] * rows + block[i]] = part.values[j * size + i];
}

export function largestOffDiagonal({ rows, values }: DenseMatrix): number {
  let largest = 0;
  for (let j = 0; j < rows; j++)
    for (let i = 0; i < j; i++) largest = Math.max(largest, Math.abs(values[j * rows + i]));
  return largest;
}
