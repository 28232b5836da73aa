import { isInstalled, prepare } from './prepare.js';

// npm runs this with --if-installed at the end of every install, which is how one from a git URL gets built.
// Starting another install from there would never end.
if (!process.argv.includes('--if-installed') || isInstalled(true)) await prepare({ development: true });
