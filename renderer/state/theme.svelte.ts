import { MediaQuery } from 'svelte/reactivity';

const system = new MediaQuery('prefers-color-scheme: dark');
let chosen = $state(localStorage.getItem('theme'));

/** Follows the system until the user chooses. */
export const theme = {
  get name(): 'light' | 'dark' {
    return (chosen ? chosen === 'dark' : system.current) ? 'dark' : 'light';
  },
  toggle(): void {
    chosen = theme.name === 'dark' ? 'light' : 'dark';
    localStorage.setItem('theme', chosen);
  },
};
