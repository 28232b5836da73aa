import './host/no-eval.ts';
import './styles/tokens.css';
import './styles/base.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { start } from './state/events.ts';

// A chart measures its labels once, so the font must be there first.
await document.fonts.load('12px Inter').catch(() => undefined);
mount(App, { target: document.body });
await start();
