import type { Annotation } from '../data/dataset.ts';
import type { Places } from '../methods/family.ts';
import type { Preparation } from '../prepare/pipeline.ts';
import type { ProblemTable } from './problem-table.ts';

const CHROMOSOME = /^chr(om|omosome)?$/i;
const POSITION = /^(pos|position|start|bp)$/i;

/**
 * Where the prepared variables lie: on the dataset's axis, along chromosomes that its annotations name, or simply in
 * their order if the analysis relied on that. Null if they have no order.
 */
export function placesOf(table: ProblemTable, { variables }: Preparation, usesOrder: boolean): Places | null {
  const { axis, variableAnnotations: annotations } = table.dataset;
  const named = (test: (name: string) => boolean): Annotation | undefined => annotations.find(({ name }) => test(name));
  const position = named((name) => POSITION.test(name));
  const segment = named((name) => (table.segments === null ? CHROMOSOME.test(name) : name === table.segments));
  if (!axis && !(position && segment) && table.segments === null && !usesOrder) return null;
  const annotated = Array.from(variables, (j) => Number(position?.values[j] ?? NaN));
  const along = axis
    ? { label: axis.label, positions: Array.from(variables, (j) => axis.positions[j]) }
    : position && annotated.some(Number.isFinite)
      ? { label: position.name, positions: annotated.map((value) => (Number.isFinite(value) ? value : null)) }
      : { label: 'Column', positions: Array.from(variables, (j) => j + 1) };
  const segments = segment ? { label: segment.name, names: Array.from(variables, (j) => segment.values[j]) } : null;
  return { ...along, segments };
}
