import { createRequire } from 'node:module';
import { assetPath } from '../numeric/assets.ts';

interface Packages {
  fontkit: typeof import('fontkit');
  pdfkit: typeof import('pdfkit');
}

/** These read data files that lie beside their code, so they are loaded from where they are installed and not bundled. */
export const unbundled = <Name extends keyof Packages>(name: Name): Packages[Name] =>
  createRequire(assetPath('package.json'))(name) as Packages[Name];
