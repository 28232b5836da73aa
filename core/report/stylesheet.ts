import { FONT_FAMILY, LIGHT } from '../figures/theme.ts';
import { Markup } from './markup.ts';

export const STYLESHEET = new Markup(`
* { box-sizing: border-box; }
body { max-width: 800px; margin: 0 auto; padding: 48px 32px; font: 15px/1.55 ${FONT_FAMILY};
  color: ${LIGHT.text}; background: ${LIGHT.background}; overflow-wrap: break-word; }
h1 { margin: 4px 0; font-size: 28px; line-height: 1.2; }
h2 { margin: 40px 0 12px; padding-bottom: 6px; font-size: 19px; border-bottom: 1px solid ${LIGHT.neutral}; }
h3 { margin: 28px 0 2px; font-size: 15px; }
h2, h3 { break-after: avoid; }
p, ul { margin: 8px 0; }
ul { padding-left: 20px; }
.quiet, figcaption, dt { color: ${LIGHT.muted}; }
.quiet, figcaption { font-size: 13px; }
.summary { margin-top: 24px; font-size: 17px; }
.headlines { display: flex; flex-wrap: wrap; gap: 12px; margin: 20px 0; }
.headlines div { flex: 1 1 130px; padding: 12px; border: 1px solid #d9dee6; border-radius: 8px; font-size: 13px; }
.headlines b { display: block; font-size: 26px; line-height: 1.3; }
.warnings { padding: 8px 16px; border-left: 4px solid #e69f00; background: #fff7e5; }
.warnings h3 { margin-top: 4px; }
figure { margin: 20px 0 32px; break-inside: avoid; }
figcaption b { color: ${LIGHT.text}; }
svg { display: block; overflow: visible; max-width: 100%; height: auto; }
dl { display: grid; grid-template-columns: minmax(140px, max-content) 1fr; gap: 4px 24px; font-size: 14px; }
dd { margin: 0; overflow-wrap: anywhere; }
code { font-size: 12px; }
.scroll { overflow-x: auto; }
table { min-width: 50%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 10px; border-bottom: 1px solid ${LIGHT.grid}; text-align: left; vertical-align: top; }
th { border-bottom-color: ${LIGHT.neutral}; vertical-align: bottom; }
.number { text-align: right; }
td.number { white-space: nowrap; }
@media print { body { padding: 0; } .scroll { overflow: visible; } tr { break-inside: avoid; } }
`);
