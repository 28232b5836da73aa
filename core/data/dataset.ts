import type { StoredMatrix } from './stored-matrix.ts';

/** One value for each sample or variable, kept as it was written. Null is missing. */
export interface Annotation {
  name: string;
  values: (string | null)[];
  /** The analysis whose clusters these are, if it drew them from this dataset's values. */
  clusteredBy?: number;
}

/** Everything about a dataset but its values. Names are unique within each list. */
export interface Labels {
  name: string;
  format: string;
  /** A covariance dataset holds a square correlation or covariance matrix, and its sample names are the variables'. */
  kind: 'samples' | 'covariance';
  /** The number of samples behind a covariance dataset, if known. */
  sampleSize: number | null;
  sampleNames: string[];
  variableNames: string[];
  sampleAnnotations: Annotation[];
  variableAnnotations: Annotation[];
  /** Where each variable lies, for spectra and other ordered variables. */
  axis: { label: string; positions: number[] } | null;
  /** What the reader assumed or noticed, for the user to check. */
  notes: string[];
}

/** Samples are the rows of the matrix. A dataset never changes once it is made. */
export interface Dataset extends Labels {
  matrix: StoredMatrix;
}
