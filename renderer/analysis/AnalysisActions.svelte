<script lang="ts">
  import type { AnalysisSummary } from '../../core/api/analysis.ts';
  import { isActive } from '../../core/api/leaving.ts';
  import type { Result } from '../../core/api/result.ts';
  import { app, type OpenDialog } from '../state/app.svelte.ts';
  import { resume } from '../state/care.ts';
  import { commands } from '../state/commands.ts';
  import Icon from '../ui/Icon.svelte';
  import Menu, { type MenuItem } from '../ui/Menu.svelte';

  const { summary, result }: { summary: AnalysisSummary; result?: Result | null } = $props();

  const opening = (dialog: OpenDialog) => () => (app.dialog = dialog);
  const ITEMS = {
    rename: {
      icon: 'pencil',
      label: 'Rename',
      hint: 'Or write a note about it',
      run: commands.rename,
    },
    predict: {
      icon: 'right',
      label: 'Predict',
      hint: 'Apply this model to new samples',
      run: opening({ kind: 'reuse', purpose: 'predict' }),
    },
    clusters: {
      icon: 'cluster',
      label: 'Save clusters',
      hint: 'As a label to colour and compare by',
      run: opening({ kind: 'saveClusters' }),
    },
    replay: {
      icon: 'repeat',
      label: 'Replay',
      hint: 'Confirm every number, or use other data',
      run: opening({ kind: 'reuse', purpose: 'replay' }),
    },
    remove: { icon: 'trash', label: 'Delete', hint: 'Can be undone until the project closes', run: commands.remove },
  } satisfies Record<string, MenuItem>;

  const hasSettings = $derived(summary.kind !== 'prediction');
  const items = $derived([
    ITEMS.rename,
    ...(result?.tables.required ? [ITEMS.predict] : []),
    ...(result?.tables.clusters ? [ITEMS.clusters] : []),
    ...(result && hasSettings ? [ITEMS.replay] : []),
    ITEMS.remove,
  ]);
</script>

{#if hasSettings}<button onclick={commands.changeSettings}>Change settings</button>{/if}
<Menu label="More" {items} />
{#if result}
  <button class="primary" onclick={commands.export}><Icon name="save" />Export</button>
{:else if summary.status !== 'done' && !isActive(summary)}
  <button class="primary" onclick={() => resume(summary)}>
    <Icon name="play" />{summary.status === 'failed' ? 'Run again' : 'Resume'}
  </button>
{/if}
