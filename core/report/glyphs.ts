// Which characters the bundled font can draw.
import type { Font } from 'fontkit';
import { listed } from '../api/words.ts';
import { FONT_FILES } from './look.ts';
import { unbundled } from './unbundled.ts';

const fonts = Object.values(FONT_FILES).map((file) => unbundled('fontkit').openSync(file) as Font);

const codeOf = (character: string): number => character.codePointAt(0) ?? 0;

export const codePointOf = (character: string): string =>
  `U+${codeOf(character).toString(16).toUpperCase().padStart(4, '0')}`;

/** Puts something visible in the place of each character that the font lacks. */
export const replaceLacking = (text: string, standIn: (character: string) => string): string =>
  text
    .normalize()
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')
    .replace(/\P{ASCII}/gu, (character) =>
      // A formatting character, such as a soft hyphen, may be in the font and still draw nothing.
      !/\p{Cf}/u.test(character) && fonts.every((font) => font.hasGlyphForCodePoint(codeOf(character)))
        ? character
        : standIn(character),
    );

export const lackingList = (characters: Iterable<string>): string =>
  listed([...characters].map((each) => (/\p{C}/u.test(each) ? codePointOf(each) : `${each} (${codePointOf(each)})`)));
