<!-- Puts a finished analysis to work again: its model on new samples, or its recipe on the same or other data. -->
<script lang="ts">
  import type { AnalysisSummary } from '../../core/api/analysis.ts';
  import { call } from '../host/index.ts';
  import { messageOf, show } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';

  const WORDS = {
    predict: {
      title: 'Predict new samples',
      action: 'Predict',
      help: 'Variables are matched by name, in any order, and prepared as the training samples were. To predict a new file, add it to the project with Add data first.',
    },
    replay: {
      title: 'Replay',
      action: 'Replay',
      help: 'On the same data this confirms that every number comes out again. On other data it fits a new model with the same settings.',
    },
  };

  const { analysis, purpose }: { analysis: AnalysisSummary; purpose: keyof typeof WORDS } = $props();
  const all = $derived(app.project?.datasets ?? []);
  const newest = $derived(all.findLast(({ id }) => !analysis.datasets.includes(id))?.id);
  const changed = $state<Record<number, number>>({});
  const datasets = $derived(
    analysis.datasets.map((own, k) => changed[k] ?? (purpose === 'predict' ? (newest ?? own) : own)),
  );
  let problem = $state<string>();

  async function start() {
    const same = purpose === 'replay' && datasets.every((id, k) => id === analysis.datasets[k]);
    try {
      await show(
        await (same ? call('replay', { analysis: analysis.id }) : call(purpose, { analysis: analysis.id, datasets })),
      );
      app.dialog = null;
    } catch (error) {
      problem = messageOf(error);
    }
  }
</script>

<Dialog title={WORDS[purpose].title} action={WORDS[purpose].action} onsubmit={start}>
  <p>{WORDS[purpose].help}</p>
  {#each analysis.datasets as own, k (k)}
    <label class="row">
      {analysis.datasets.length > 1 ? `Table ${k + 1}` : 'Data'}
      <select class="grow" bind:value={() => datasets[k], (id) => (changed[k] = id)}>
        {#each all as { id, name } (id)}<option value={id}>{name}{id === own ? ' (the same data)' : ''}</option>{/each}
      </select>
    </label>
  {/each}
  {#if problem}<Notice tone="danger" title="This cannot run" messages={[problem]} />{/if}
</Dialog>
