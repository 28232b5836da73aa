import { byTable } from './by-table.ts';
import { biplotFigure } from './biplot.ts';
import { clusterMapFigure } from './cluster-map.ts';
import { comparisonFigure } from './comparison.ts';
import { confusionFigure } from './confusion.ts';
import { correlationCircleFigure } from './correlation-circle.ts';
import { crossCorrelationsFigure } from './cross-correlations.ts';
import type { Figure, FigureSource } from './figure.ts';
import { loadingsFigure } from './loadings.ts';
import { networkFigure } from './network.ts';
import { networkMatrixFigure } from './network-matrix.ts';
import { pathFigure } from './path.ts';
import { permutationsFigure } from './permutations.ts';
import { predictedFigure, residualsFigure } from './predicted.ts';
import { rocFigure } from './roc.ts';
import { profileFigure } from './profile.ts';
import { samplesFigure } from './samples.ts';
import { screeFigure } from './scree.ts';
import { selectedValuesFigure } from './selected-values.ts';
import { clusterCountsFigure, silhouettesFigure } from './silhouettes.ts';
import { stabilityFigure } from './stability.ts';
import { studiesFigure } from './studies.ts';
import { tuningFigure } from './tuning.ts';
import { variableGroupsFigure } from './variable-groups.ts';
import { variableValuesFigure } from './variable-values.ts';
import { varianceCurveFigure } from './variance-curve.ts';
import { varianceFigure } from './variance.ts';

/** Every figure, in the order shown. A new one is a file of its own and an entry here. */
const FIGURES: Figure[] = [
  comparisonFigure,
  variableGroupsFigure,
  networkFigure,
  networkMatrixFigure,
  clusterMapFigure,
  predictedFigure,
  residualsFigure,
  samplesFigure,
  correlationCircleFigure,
  crossCorrelationsFigure,
  silhouettesFigure,
  clusterCountsFigure,
  confusionFigure,
  rocFigure,
  studiesFigure,
  tuningFigure,
  screeFigure,
  varianceFigure,
  varianceCurveFigure,
  pathFigure,
  byTable(loadingsFigure),
  profileFigure,
  variableValuesFigure,
  biplotFigure,
  selectedValuesFigure,
  stabilityFigure,
  permutationsFigure,
];

export const figuresOf = (source: FigureSource): Figure[] => FIGURES.filter((each) => each.views(source).length > 0);
