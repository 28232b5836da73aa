import type { FinishedAnalysis } from '../api/analysis.ts';
import type { MethodDescription } from '../api/catalogue.ts';
import type { DatasetSummary } from '../api/dataset.ts';
import { describeMethod, METHODS } from '../methods/registry.ts';

export interface Reported extends FinishedAnalysis {
  /** For a prediction, the analysis that fitted its model. */
  source?: FinishedAnalysis;
}

/** Absent if this version does not know the method. */
export function descriptionOf(id: string): MethodDescription | undefined {
  const method = METHODS.find((each) => each.id === id);
  return method && describeMethod(method);
}

/** Two files may have one name, and a reader must still be able to tell them apart. */
export const tableLabels = (data: DatasetSummary[]): string[] =>
  data.map(({ name }, k) => (data.some((other, j) => j !== k && other.name === name) ? `${name} (${k + 1})` : name));
