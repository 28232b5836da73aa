import type { Table } from './result.ts';

/** The standard tables of a result, in the order in which they are shown. */
export const TABLES: Record<string, { title: string; caption: string }> = {
  /**
   * source, target, interaction, correlation, then the matrix's entry. With several conditions: the strongest
   * correlation, sharing, "found in", then "correlation: NAME" and "covariance: NAME" for each.
   */
  edges: {
    title: 'Edges',
    caption:
      'Each linked pair, strongest first, with its entry in the estimated matrix in original units. All other pairs ' +
      'are exactly zero. Cytoscape opens the CSV by File, Import, Network from File.',
  },
  /** condition, samples, edges, "shared by all", "shared by some", specific. */
  sharing: { title: 'Edges by condition', caption: "How many of each condition's edges the others have too." },
  /** variable, then edges, strength and the matrix's diagonal entry, for each condition. */
  nodes: {
    title: 'Nodes',
    caption: 'Every variable, with its edges, the sum of their absolute correlations, and its entry on the diagonal.',
  },
  portfolio: {
    title: 'Minimum-variance weights',
    caption: 'The weights, adding up to 1, of the average that varies least by the estimated covariances.',
  },
  backtest: {
    title: 'Back-tests',
    caption:
      'How the weights did on later rows. The return is summed over those rows and the risk is the standard deviation ' +
      'of one, so their ratio is not an annual Sharpe ratio.',
  },
  /** sample, cluster, then silhouette, "next nearest" and stability, or in a prediction one column for each cluster. */
  clusters: {
    title: 'Clusters',
    caption:
      'The cluster of each sample. A silhouette near 1 is a clear member, and one near 0 lies between two clusters. ' +
      'Stability is the share of subsamples in which it stayed with its cluster.',
  },
  /** variable, then one column for each component or class. Largest first. */
  loadings: {
    title: 'Selected variables',
    caption: 'The weight of each selected variable, on the scale on which the model was fitted. Largest first.',
  },
  /** variable, frequency, sign, sign agreement, then for each column of `loadings` its loading and each sign's frequency. */
  stability: {
    title: 'Stability',
    caption:
      'The share of subsamples that selected each variable or edge, its usual sign there, and how often it had that sign.',
  },
  /** method, the score, lower, upper, selected, converged, seconds, status. Best first. */
  comparison: {
    title: 'Methods',
    caption: 'The score of each method, with its 95% interval where it has one. Best first.',
  },
  /** method, against, difference, lower, upper, shared variables, overlap. */
  pairs: {
    title: 'Paired differences',
    caption: 'The first score minus the second, fold by fold, with a 95% interval; and how far the selections overlap.',
  },
  /** variable, methods, then its rank in each method. */
  consensus: {
    title: 'Consensus',
    caption: 'The variables that more than half of the methods select, with their ranks.',
  },
  /** variable, then one column for each column of `loadings`. "(intercept)" is the first row, and any covariates follow. */
  coefficients: {
    title: 'Coefficients in original units',
    caption: 'The same model with the scaling undone: a score is the intercept plus the sum of weight times value.',
  },
  /** variable, then the dataset's variable annotations, for the rows of `loadings`. Absent if there are none. */
  variables: { title: 'Variable annotations', caption: 'What the dataset says about the selected variables.' },
  /** variable, group, loading. Rows of one group stand together, the largest loading first. */
  variableGroups: {
    title: 'Groups of variables',
    caption: 'The members of each group. A member with a negative loading moves against those with a positive one.',
  },
  groupCounts: { title: 'Groups in each component', caption: 'A group is a set of variables with the same loading.' },
  /** component, table, with, correlation, lower, upper. Present only with validation. */
  heldOutLinks: {
    title: 'Correlations between tables (held out)',
    caption: "How the tables' scores agree in samples that the model never saw, with 95% limits. Chance gives 0.",
  },
  /** component, table, with, "training correlation". */
  links: {
    title: 'Correlations between tables (training)',
    caption: 'The weights were chosen to make these high, and pure noise can reach 0.97.',
  },
  /** variable, then one column for each component, then table. */
  variableCorrelations: {
    title: 'Correlations with the components',
    caption:
      "Each selected variable against the sum of the tables' standardised scores, in the training samples. " +
      'What earlier components explain is taken out of each later one.',
  },
  /** variable, "of table", with, "of other table", correlation. */
  crossCorrelations: {
    title: 'Correlations between selected variables',
    caption: 'For up to 24 variables with the largest weights in each table, in the samples that selected them.',
  },
  componentLoadings: {
    title: 'Loadings of the components',
    caption:
      "A variable's weight in the prediction is the sum of its loadings, each times its component's coefficient.",
  },
  componentCoefficients: {
    title: 'Coefficients of the components',
    caption: 'A component whose coefficient is zero describes the table, but takes no part in the prediction.',
  },
  componentScores: {
    title: 'Component scores (training)',
    caption: 'Each sample on the components of the regression.',
  },
  /** factor, then one column for each factor. */
  factorCorrelations: {
    title: 'Correlations between factors',
    caption: 'Two factors that correlate strongly may be one group cut in two.',
  },
  uniqueVariances: {
    title: 'Unique variances',
    caption: 'The variance that is noise of each variable alone. At unit scale it is a share: near 1, no factor fits.',
  },
  /** factors, unexplained, chosen. */
  factorCounts: {
    title: 'Misfit by number of factors',
    caption:
      'The share of variance that neither the factors nor the unique variances explain. Counts other than the chosen ' +
      'one get a single start, so they might do a little better; a blank means that a factor emptied.',
  },
  factorSearch: {
    title: 'Search',
    caption: 'A solution that separate runs reached twice is more likely to be the best.',
  },
  factorShares: {
    title: 'Shares of trends and groups',
    caption: 'The share of the total variance that each accounts for within the model. They add up exactly.',
  },
  /** principal component, share of variance, taken out. */
  scree: { title: 'Scree', caption: 'The share of the variance in each ordinary principal component.' },
  semiSparseFit: {
    title: 'Fit',
    caption:
      'Residuals are relative to the size of the table, and not squared. The covariance matrix is approximated by a ' +
      'low-rank part from the trends plus a sparse part from the groups.',
  },
  groupingRounds: {
    title: 'Rounds of grouping',
    caption: 'The residual, and the variables that changed group, in each round.',
  },
  growth: { title: 'Added groups', caption: 'How far the relative residual fell with each group that was added.' },
  noise: {
    title: 'Test against noise',
    caption:
      'Means of 10 refits with noise added, whose standard deviation is given for columns of length 1. First the share ' +
      'of variables that keep their group, then mean absolute changes, then the moves made relative to the plain fit.',
  },
  /** component, nonzeros, adjusted variance, cumulative, PCA variance, PCA cumulative. Shares are fractions. */
  variance: {
    title: 'Variance explained',
    caption: 'Each component is credited only with variance that earlier ones do not explain. Shares are fractions.',
  },
  /** nonzeros (the mean per component), selected, adjusted variance, PCA variance, this model (true in one row). */
  varianceCurve: {
    title: 'Variance against number of variables',
    caption: 'The same method at other counts per component. Shares are fractions, on the training data.',
  },
  /** variable, its segment, its position, mean, then one column for each of `loadings`. Only for ordered variables. */
  profile: { title: 'Loadings by position', caption: 'Every variable in its place, with its mean and its loadings.' },
  /** sample, then up to 40 selected variables. Up to 120 samples, in the order of their first score. */
  selectedValues: {
    title: 'Values in the heat map',
    caption: 'The leading variables as prepared, in standard deviations from their mean.',
  },
  /** component, then what the method knows of each. */
  factors: { title: 'Components in detail', caption: "The method's own figures for each component." },
  /** component, variables, eigenvalue, share kept. */
  eliminationPath: {
    title: 'Variance at each size',
    caption: 'What a component kept of its variance as variables were dropped, after the earlier ones were taken out.',
  },
  /** variable, then one column for each component. */
  eliminationOrder: {
    title: 'Order of elimination',
    caption: 'How many variables were left when each one was dropped. It is blank where the variable stayed.',
  },
  /** component, lambda, survivors, objective, upper bound, gap, top eigenvalue of Z. */
  relaxation: {
    title: 'Distance from the best',
    caption:
      'Among the variables that passed the screen, no solution beats the upper bound. A wide gap alone does not prove a poor answer.',
  },
  /** component, nonzeros, explained, PCA. The last row is "Total". */
  explained: {
    title: 'Variance explained by the loadings',
    caption: "The method's own measure: squared loadings over total variance. Compare methods by adjusted variance.",
  },
  /** variable, explained, PCA. */
  explainedByVariable: {
    title: 'Variance explained, by variable',
    caption: "The fraction of each selected variable's variance that its loadings account for, beside ordinary PCA.",
  },
  /** variable, then one column for each component. */
  scoreWeights: { title: 'Score weights', caption: 'A score is the sum of weight times prepared value.' },
  /** rank, explained. */
  localOptima: { title: 'Best local optima', caption: 'Close runners-up mean that other patterns fit nearly as well.' },
  /** sample, then one column for each component. */
  sampleFactors: {
    title: 'Sample weights',
    caption: 'The weight of each sample in each factor. Samples at zero take no part in it.',
  },
  /** sample, then every variable. Present only where cells were missing. */
  completed: {
    title: 'Completed table',
    caption: 'The data after any preparation steps, unscaled, with each missing cell filled in by the model.',
  },
  denoised: {
    title: 'Denoised table',
    caption:
      "The model's estimate of every cell of the selected variables, observed or not. The components are from it.",
  },
  eigenvalues: {
    title: 'Eigenvalues',
    caption:
      'For a component, its variance; for a discriminant or direction, the variance between groups over that within ' +
      'them or in all. On the training data, with the penalty used and the ridge that a singular matrix needed.',
  },
  importance: {
    title: 'Importance',
    caption: 'What each variable gained over the random sets. One that is not listed was in no winning set.',
  },
  /** variable, component, then one column for each study. */
  studyLoadings: { title: 'Loadings by study', caption: 'In each study, the loadings of a component have length 1.' },
  studies: { title: 'Variance by study', caption: "Shares are fractions of the study's own variance." },
  studyAgreement: {
    title: 'Agreement between studies',
    caption: 'The angle between two sets of loadings is 0 degrees when they agree, and 90 when they are unrelated.',
  },
  /** Shaped as `studyLoadings`. */
  occurrence: {
    title: 'Occurrence index',
    caption:
      'The share of refits on part of the samples that selected the variable again. Blank where it is not selected.',
  },
  /** sample, then one column for each column of `loadings`. Absent for a covariance dataset. */
  scores: {
    title: 'Sample scores (training)',
    caption: 'Each sample under the final model, which was fitted on these same samples.',
  },
  /** As `scores`. Present only where every fold's axes could be aligned with the final ones. */
  heldOutAxes: {
    title: 'Sample positions (held out)',
    caption: "Each sample from a model that never saw it, after that model's axes were aligned with the final ones.",
  },
  /** sample, then the held-out decision value: one column for two classes, else one for each class. */
  heldOutScores: {
    title: 'Sample scores (held out)',
    caption: 'The decision value of each sample, from a model that never saw it. Higher favours the class named.',
  },
  /**
   * sample, predicted, observed, basis ("held out" or "training"), then "P(class)" where the model has it. A regression
   * has "residual" there, then "predicted NAME" and "observed NAME" for each further response.
   */
  predictions: {
    title: 'Predictions',
    caption: 'The basis says whether a sample was held out from the model that predicted it.',
  },
  /** observed, then the count predicted as each class. Present only with validation. */
  confusion: { title: 'Confusion matrix (held out)', caption: 'Rows are observed classes, columns predicted ones.' },
  /** "false positive rate", from 0 to 1, then the sensitivity: of the positive class, or of each of three or more. */
  roc: {
    title: 'ROC curve (held out)',
    caption: 'The sensitivity reached at each false positive rate, averaged over the folds.',
  },
  /** variable, axis, then a column "PARAMETER = VALUE" for each fit. The last is the final model. */
  path: {
    title: 'Coefficient path',
    caption: 'The leading weights of the final model, from the simplest candidate up to the chosen one.',
  },
  /** sample, the outcome, then up to 12 selected variables. About 600 samples at most. */
  variableValues: {
    title: 'Values of the leading variables',
    caption: 'After any preparation steps, before scaling. Of a large table, only an even spread of the samples.',
  },
  /** response, RMSE and its limits, "RMSE of the mean", Q2 and its limits. Present only with several responses. */
  responses: {
    title: 'Accuracy by response (held out)',
    caption: 'The error and the share of variance predicted for each response, with 95% limits.',
  },
  /** class, then one column for each column of `loadings`. */
  classScores: {
    title: 'Class scores',
    caption: 'The number that each discriminant vector was fitted to predict for each class.',
  },
  /** vector, eigenvalue */
  separation: {
    title: 'Separation (training)',
    caption:
      'The squared correlation of each discriminant vector with its class scores, on the samples that fitted it.',
  },
  /** from, step at, to, then one column for each column of `loadings`. */
  wavelets: {
    title: 'Selected wavelets',
    caption:
      'A positive weight raises the variables from the step on against those before it. With no step, it raises all.',
  },
  /** sample, then one column for each column of `loadings`. */
  subtypes: {
    title: 'Subtype probabilities (training)',
    caption: 'The probability of each subtype of each class. Subtypes are numbered in no particular order.',
  },
  /** round, loss */
  lossTrace: {
    title: 'Loss by round',
    caption:
      'The loss as the solver worked. For the stochastic solver it is that of the samples set aside, after each pass.',
  },
  /** cluster, samples, "mean Jaccard", recovered, dissolved. */
  clusterStability: {
    title: 'Stability of the clusters',
    caption:
      "Each cluster's overlap with its best match in halves of the samples, and how often that was over 0.75 " +
      '(recovered) or at most 0.5 (dissolved).',
  },
  /** annotation, "adjusted Rand", "clustering error", "variance between clusters", samples. Best first. */
  agreement: {
    title: 'Agreement with annotations',
    caption:
      'For classes, the adjusted Rand index (1 is a perfect match, 0 is chance) and the share of pairs of samples ' +
      'on which the two disagree. For numbers, the share of their variance that lies between the clusters.',
  },
  /** annotation, value, then one column for each cluster. */
  clusterMembers: { title: 'Clusters by annotation', caption: 'How many samples of each class are in each cluster.' },
  /** clusters, "mean silhouette", "smallest cluster", chosen. */
  clusterCounts: {
    title: 'Number of clusters',
    caption: 'The mean silhouette of each number of clusters, all under the same weights. Higher is better.',
  },
  /** variable, then one column for each cluster. */
  centres: {
    title: 'Cluster centres',
    caption: "Each cluster's mean, or its medoid sample, with centring and scaling undone.",
  },
  /** sample, then the heaviest variables. The rows follow the tree, or else the clusters. */
  clusterValues: {
    title: 'Heat map values',
    caption: 'The heaviest variables, centred and scaled, with the samples in the order of the heat map.',
  },
  /** merge, left, right, height, samples. */
  tree: {
    title: 'Tree',
    caption:
      "The merges, lowest first, as R's hclust lists them: a negative number is that row of the clusters table, " +
      'and a positive one an earlier merge.',
  },
  /** sample, then one column for each sample. */
  dissimilarity: {
    title: 'Weighted dissimilarity',
    caption:
      'What the tree was built on. For multidimensional scaling, take square roots if the differences were squared.',
  },
  /** Described by `Result.tuning`. */
  tuning: {
    title: 'Tuning',
    caption: 'The score of each candidate. The best of them is optimistic, since it was picked for being the best.',
  },
  /** repeat, fold, the number held out, the tuned parameters, selected, then the fold's own scores. */
  folds: { title: 'Validation folds', caption: 'What each outer fold chose, and how it did on its held-out samples.' },
  /** permutation, the held-out score, "at least as good". The first row is "observed". */
  permutations: {
    title: 'Permutations',
    caption: 'The held-out score of the whole procedure under each shuffled outcome.',
  },
  /** As `permutations`, for the test of a link between tables. */
  shuffles: {
    title: 'Permutations of the tables',
    caption: 'The largest z over all the settings, for the real tables and for each shuffle of their samples.',
  },
  /** The tuned parameters, "training correlation", "mean when shuffled", z, "uncorrected p". */
  settingTests: {
    title: 'Each setting against chance',
    caption: 'Shuffled tables correlate strongly too. The p-value of one setting ignores that the others were tried.',
  },
  /** variable, "needed for" ("model", "preparation" or, for a sample annotation, "adjustment"). */
  required: {
    title: 'Variables to measure',
    caption: 'All that a new sample needs for this model, with those that only its preparation uses.',
  },
  /** sample, distance, far. In a prediction. */
  distances: {
    title: 'Distance from the training data',
    caption:
      "The root mean square of a sample's standardised values on the model's variables. Far samples are extrapolated.",
  },
  /** sample, then the outcome if there is one, then the other annotations, for the rows of `scores`. */
  samples: { title: 'Sample annotations', caption: 'The samples that were analysed.' },
};

/** With several input tables, a table of variables ends in a column that says which one each is from. */
export const namesTables = ({ columns, rows }: Table): boolean =>
  columns.length > 2 && columns.at(-1) === 'table' && rows.every((row) => typeof row.at(-1) === 'string');

/** A name for each row that tells apart, say, a gene and its protein. */
export function variableKeys(table: Table): string[] {
  const several = namesTables(table);
  return table.rows.map((row) => (several ? `${String(row[0])} (${String(row.at(-1))})` : String(row[0])));
}
