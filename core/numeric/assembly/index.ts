// AssemblyScript. Kernels take pointers and never allocate, so threads can share one memory. Each sum has a fixed
// order, and nothing uses relaxed SIMD, so the bits are the same on every processor.
export { axpy, distanceL1, dot, fill, maxAbs, multiplyElements, rotate, scale, sum, sumAbs } from './vector';
export { addColumns, addCrossProduct, dotColumns, reflect, solveUpper, solveUpperTransposed, transpose } from './dense';
export { addRowProduct } from './row-product';
export { columnSweeps, hessianSweeps, mirrorUpper, upperAt } from './quadratic';
export { observedDistance } from './observed';
export { boxDescent } from './box';
export {
  sparseAddColumns,
  sparseCrossProduct,
  sparseDotColumns,
  sparsePatch,
  sparseTranspose,
  sparseWeightRows,
} from './sparse';
export { columnMoments, shiftAndScale, weightedSquares } from './columns';
export {
  excessMoments,
  gather,
  keepAbove,
  scatter,
  sizesWithin,
  screen,
  softThreshold,
  softThresholdEach,
  thresholdedProduct,
} from './threshold';
export { boundLossChange, catchUp, logisticChange, lossTotal, moveMargins } from './loss';
export { combineRange, derivativeRange, dotRange, rowsRise } from './ranges';
export { factorise } from './cholesky';
export { checkBlocks, sweepBlocks } from './blocks';
export { supervisedRounds, supervisedWork } from './supervised';
export { graphicalSweep } from './graphical-lasso';
export { addPairDifferences, sumPairDifferences } from './pairs';
export { clusterByProducts, clusterPass } from './kmeans';
export { nextNonzero, orderPivots, sparseFactorInit, sparseFactorRoom } from './sparse-factor';
export {
  addMoveMoments,
  boundChange,
  gaussianGradient,
  gaussianLoss,
  gaussianLossRoom,
  proximalStep,
} from './gaussian-loss';
export { updateStudyLoadings } from './studies';
export { allBelow, columnBlock, topSumBound } from './random-blocks';
