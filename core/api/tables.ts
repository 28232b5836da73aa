/** The standard tables of a result, in the order in which they are shown. */
export const TABLES: Record<string, { title: string; caption: string }> = {
  /** variable, then one column for each component or class. Largest first. */
  loadings: {
    title: 'Selected variables',
    caption: 'The weight of each selected variable, on the scale on which the model was fitted. Largest first.',
  },
  /** variable, then one column for each column of `loadings`. "(intercept)" is the first row, and any covariates follow. */
  coefficients: {
    title: 'Coefficients in original units',
    caption: 'The same model with the scaling undone: a score is the intercept plus the sum of weight times value.',
  },
  /** variable, then the dataset's variable annotations, for the rows of `loadings`. Absent if there are none. */
  variables: { title: 'Variable annotations', caption: 'What the dataset says about the selected variables.' },
  /** component, nonzeros, adjusted variance, cumulative, PCA variance, PCA cumulative. Shares are fractions. */
  variance: {
    title: 'Variance explained',
    caption: 'Each component is credited only with variance that earlier ones do not explain. Shares are fractions.',
  },
  /** sample, then one column for each column of `loadings`. Absent for a covariance dataset. */
  scores: {
    title: 'Sample scores (training)',
    caption: 'Each sample under the final model, which was fitted on these same samples.',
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
  /** response, RMSE and its limits, "RMSE of the mean", Q2 and its limits. Present only with several responses. */
  responses: {
    title: 'Accuracy by response (held out)',
    caption: 'The error and the share of variance predicted for each response, with 95% limits.',
  },
  /** Described by `Result.tuning`. */
  tuning: {
    title: 'Tuning',
    caption: 'The score of each candidate. The best of them is optimistic, since it was picked for being the best.',
  },
  /** repeat, fold, the number held out, the tuned parameters, selected, then the fold's own scores. */
  folds: { title: 'Validation folds', caption: 'What each outer fold chose, and how it did on its held-out samples.' },
  /** sample, then the outcome if there is one, then the other annotations, for the rows of `scores`. */
  samples: { title: 'Sample annotations', caption: 'The samples that were analysed.' },
};

export const tableTitle = (name: string): string => (Object.hasOwn(TABLES, name) ? TABLES[name].title : name);
