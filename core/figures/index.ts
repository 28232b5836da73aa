import { byTable } from './by-table.ts';
import { comparisonFigure } from './comparison.ts';
import type { Figure, FigureSource } from './figure.ts';
import { loadingsFigure } from './loadings.ts';
import { permutationsFigure } from './permutations.ts';
import { samplesFigure } from './samples.ts';
import { screeFigure } from './scree.ts';
import { stabilityFigure } from './stability.ts';
import { tuningFigure } from './tuning.ts';
import { variableGroupsFigure } from './variable-groups.ts';
import { varianceFigure } from './variance.ts';

/** Every figure, in the order shown. A new one is a file of its own and an entry here. */
const FIGURES: Figure[] = [
  comparisonFigure,
  variableGroupsFigure,
  samplesFigure,
  tuningFigure,
  screeFigure,
  varianceFigure,
  byTable(loadingsFigure),
  stabilityFigure,
  permutationsFigure,
];

export const figuresOf = (source: FigureSource): Figure[] => FIGURES.filter((each) => each.views(source).length > 0);
