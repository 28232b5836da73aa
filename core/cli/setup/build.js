import { prepare } from './prepare.js';

await prepare({ development: true });
