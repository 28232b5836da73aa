import { readFileSync } from 'node:fs';
import { FONT_FAMILY, LIGHT } from '../figures/theme.ts';
import { FONT_FILES, INK, TONES } from './look.ts';
import { Markup } from './markup.ts';

export const STYLESHEET = new Markup(`
* { box-sizing: border-box; }
body { max-width: 800px; margin: 0 auto; padding: 48px 32px; font: 15px/1.55 ${FONT_FAMILY}; font-feature-settings: 'calt' 0;
  color: ${INK.text}; background: ${LIGHT.background}; overflow-wrap: break-word; text-rendering: geometricPrecision; }
article + article { margin-top: 72px; padding-top: 32px; border-top: 3px solid ${INK.text}; break-before: page; }
b, th, .title, .major, .minor, .kicker { font-weight: 600; }
a, .kicker { color: ${INK.accent}; }
.kicker { margin: 0; font-size: 13px; }
.title { margin: 4px 0; font-size: 28px; line-height: 1.2; }
.major { margin: 44px 0 12px; padding-bottom: 6px; font-size: 20px; border-bottom: 1px solid ${INK.rule}; }
.minor { margin: 28px 0 2px; font-size: 15px; }
.major + .minor { margin-top: 16px; }
.major, .minor { break-after: avoid; }
p, ul { margin: 8px 0; }
.minor + *, figcaption p { margin-top: 2px; }
ul { padding-left: 20px; }
li + li { margin-top: 4px; }
.quiet, dt { color: ${INK.muted}; }
.quiet, .references { font-size: 13px; }
.references { padding-left: 20px; text-indent: -20px; list-style: none; }
.lead { margin-top: 24px; font-size: 17px; }
.quotable { padding-left: 16px; border-left: 2px solid ${INK.faintRule}; }
.headlines { display: grid; grid-template-columns: repeat(var(--across), minmax(0, 1fr)); gap: 12px; margin: 20px 0; }
.headlines div { padding: 12px; border: 1px solid ${INK.faintRule}; border-radius: 8px; font-size: 13px; }
.headlines b { display: block; font-size: 26px; line-height: 1.3; }
.notice { margin: 12px 0; padding: 12px 16px 6px; border-left: 4px solid; font-size: 14px; }
.notice > * { margin-top: 2px; }
.caution { border-color: ${TONES.caution.bar}; background: ${TONES.caution.paper}; }
.note { border-color: ${TONES.note.bar}; background: ${TONES.note.paper}; }
figure { margin: 20px 0 36px; break-inside: avoid; }
figcaption b { font-size: 14px; }
svg { display: block; overflow: visible; max-width: 100%; height: auto; margin-bottom: 6px; }
dl { display: grid; grid-template-columns: 30% minmax(0, 1fr); gap: 4px 16px; font-size: 13px; }
dd { margin: 0; }
.scroll { overflow-x: auto; }
table { min-width: 50%; border-collapse: collapse; font-size: 13px; }
th, td { padding: 4px 10px; border-bottom: 1px solid ${LIGHT.grid}; text-align: left; vertical-align: top; }
tr > :first-child { padding-left: 0; }
tr > :last-child { padding-right: 0; }
th { border-bottom-color: ${INK.rule}; vertical-align: bottom; }
.number { text-align: right; }
td.number { white-space: nowrap; font-variant-numeric: tabular-nums; }
@media (max-width: 600px) { body { padding: 24px 16px; } .headlines { grid-template-columns: 1fr 1fr; } }
@media print { body { padding: 0; } .scroll { overflow: visible; } tr { break-inside: avoid; } }
`);

const face = (file: string, weight: number): string =>
  `@font-face { font-family: Inter; font-weight: ${weight}; src: url(data:font/ttf;base64,${readFileSync(file, 'base64')}); }\n`;

/** With the font inside, since the labels of the figures were placed by its measurements. */
export const stylesheet = (): Markup =>
  new Markup(STYLESHEET.text + face(FONT_FILES.regular, 400) + face(FONT_FILES.bold, 600));
