<script lang="ts">
  import type { SvelteSet } from 'svelte/reactivity';
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import { counted, formatCount, listed } from '../../core/api/words.ts';
  import { call } from '../host/index.ts';
  import { messageOf, refresh } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';

  const { dataset, selected }: { dataset: DatasetSummary; selected: SvelteSet<string> } = $props();

  const columns = $derived(
    dataset.annotations.filter(({ levels }) => levels.length > 1 && levels.length < dataset.samples),
  );
  let place = $state(0);
  let values = $state<string[]>([]);
  let reason = $state('');
  let problem = $state<string>();

  async function exclude() {
    try {
      const classes = values.map((value) => ({ column: columns[place].name, value }));
      await call('excludeSamples', { dataset: dataset.id, samples: [...selected], classes, reason });
      await refresh();
      selected.clear();
      app.dialog = null;
    } catch (error) {
      problem = messageOf(error);
    }
  }
</script>

<Dialog
  title="Exclude samples"
  action="Exclude"
  disabled={selected.size + values.length === 0 || reason.trim() === ''}
  onsubmit={exclude}
>
  {#if selected.size > 0}
    <p><strong>{counted(selected.size, 'sample')}:</strong> {listed([...selected], 10)}</p>
  {:else}
    <p>To exclude single samples, first tick them among the values or click their boxes.</p>
    {#if columns.length > 0}
      <label class="row">
        Or exclude whole classes of
        <select class="grow" bind:value={place} onchange={() => (values = [])}>
          {#each columns as { name }, k (name)}<option value={k}>{name}</option>{/each}
        </select>
      </label>
      <fieldset aria-label="Classes">
        {#each columns[place].levels as { name, count } (name)}
          <label class="row">
            <input type="checkbox" value={name} bind:group={values} />{name}
            <span class="quiet">{formatCount(count)}</span>
          </label>
        {/each}
      </fieldset>
    {/if}
  {/if}
  <label class="stack reason">
    Reason <input maxlength="400" placeholder="Such as: haemolysed" bind:value={reason} />
  </label>
  <p class="quiet">
    New analyses leave these samples out, and their reports give the reason. The data and earlier analyses stay as they
    are.
  </p>
  {#if problem}<Notice tone="danger" title="Nothing was excluded" messages={[problem]} />{/if}
</Dialog>

<style>
  fieldset {
    display: flex;
    flex-wrap: wrap;
    gap: var(--s1) var(--s5);
  }
  .reason {
    gap: var(--s1);
  }
</style>
