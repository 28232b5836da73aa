// The type and colours that the HTML and the PDF share.
import { LIGHT } from '../figures/theme.ts';
import { assetPath } from '../numeric/assets.ts';

export const FONT_FILES = {
  regular: assetPath('resources', 'fonts', 'Inter-Regular.ttf'),
  bold: assetPath('resources', 'fonts', 'Inter-SemiBold.ttf'),
};

export const INK = {
  text: LIGHT.text,
  muted: LIGHT.muted,
  accent: '#0b5c94',
  rule: LIGHT.neutral,
  faintRule: '#dde2e9',
};

export const TONES = {
  caution: { bar: '#e69f00', paper: '#fff7e5' },
  note: { bar: INK.accent, paper: '#eef5fb' },
};

/** Headlines stand in even rows of at most four. */
export const cardsAcross = (count: number): number => Math.ceil(count / Math.ceil(count / 4));
