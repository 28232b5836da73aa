<script lang="ts">
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import Field from '../ui/Field.svelte';
  import Fold from '../ui/Fold.svelte';
  import ColumnField from './ColumnField.svelte';
  import { type Draft, isSupervised } from './draft.ts';
  import ParamField from './ParamField.svelte';
  import { resamplingFor } from './resampling.ts';

  let { draft = $bindable(), dataset }: { draft: Draft; dataset: DatasetSummary } = $props();

  const { validated } = $derived(draft.method);
  const { validation } = $derived(draft.recipe);
  const others = $derived(dataset.annotations.filter(({ name }) => name !== draft.recipe.roles.outcome));
  const columns = $derived(others.map(({ name }) => name));

  /** The ways to hold samples out that these annotations allow. */
  const schemes = $derived([
    { label: 'Nested cross-validation', leaveOut: null, testSet: null },
    ...others.flatMap(({ name, levels, distinct }) => [
      ...(distinct > 1 ? [{ label: `Leave out each ${name} in turn`, leaveOut: name, testSet: null }] : []),
      ...(distinct > 1 && distinct <= 6 ? levels : []).map(({ name: value }) => ({
        label: `Test set: ${name} is ${value}`,
        leaveOut: null,
        testSet: { column: name, value },
      })),
    ]),
  ]);
  const keyOf = ({ leaveOut, testSet }: Pick<typeof validation, 'leaveOut' | 'testSet'>) =>
    JSON.stringify([leaveOut, testSet]);
  const scheme = $derived(
    Math.max(
      0,
      schemes.findIndex((each) => keyOf(each) === keyOf(validation)),
    ),
  );

  function choose(index: number) {
    [validation.leaveOut, validation.testSet] = [schemes[index].leaveOut, schemes[index].testSet];
  }

  const specs = $derived(resamplingFor(draft.method, draft.recipe));
  const gist = $derived([
    ...(validated ? [validation.enabled ? schemes[scheme].label : 'Not validated'] : []),
    ...specs.flatMap(({ name, label }) =>
      name !== 'seed' && draft.resampling[name].mode === 'fixed' ? `${label} ${draft.resampling[name].text}` : [],
    ),
    `Seed ${draft.resampling.seed.text || 1}`,
  ]);
</script>

<Fold title={validated ? 'Tuning and validation' : 'Tuning and stability'} gist={gist.join(' · ')}>
  {#if validated}
    <Field label="Validate" help="Repeats everything, tuning included, without some samples, and tests on those.">
      {#snippet children(tie)}<input
          {...tie}
          type="checkbox"
          bind:checked={draft.recipe.validation.enabled}
        />{/snippet}
    </Field>
    {#if validation.enabled && schemes.length > 1}
      <Field
        label="Held-out samples"
        help="Leaving out whole batches or sites is the harder test. The final model never sees a test set."
      >
        {#snippet children(tie)}
          <select {...tie} bind:value={() => scheme, choose}>
            {#each schemes as { label }, index (index)}<option value={index}>{label}</option>{/each}
          </select>
        {/snippet}
      </Field>
    {/if}
  {/if}
  {#if isSupervised(draft.method) && draft.recipe.roles.outcome !== null}
    <ColumnField
      label="Batch"
      help="You are warned if the outcome is confounded with this column."
      none="Judge by the columns' names"
      {columns}
      bind:value={draft.recipe.roles.batch}
    />
  {/if}
  <ColumnField
    label="Subject"
    help="If a person or animal gave several samples, the column that says whose they are."
    none="Samples are independent"
    {columns}
    bind:value={draft.recipe.roles.subject}
  />
  <Field label="Tuning rule" help="One standard error takes the simplest model that scores about as well as the best.">
    {#snippet children(tie)}
      <select {...tie} bind:value={draft.recipe.validation.rule}>
        <option value={null}>The method's choice</option>
        <option value="best">Best score</option>
        <option value="one-se">One standard error</option>
      </select>
    {/snippet}
  </Field>
  {#each specs as spec (spec.name)}<ParamField {spec} bind:entry={draft.resampling[spec.name]} />{/each}
</Fold>
