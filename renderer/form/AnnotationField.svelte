<!-- The control for a parameter that names label columns. -->
<script lang="ts">
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import { annotationsIn, type AnnotationSpec, joinAnnotations } from '../../core/api/params.ts';
  import Field from '../ui/Field.svelte';
  import type { Entry } from './entries.ts';

  let {
    spec,
    dataset,
    entry = $bindable(),
  }: { spec: AnnotationSpec; dataset: DatasetSummary; entry: Entry } = $props();

  const names = $derived(dataset.annotations.map(({ name }) => name));
  const chosen = $derived(annotationsIn(spec, entry.text));
  const problem = $derived(
    names.length === 0 ? 'This dataset has no label columns. Join a sample sheet when you import it.' : undefined,
  );

  const set = (text: string) => (entry = { mode: text === '' ? 'default' : 'fixed', text });
  const tick = (name: string, on: boolean) =>
    set(joinAnnotations(names.filter((each) => (each === name ? on : chosen.includes(each)))));
</script>

<Field label={spec.label} help={spec.help} {problem}>
  {#snippet children(tie)}
    {#if spec.several}
      <fieldset id={tie.id} aria-label={spec.label} aria-describedby={tie['aria-describedby']}>
        {#each names as name (name)}
          <label class="row">
            <input type="checkbox" bind:checked={() => chosen.includes(name), (on) => tick(name, on)} />{name}
          </label>
        {/each}
      </fieldset>
    {:else}
      <select {...tie} bind:value={() => entry.text, set}>
        <option value="">Choose a column</option>
        {#each names as name (name)}<option value={name}>{name}</option>{/each}
      </select>
    {/if}
  {/snippet}
</Field>

<style>
  fieldset {
    display: flex;
    flex-wrap: wrap;
    gap: var(--s1) var(--s4);
  }
</style>
