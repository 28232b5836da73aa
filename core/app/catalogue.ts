import type { Catalogue } from '../api/catalogue.ts';
import { describeMethod, FAMILIES, METHODS } from '../methods/registry.ts';
import { VERSION } from '../numeric/assets.ts';
import { PRESETS } from '../prepare/presets.ts';
import { describeStep, STEPS } from '../prepare/registry.ts';
import { describeExamples } from './examples.ts';

export function catalogue(threads: number): Catalogue {
  return {
    version: VERSION,
    threads,
    families: FAMILIES.map((family) => family.description),
    methods: METHODS.map(describeMethod),
    steps: STEPS.map(describeStep),
    presets: PRESETS,
    examples: describeExamples(),
  };
}
