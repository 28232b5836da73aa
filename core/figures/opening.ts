// The sentences that a result opens with. They are picked from those that it stored, so older results have them too.
import type { FamilyId } from '../api/catalogue.ts';
import type { Result } from '../api/result.ts';
import { isPrediction } from './display.ts';

export interface Opening {
  /** What was found, how well it holds, and what to be careful of. */
  lead: string[];
  /** The rest of the summary. */
  rest: string[];
}

const REPLAY = /^This replay gives/;
const HELD_OUT = /^(On held-out samples|It was not validated|The folds cannot tell)/;
const RESAMPLED = /^(Of its .* came back in|Of the .* stable when|Refitted on parts)/;
export const CHOSEN = /^The sparsity was chosen by the user/;

const NO_EVIDENCE = 'This question has no held-out score; a rerun with subsamples would show how stable the answer is.';
const NO_SAMPLES = 'A matrix has no samples to hold out, so how well this holds in new data is unknown.';
const NOT_SCORED = 'It has no held-out score, so nothing here says how well it holds on new samples.';
const UNFINISHED = 'The solver did not converge, so these numbers are not final.';
const NEW_SAMPLES = 'The model holds only for samples that were collected and measured like those it learned from.';
const COMPARED = 'Methods that score alike often select different variables, so look at their consensus too.';
const PREDICTORS =
  'The selected variables need not be causes, and others that move with them might have served as well.';

const CAUTIONS: Record<FamilyId, string> = {
  components: 'The strongest patterns can come from batches or outliers as well as from what you study.',
  factors: 'The groups are exploratory: with other samples, variables that load weakly may move.',
  classify: PREDICTORS,
  regress: PREDICTORS,
  relate: 'A link is no cause: a batch or a group that shifts every table would give one too.',
  cluster: 'Any data can be cut into clusters, so these alone do not show that subtypes exist.',
  networks: 'An edge is neither a significance test nor a cause.',
};

/** Splits off a detail that follows in the same entry. Names may hold full stops, so only known details count. */
function firstSentence(text: string): [string, string] {
  const [, first = text, rest = ''] =
    /^((?:"[^"]*"|[^"])*?\.) ((?:Q²,|The strongest|Ordinary PCA) .*)$/s.exec(text) ?? [];
  return [first, rest];
}

export function openingOf(result: Result): Opening {
  const { summary, warnings, family, tables, converged } = result;
  const [finding = '', ...others] = summary.filter((text) => !REPLAY.test(text));
  const [predicted, compared] = [isPrediction(result), 'comparison' in tables];
  const evidence = predicted
    ? others.at(0)
    : (others.find((text) => HELD_OUT.test(text)) ?? others.find((text) => RESAMPLED.test(text)));
  const scored = family === 'classify' || family === 'regress' || family === 'relate';
  const lacking = predicted || compared ? '' : scored ? NOT_SCORED : tables.scores ? NO_EVIDENCE : NO_SAMPLES;
  const usual = predicted ? NEW_SAMPLES : compared ? COMPARED : CAUTIONS[family];
  const care = converged ? (warnings.find((text) => CHOSEN.test(text)) ?? usual) : UNFINISHED;
  const [[found, moreFound], [holds, moreHolds]] = [finding, evidence ?? lacking].map(firstSentence);
  const rest = others.filter((text) => text !== evidence).map((text) => text.replace(care, '').trim());
  return {
    lead: [found, holds, care].filter(Boolean),
    rest: [...summary.filter((text) => REPLAY.test(text)), moreFound, moreHolds, ...rest].filter(Boolean),
  };
}
