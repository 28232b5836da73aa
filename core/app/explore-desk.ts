import type { ExploreCallResults } from '../api/explore-calls.ts';
import type { Bench, Handlers } from './desk.ts';

/** Answers the result screen. */
export const exploreDesk = (bench: Bench): Handlers<keyof ExploreCallResults> => ({
  analysis: ({ analysis }) => bench.project().analysis(analysis),
});
