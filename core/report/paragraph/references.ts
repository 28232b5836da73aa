// The works that a methods paragraph can cite.
import { inBrackets } from './prose.ts';

const SAGMB = 'Statistical Applications in Genetics and Molecular Biology';
const JRSSB = 'Journal of the Royal Statistical Society, Series B';
const CSDA = 'Computational Statistics and Data Analysis';

/** In alphabetical order. Some are preprints or theses, and have no journal. */
const WORKS: Record<string, string> = {
  'Adachi and Trendafilov (2014)': 'Penalty-free sparse PCA',
  'Adachi and Trendafilov (2018)':
    'Sparsest factor analysis for clustering variables: a matrix decomposition approach. Advances in Data Analysis and Classification 12',
  'Ames and Hong (2014)':
    'Alternating direction method of multipliers for sparse zero-variance discriminant analysis and principal component analysis',
  'Atkins, Einarsson, Ames and Clemmensen (2024)':
    'Proximal methods for sparse optimal scoring and discriminant analysis',
  'Bian, Li, Liu and Yang (2013)':
    'Parallel coordinate descent Newton method for efficient L1-regularized loss minimization',
  'Clemmensen, Hastie, Witten and Ersbøll (2011)': 'Sparse discriminant analysis. Technometrics 53, 406–413',
  'Eldén and Trendafilov (2019)': 'Semi-sparse PCA. Psychometrika 84, 164–185',
  'Fang, Fan, Zhang and Ma (2018)': 'Integrative sparse principal component analysis. Journal of Multivariate Analysis',
  'Friedman, Hastie and Tibshirani (2008)':
    'Sparse inverse covariance estimation with the graphical lasso. Biostatistics 9, 432–441',
  'Gataric, Wang and Samworth (2020)': 'Sparse principal component analysis via axis-aligned random projections',
  'Hennig (2007)': `Cluster-wise assessment of cluster stability. ${CSDA} 52, 258–271`,
  'Hotelling (1933)':
    'Analysis of a complex of statistical variables into principal components. Journal of Educational Psychology 24, 417–441',
  'Hubert and Arabie (1985)': 'Comparing partitions. Journal of Classification 2, 193–218',
  'Jiang, Qin and Madrid Padilla (2023)':
    'Feature grouping and sparse principal component analysis with truncated regularization',
  'Jung, Ahn and Jeon (2018)': 'Penalized orthogonal iteration for sparse estimation of generalized eigenvalue problem',
  'Kawano (2021)': 'Sparse principal component regression via singular value decomposition approach',
  'Lê Cao, Boitard and Besse (2011)':
    'Sparse PLS discriminant analysis: biologically relevant feature selection and graphical displays for multiclass problems. BMC Bioinformatics 12, 253',
  'Lê Cao, Rossouw, Robert-Granié and Besse (2008)': `A sparse PLS for variable selection when integrating omics data. ${SAGMB} 7, article 35`,
  'Le Thi, Phan and Pham Dinh (2021)':
    'DCA based approaches for bi-level variable selection and application for estimate multiple sparse covariance matrices',
  'Li, Duan and Wu (2020)': 'A new DC algorithm for sparse optimal scoring problem',
  'Masák (2017)':
    'Iteratively reweighted least squares algorithm for sparse principal component analysis with application to voting records',
  'Meinshausen and Bühlmann (2010)': `Stability selection. ${JRSSB} 72, 417–473`,
  'Nadeau and Bengio (2003)': 'Inference for the generalization error. Machine Learning 52, 239–281',
  'Park and Zhao (2019)': 'Sparse principal component analysis with missing observations. Annals of Applied Statistics',
  'Pearson (1901)':
    'On lines and planes of closest fit to systems of points in space. Philosophical Magazine 2, 559–572',
  'Phan (2016)':
    'DCA based algorithms for learning with sparsity in high dimensional setting and stochastical learning. Thesis, Université de Lorraine',
  'Phipson and Smyth (2010)': `Permutation p-values should never be zero: calculating exact p-values when permutations are randomly drawn. ${SAGMB} 9, article 39`,
  'Rousseeuw (1987)':
    'Silhouettes: a graphical aid to the interpretation and validation of cluster analysis. Journal of Computational and Applied Mathematics 20, 53–65',
  'Wang and Wu (2012)': 'Sparse PCA by iterative elimination algorithm',
  'Witten and Tibshirani (2009)': `Extensions of sparse canonical correlation analysis with applications to genomic data. ${SAGMB} 8, article 28`,
  'Witten and Tibshirani (2010)':
    'A framework for feature selection in clustering. Journal of the American Statistical Association',
  'Witten and Tibshirani (2011)': `Penalized classification using Fisher's linear discriminant. ${JRSSB} 73, 753–772`,
  'Witten, Tibshirani and Hastie (2009)':
    'A penalized matrix decomposition, with applications to sparse principal components and canonical correlation analysis. Biostatistics 10, 515–534',
  'Zhang and El Ghaoui (2011)': 'Large-scale sparse principal component analysis with application to text data',
  'Zou and Hastie (2005)': `Regularization and variable selection via the elastic net. ${JRSSB} 67, 301–320`,
  'Zou, Hastie and Tibshirani (2006)':
    'Sparse principal component analysis. Journal of Computational and Graphical Statistics 15, 265–286',
  'Zou, Huang and Zhang (2009)': `A note on confidence interval estimation for a linear function of binomial proportions. ${CSDA} 53, 1080–1085`,
};

export const referencesIn = (paragraph: string): string[] =>
  Object.entries(WORKS).flatMap(([authors, work]) =>
    paragraph.includes(inBrackets(authors)) ? `${authors}. ${work}.` : [],
  );
