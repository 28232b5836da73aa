// The figures of a point on the sparsity slider.
import type { SliderPoint } from '../api/explore-calls.ts';
import type { Figure, FigureSource } from './figure.ts';
import { figuresOf } from './index.ts';

/** It borrows only the samples' annotations from the saved result, so nothing held out can pass for the point's own. */
export const previewSource = ({ tables }: SliderPoint, { tables: { samples } }: FigureSource): FigureSource => ({
  tables: { ...(samples && { samples }), ...tables },
  tuning: null,
});

/** The samples, or what stands for them in this family, and then the weights. */
export function previewFigures(source: FigureSource): Figure[] {
  const figures = figuresOf(source);
  const first = (...ids: string[]): Figure[] => figures.filter(({ id }) => ids.includes(id)).slice(0, 1);
  return [...first('network', 'predicted', 'samples'), ...first('loadings')];
}
