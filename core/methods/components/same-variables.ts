import { InputError } from '../../api/errors.ts';
import { listed, quoted } from '../../api/words.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { tabulate } from '../../numeric/sequences.ts';
import type { Block } from '../input.ts';

const namesOf = (block: Block): string[] => tabulate(block.x.cols, block.variableName);

/** A copy of a table, with its variables in the order of those of the same name in another. */
export function inOrderOf(first: Block, other: Block): DenseMatrix {
  const [wanted, present] = [namesOf(first), namesOf(other)];
  const unmatched = [...new Set(wanted).symmetricDifference(new Set(present))];
  if (unmatched.length > 0) {
    throw new InputError(
      `${quoted(first.name)} and ${quoted(other.name)} must have the same variables, but only one of them has ` +
        `${listed(unmatched.map(quoted))}. Correct the names, or remove those rows and columns.`,
    );
  }
  const [x, place] = [DenseMatrix.from(other.x), new Map(present.map((name, j) => [name, j]))];
  return DenseMatrix.fromColumns(wanted.map((name) => x.column(place.get(name) ?? -1)));
}
