<script lang="ts">
  import { COMMANDS, keysOf } from '../../core/api/commands.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { CONTROL, MODIFIER } from './keyboard.ts';

  const rows = [
    ...Object.values(COMMANDS).map(({ label, shortcut }) => ({
      label: label[0] + label.slice(1).replace('…', '').toLowerCase(),
      keys: shortcut ? keysOf(shortcut, MODIFIER) : [CONTROL, 'Z'],
    })),
    { label: 'Run the analysis in the form', keys: [CONTROL, 'Enter'] },
    { label: 'Move through a list', keys: ['↑', '↓'] },
  ];
</script>

<Dialog title="Keyboard shortcuts" wide onsubmit={() => undefined}>
  <dl>
    {#each rows as { label, keys } (label)}
      <div class="row">
        <dt class="grow">{label}</dt>
        <dd>
          {#each keys as key (key)}<kbd>{key}</kbd>{/each}
        </dd>
      </div>
    {/each}
  </dl>
</Dialog>

<style>
  dl {
    columns: 2;
    gap: var(--s6);
  }
  div {
    padding: 6px 0;
    border-bottom: 1px solid var(--line);
    break-inside: avoid;
  }
  kbd {
    margin-left: var(--s1);
    padding: 2px 6px;
    border-radius: var(--s1);
    background: var(--raised);
    font: inherit;
    font-size: var(--text-s);
  }
</style>
