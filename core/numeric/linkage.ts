// Agglomerative clustering by chains of nearest neighbours (Murtagh, 1983), in time n squared.
import { DenseMatrix } from './dense.ts';
import { scope } from './heap.ts';
import { range } from './sequences.ts';

export type Linkage = 'complete' | 'average' | 'single';

/** Of n points, nodes 0 to n - 1 are the points, and node n + m is what merge m made. The lower node is on the left. */
export interface Merge {
  left: number;
  right: number;
  height: number;
  size: number;
}

/** Each merge by one point of either side, in the order in which the chains find them. */
function chainedMerges(given: DenseMatrix, linkage: Linkage): [a: number, b: number, height: number][] {
  const n = given.rows;
  const [columns, sizes] = [DenseMatrix.from(given).columns(), new Float64Array(n).fill(1)];
  const [chain, merges]: [number[], [number, number, number][]] = [[], []];
  while (merges.length < n - 1) {
    if (chain.length === 0) chain.push(sizes.findIndex((size) => size > 0));
    const [a, before] = [chain[chain.length - 1], chain.at(-2) ?? -1];
    const column = columns[a];
    // A tie goes back along the chain, which therefore ends.
    let [b, least] = [before, before < 0 ? Infinity : column[before]];
    for (let i = 0; i < n; i++) if (column[i] < least && sizes[i] > 0 && i !== a) [b, least] = [i, column[i]];
    if (b !== before) {
      chain.push(b);
      continue;
    }
    chain.length -= 2;
    merges.push([a, b, least]);
    const share = sizes[b] / (sizes[a] + sizes[b]);
    for (let i = 0; i < n; i++) {
      const [u, v] = [column[i], columns[b][i]];
      column[i] = linkage === 'average' ? u + share * (v - u) : linkage === 'single' ? Math.min(u, v) : Math.max(u, v);
      columns[i][a] = column[i];
    }
    sizes[a] += sizes[b];
    sizes[b] = 0;
  }
  return merges;
}

/** The merges, lowest first. */
export function agglomerate(dissimilarity: DenseMatrix, linkage: Linkage): Merge[] {
  const n = dissimilarity.rows;
  const [parents, sizes] = [range(2 * n - 1), new Int32Array(2 * n - 1).fill(1)];
  const rootOf = (node: number): number => {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  return scope(() => chainedMerges(dissimilarity, linkage))
    .sort((first, second) => first[2] - second[2])
    .map(([a, b, height], m) => {
      const [left, right] = [rootOf(a), rootOf(b)].sort((first, second) => first - second);
      parents[left] = parents[right] = n + m;
      sizes[n + m] = sizes[left] + sizes[right];
      return { left, right, height, size: sizes[n + m] };
    });
}

/** The points from left to right. */
export function leafOrder(tree: Merge[]): number[] {
  const [n, leaves, pending]: [number, number[], number[]] = [tree.length + 1, [], [2 * tree.length]];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node < n) leaves.push(node);
    else pending.push(tree[node - n].right, tree[node - n].left);
  }
  return leaves;
}

/** Undoes the highest merges. Labels count from 0, from left to right. */
export function cutTree(tree: Merge[], clusters: number): Int32Array<ArrayBuffer> {
  const n = tree.length + 1;
  const tops = range(2 * n - 1);
  for (let m = n - clusters - 1; m >= 0; m--) tops[tree[m].left] = tops[tree[m].right] = tops[n + m];
  const order = [...new Set(leafOrder(tree).map((leaf) => tops[leaf]))];
  return tops.slice(0, n).map((top) => order.indexOf(top));
}
