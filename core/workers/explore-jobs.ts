import { profileOf } from '../prepare/profile.ts';

/** Work that a screen asks for, and that is never saved. */
export const EXPLORE_JOBS = {
  profile: profileOf,
};
