// Which method to offer first for a question and a dataset, and why. docs/guide.md lists these rules.
import type { Catalogue, FamilyId, MethodDescription } from '../../core/api/catalogue.ts';
import { counted, formatCount, formatPercent } from '../../core/api/words.ts';
import { type Studied, lack } from './suit.ts';

export interface Situation {
  dataset: Studied;
  /** The column chosen as the outcome. */
  outcome?: string | null;
  /** The number of other datasets that seem to hold the same samples. */
  partners?: number;
}

export interface Recommendation {
  method: MethodDescription;
  why: string;
}

interface Facts extends Studied {
  classes: number;
  partners: number;
  missingShare: number;
  /** Such as "3,051 variables and only 38 samples". */
  shape: string;
}

/** A method, and its reason where it applies. */
type Rule = [method: string, reason: (facts: Facts) => string | false];

/** Beyond this many samples or variables, the slower methods would keep the user waiting. */
const MODEST = 1000;
const isModest = ({ samples, variables }: Facts): boolean => samples <= MODEST && variables <= MODEST;

const COMPRESSED = 'Your table is stored without its zeros, and this method works on it without expanding it.';
const NO_SAMPLES = 'You have correlations or covariances and no samples, which is all that this method needs.';

/** The first rule that applies, and whose method fits, wins. Each list ends with the family's usual method. */
const RULES: Record<FamilyId, Rule[]> = {
  components: [
    ['spc', ({ kind }) => kind === 'covariance' && NO_SAMPLES],
    [
      'mispca',
      ({ missingShare, samples }) =>
        missingShare > 0.2 &&
        samples <= MODEST / 2 &&
        `${formatPercent(missingShare, 0)} of your cells are missing. This method is built for that, and fills them in as it fits.`,
    ],
    [
      'spc',
      ({ missing }) =>
        missing > 0 && `It works around your ${counted(missing, 'missing cell')}, so nothing has to be filled in.`,
    ],
    ['spc', ({ sparse }) => sparse && COMPRESSED],
    [
      'pca',
      ({ variables }) =>
        variables <= 6 &&
        `With only ${counted(variables, 'variable')}, every loading can be read, so none need be dropped.`,
    ],
    [
      'spc',
      ({ axis }) =>
        !!axis &&
        'In a spectrum, its components are bands. Tuning tends to keep wide ones, so set the variables per component for narrow ones.',
    ],
    [
      'spc',
      ({ variables }) =>
        variables > MODEST &&
        `An ordinary component would mix all ${formatCount(variables)} of your variables. This drops those that add little; for a short list, set the variables per component.`,
    ],
    [
      'spc',
      ({ variables }) =>
        `An ordinary component would mix all ${formatCount(variables)} of your variables. This drops those that add little.`,
    ],
  ],
  factors: [
    [
      'semi-sparse-pca',
      ({ samples, variables, shape }) =>
        samples > 0 &&
        variables >= samples &&
        `You have ${shape}: too few for factor analysis, but not for this method.`,
    ],
    ['ssfa', ({ kind }) => kind === 'covariance' && NO_SAMPLES],
    ['ssfa', ({ shape }) => `With ${shape}, each variable's own noise can be told from what it shares with its group.`],
  ],
  classify: [
    ['l1-logistic', ({ sparse }) => sparse && COMPRESSED],
    [
      'dca-group-sos',
      (facts) =>
        facts.classes > 2 &&
        isModest(facts) &&
        `You have ${facts.classes} groups. This finds one panel of variables for all of them, and draws them on one map.`,
    ],
    [
      'l1-logistic',
      ({ classes, shape }) =>
        classes > 2 && `It gives each of your ${classes} groups its own markers, and stays quick with ${shape}.`,
    ],
    [
      'splsda',
      ({ axis }) =>
        !!axis &&
        'Your variables lie along an axis, as in a spectrum, so neighbours say much the same. This method weighs them together.',
    ],
    [
      'l1-logistic',
      ({ shape }) =>
        `With ${shape}, a model that used every variable could fit noise. This one drops those that do not help.`,
    ],
  ],
  regress: [
    ['elastic-net', ({ sparse }) => sparse && COMPRESSED],
    [
      'elastic-net',
      ({ axis }) =>
        !!axis &&
        'It picks a few positions along your spectrum. Each stands for its neighbours; to keep whole bands, use sparse partial least squares.',
    ],
    [
      'elastic-net',
      ({ shape }) =>
        `With ${shape}, a model that used every variable could fit noise. This one drops those that do not help.`,
    ],
  ],
  relate: [
    [
      'multi-cca',
      ({ partners }) =>
        partners > 1 &&
        `This project has ${partners + 1} tables with as many samples, and this method takes them all at once.`,
    ],
    ['scca', () => 'It is made for two tables, and works however many more variables than samples they have.'],
  ],
  cluster: [
    [
      'sparse-hclust',
      ({ samples }) => samples <= 20 && `With only ${counted(samples, 'sample')}, a tree shows where each one belongs.`,
    ],
    [
      'sparse-kmeans',
      ({ shape }) =>
        `With ${shape}, subtypes can hide behind variables that are only noise. This method weighs those down.`,
    ],
  ],
  networks: [
    [
      'glasso',
      ({ variables }) =>
        variables > MODEST &&
        `It keeps only direct links. A network of ${formatCount(variables)} variables could not be read, so it starts from the most variable ones.`,
    ],
    ['glasso', ({ kind }) => kind === 'covariance' && NO_SAMPLES],
    [
      'glasso',
      ({ variables }) =>
        `Of the ${formatCount((variables * (variables - 1)) / 2)} pairs of your variables, it keeps those whose link no other variable explains.`,
    ],
  ],
};

function factsOf({ dataset, outcome, partners = 0 }: Situation): Facts {
  const { samples, variables, missing, annotations } = dataset;
  return {
    ...dataset,
    partners,
    classes: annotations.find(({ name }) => name === outcome)?.distinct ?? 2,
    missingShare: missing / Math.max(samples * variables, 1),
    shape: `${counted(variables, 'variable')} and ${variables >= samples ? 'only ' : ''}${counted(samples, 'sample')}`,
  };
}

/** `why` is empty if no method of the family fits. */
export function recommend(catalogue: Catalogue, family: FamilyId, situation: Situation): Recommendation {
  const methods = catalogue.methods.filter((method) => method.family === family);
  const fitting = methods.filter((method) => !lack(method, situation.dataset));
  const facts = factsOf(situation);
  for (const [id, reason] of RULES[family]) {
    const [method, why] = [fitting.find((each) => each.id === id), reason(facts)];
    if (method && why) return { method, why };
  }
  if (fitting.length > 0)
    return { method: fitting[0], why: 'The usual choice does not fit these data, and this does.' };
  const usual = catalogue.families.find(({ id }) => id === family)?.recommended;
  return { method: methods.find(({ id }) => id === usual) ?? methods[0], why: '' };
}
