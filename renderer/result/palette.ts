import { DARK, LIGHT, type Theme } from '../../core/figures/theme.ts';
import { theme } from '../state/theme.svelte.ts';

export const palette = (): Theme => (theme.name === 'dark' ? DARK : LIGHT);
