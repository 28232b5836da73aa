import type { PresetDescription } from '../api/catalogue.ts';
import { InputError } from '../api/errors.ts';
import type { Params } from '../api/params.ts';
import { quoted } from '../api/words.ts';

const step = (id: string, params: Params = {}) => ({ id, params });

/** A recipe holds a preset's steps and not its name, so a saved analysis never depends on this list. */
export const PRESETS: readonly PresetDescription[] = [
  {
    id: 'expression',
    title: 'Expression',
    summary: 'Microarray or protein intensities that are already logarithms.',
    steps: [step('missing-share'), step('quantile'), step('impute-median'), step('most-variable', { count: 5000 })],
    scale: 'center',
  },
  {
    id: 'counts',
    title: 'Counts',
    summary: 'Raw read, molecule or word counts. A sparse table stays sparse.',
    steps: [
      step('total'),
      step('near-constant', { share: 0.99 }),
      step('log1p'),
      step('most-variable', { count: 2000 }),
    ],
    scale: 'center',
  },
  {
    id: 'metabolomics',
    title: 'Metabolomics',
    summary: 'Raw peak areas or concentrations, where a missing cell was below the detection limit.',
    steps: [step('missing-share', { share: 0.5 }), step('pqn'), step('impute-half-min'), step('log', { base: '2' })],
    scale: 'pareto',
  },
  {
    id: 'spectra',
    title: 'Spectra',
    summary: 'Near-infrared, infrared or Raman spectra with scatter and a drifting baseline.',
    steps: [step('snv'), step('savgol', { derivative: 1 })],
    scale: 'center',
  },
  {
    id: 'questionnaires',
    title: 'Questionnaires',
    summary: 'Ratings or test items, some left unanswered.',
    steps: [step('missing-share'), step('near-constant'), step('impute-median')],
    scale: 'unit',
  },
];

export function presetById(id: string): PresetDescription {
  const preset = PRESETS.find((each) => each.id === id);
  if (preset) return preset;
  throw new InputError(`There is no preset ${quoted(id)}. The presets are ${PRESETS.map((p) => p.id).join(', ')}.`);
}
