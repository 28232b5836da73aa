// The calls behind the result screen.
import { z } from 'zod';
import type { Analysis } from './analysis.ts';

export const EXPLORE_CALL_SCHEMAS = {
  analysis: z.strictObject({ analysis: z.int() }),
};

export interface ExploreCallResults {
  analysis: Analysis;
}
