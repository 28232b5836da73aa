<script lang="ts">
  import { call } from '../host/index.ts';
  import { messageOf, refresh } from '../state/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';

  const { analysis }: { analysis: number } = $props();
  let name = $state('cluster');
  let problem = $state<string>();

  async function save() {
    try {
      const { id } = await call('saveClusters', { analysis, name });
      await refresh();
      app.view = { kind: 'dataset', id };
      app.dialog = null;
    } catch (error) {
      problem = messageOf(error);
    }
  }
</script>

<Dialog title="Save the clusters as an annotation" action="Save" onsubmit={save}>
  <p>
    This adds a copy of the dataset with one more label column, to colour and compare by. As an outcome on these same
    data, clusters always score well, so that is no test of them.
  </p>
  <label class="row">Name <input class="grow" type="text" maxlength="200" bind:value={name} /></label>
  {#if problem}<Notice tone="danger" title="The clusters were not saved" messages={[problem]} />{/if}
</Dialog>
