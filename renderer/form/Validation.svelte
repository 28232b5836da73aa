<script lang="ts">
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import Field from '../ui/Field.svelte';
  import Fold from '../ui/Fold.svelte';
  import { type Draft, isSupervised, RESAMPLING } from './draft.ts';
  import ParamField from './ParamField.svelte';

  let { draft = $bindable(), dataset }: { draft: Draft; dataset: DatasetSummary } = $props();

  const supervised = $derived(isSupervised(draft.method));
  const scheme = $derived(draft.recipe.validation.enabled ? 'Nested cross-validation' : 'Not validated');
  const seed = $derived(`Seed ${draft.resampling.seed.text || 1}`);
</script>

<Fold title={supervised ? 'Tuning and validation' : 'Tuning'} gist={supervised ? `${scheme} · ${seed}` : seed}>
  {#if supervised}
    <Field label="Validate" help="Repeats everything, tuning included, without some samples, and tests on those.">
      {#snippet children(tie)}<input
          {...tie}
          type="checkbox"
          bind:checked={draft.recipe.validation.enabled}
        />{/snippet}
    </Field>
    <Field label="Subject" help="If a person or animal gave several samples, the column that says whose they are.">
      {#snippet children(tie)}
        <select {...tie} bind:value={draft.recipe.roles.subject}>
          <option value={null}>Samples are independent</option>
          {#each dataset.annotations as { name }, index (index)}<option value={name}>{name}</option>{/each}
        </select>
      {/snippet}
    </Field>
  {/if}
  <Field label="Tuning rule" help="One standard error takes the simplest model that scores about as well as the best.">
    {#snippet children(tie)}
      <select {...tie} bind:value={draft.recipe.validation.rule}>
        <option value={null}>The method's choice</option>
        <option value="best">Best score</option>
        <option value="one-se">One standard error</option>
      </select>
    {/snippet}
  </Field>
  {#each RESAMPLING as spec (spec.name)}<ParamField {spec} bind:entry={draft.resampling[spec.name]} />{/each}
</Fold>
