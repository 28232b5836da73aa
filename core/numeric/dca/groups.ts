import { type Indices, indices } from '../heap.ts';

/** Disjoint sets of a vector's entries. Group g is members[bounds[g]] to members[bounds[g + 1] - 1]. */
export interface Groups {
  bounds: Indices;
  members: Indices;
}

export const groupCount = ({ bounds }: Groups): number => bounds.length - 1;

/**
 * For a matrix stored column after column, the groups of whole rows. `groupOf` numbers each row's group from 0, and
 * is negative for a row that belongs to none.
 */
export function rowGroups(groupOf: Int32Array, columns: number): Groups {
  const count = groupOf.reduce((most, g) => Math.max(most, g + 1), 0);
  const bounds = indices(count + 1);
  for (const g of groupOf) if (g >= 0) bounds[g + 1] += columns;
  for (let g = 0; g < count; g++) bounds[g + 1] += bounds[g];
  const [members, next] = [indices(bounds[count]), bounds.slice()];
  groupOf.forEach((g, row) => {
    for (let k = 0; g >= 0 && k < columns; k++) members[next[g]++] = k * groupOf.length + row;
  });
  return { bounds, members };
}
