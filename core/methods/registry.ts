import type { Accepts, FamilyId, MethodDescription } from '../api/catalogue.ts';
import { InputError, required } from '../api/errors.ts';
import { namedSpecs } from '../api/params.ts';
import { quoted } from '../api/words.ts';
import { dcaFisher } from './classify/dca-fisher.ts';
import { dcaGroupSos } from './classify/dca-group-sos.ts';
import { dcaSos } from './classify/dca-sos.ts';
import { classify } from './classify/family.ts';
import { l1Logistic } from './classify/l1-logistic.ts';
import { l1Svm } from './classify/l1-svm.ts';
import { latentLoglinear } from './classify/latent-loglinear.ts';
import { plda } from './classify/plda.ts';
import { poiLda } from './classify/poi-lda.ts';
import { sparseQda } from './classify/sparse-qda.ts';
import { splsda } from './classify/splsda.ts';
import { sosL0 } from './classify/sos-l0.ts';
import { sos } from './classify/sos.ts';
import { szvd } from './classify/szvd.ts';
import { clusterFamily } from './cluster/family.ts';
import { sparseHclust } from './cluster/sparse-hclust.ts';
import { sparseKmeans } from './cluster/sparse-kmeans.ts';
import { dspca } from './components/dspca.ts';
import { componentsFamily } from './components/family.ts';
import { fgspca } from './components/fgspca.ts';
import { ispca } from './components/ispca.ts';
import { mispca } from './components/mispca.ts';
import { pca } from './components/pca.ts';
import { pmd } from './components/pmd.ts';
import { poiGep } from './components/poi-gep.ts';
import { poiPca } from './components/poi-pca.ts';
import { spc } from './components/spc.ts';
import { spcaAdmm } from './components/spca-admm.ts';
import { spcaElimination } from './components/spca-elimination.ts';
import { spcaEnet } from './components/spca-enet.ts';
import { spcaIrls } from './components/spca-irls.ts';
import { spcavrp } from './components/spcavrp.ts';
import { usmpca } from './components/usmpca.ts';
import type { Method } from './contract.ts';
import { factorsFamily } from './factors/family.ts';
import { semiSparsePca } from './factors/semi-sparse-pca.ts';
import { ssfa } from './factors/ssfa.ts';
import type { Family } from './family.ts';
import { dcaGroupRegression } from './regress/dca-group-regression.ts';
import { networksFamily } from './networks/family.ts';
import { glasso } from './networks/glasso.ts';
import { multiCovariance } from './networks/multi-covariance.ts';
import { sparseCovariance } from './networks/sparse-covariance.ts';
import { elasticNet } from './regress/elastic-net.ts';
import { regress } from './regress/family.ts';
import { fgsRegression } from './regress/fgs-regression.ts';
import { irlsRegression } from './regress/irls-regression.ts';
import { poiSir } from './regress/poi-sir.ts';
import { spcr } from './regress/spcr.ts';
import { spls } from './regress/spls.ts';
import { relate } from './relate/family.ts';
import { multiCca } from './relate/multi-cca.ts';
import { poiCca } from './relate/poi-cca.ts';
import { scca } from './relate/scca.ts';

// prettier-ignore
export const METHODS: readonly Method[] = [
  pca,
  spc,
  pmd,
  spcaEnet,
  spcaAdmm,
  spcaElimination,
  spcaIrls,
  fgspca,
  dspca,
  usmpca,
  poiPca,
  poiGep,
  spcavrp,
  mispca,
  ispca,

  ssfa,
  semiSparsePca,

  l1Logistic,
  l1Svm,
  plda,
  sparseQda,
  splsda,
  sos,
  szvd,
  sosL0,
  dcaFisher,
  dcaSos,
  dcaGroupSos,
  latentLoglinear,
  poiLda,

  elasticNet,
  spls,
  spcr,
  irlsRegression,
  fgsRegression,
  dcaGroupRegression,
  poiSir,

  scca,
  multiCca,
  poiCca,

  glasso,
  sparseCovariance,
  multiCovariance,
  sparseKmeans,
  sparseHclust,
];

// prettier-ignore
export const FAMILIES: readonly Family[] = [
  componentsFamily,
  factorsFamily,
  classify,
  regress,
  relate,
  clusterFamily,
  networksFamily,
];

export function methodById(id: string): Method {
  const method = METHODS.find((each) => each.id === id);
  if (method) return method;
  throw new InputError(`There is no method ${quoted(id)}. The methods are ${METHODS.map((m) => m.id).join(', ')}.`);
}

export function familyById(id: FamilyId): Family {
  const family = FAMILIES.find(({ description }) => description.id === id);
  return required(family, 'the family of every method is registered');
}

const PLAIN_TABLE: Accepts = {
  tables: [1, 1],
  outcome: [],
  outcomeOptional: false,
  censored: false,
  responses: false,
  covariates: false,
  groups: 'no',
  variableGroups: false,
  covariance: false,
  samples: true,
  sparse: false,
  missing: false,
  ordered: false,
  wide: false,
  minSamples: 2,
  maxVariables: null,
};

export const acceptsOf = (method: Method): Accepts => ({ ...PLAIN_TABLE, ...method.accepts });

export function describeMethod(method: Method): MethodDescription {
  const { id, family, title, summary, citation, scale, params } = method;
  const scales = typeof scale === 'string' ? { dense: scale, sparse: scale } : scale;
  return {
    id,
    family,
    title,
    summary,
    citation,
    accepts: acceptsOf(method),
    shuffled: method.tuning?.by === 'permutations',
    scale: scales,
    params: namedSpecs(params),
    validated: familyById(family).assess !== undefined,
    linked: familyById(family).link !== undefined,
  };
}
