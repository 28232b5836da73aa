<script lang="ts">
  import { untrack } from 'svelte';
  import type { AnalysisSummary } from '../../core/api/analysis.ts';
  import { call } from '../host/index.ts';
  import { messageOf, refresh } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';

  const { analysis, start }: { analysis: AnalysisSummary; start: 'name' | 'note' } = $props();
  const labels = $state(untrack(() => ({ name: analysis.name, note: analysis.note })));
  let problem = $state<string>();

  async function save() {
    try {
      await call('editAnalysis', { analysis: analysis.id, name: labels.name, note: labels.note.trim() });
      await refresh();
      app.dialog = null;
    } catch (error) {
      problem = messageOf(error);
    }
  }
</script>

<Dialog title="Name and note" action="Save" disabled={!labels.name.trim()} onsubmit={save}>
  <label>
    Name<input maxlength="200" bind:value={labels.name} onfocus={(event) => event.currentTarget.select()} />
  </label>
  <label>
    Note
    <!-- svelte-ignore a11y_autofocus -->
    <textarea
      rows="5"
      maxlength="20000"
      placeholder="Why you ran it, what you saw, what comes next"
      autofocus={start === 'note'}
      bind:value={labels.note}></textarea>
  </label>
  {#if problem}<Notice tone="danger" title="This was not saved" messages={[problem]} />{/if}
</Dialog>

<style>
  label {
    display: grid;
    gap: var(--s1);
  }
</style>
