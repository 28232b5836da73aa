<script lang="ts">
  import type { MethodDescription } from '../../core/api/catalogue.ts';
  import type { DatasetSummary } from '../../core/api/dataset.ts';
  import type { Recipe } from '../../core/api/recipe.ts';
  import { formatCount, listed } from '../../core/api/words.ts';
  import Field from '../ui/Field.svelte';

  let {
    roles = $bindable(),
    dataset,
    method,
  }: { roles: Recipe['roles']; dataset: DatasetSummary; method: MethodDescription } = $props();

  const annotation = $derived(dataset.annotations.find(({ name }) => name === roles.outcome));
  const classes = $derived(method.accepts.outcome.includes('classes'));
  const levels = $derived((classes && annotation?.levels) || []);
  const help = $derived(
    levels.length > 0
      ? `Its groups: ${listed(levels.map(({ name, count }) => `${name} (${formatCount(count)})`))}.`
      : method.accepts.outcomeOptional
        ? 'A column that steers the search towards what is related to it.'
        : `The column that holds ${classes ? 'the group of each sample' : 'the number to predict'}.`,
  );

  /** There may be too many variables to list, so any other is named by typing. */
  let typing = $state(false);
  const typed = $derived(typing || (roles.outcome !== null && !annotation));
  const BY_NAME = -1;

  function choose(index: number | null) {
    typing = index === BY_NAME;
    roles = { ...roles, outcome: dataset.annotations[index ?? BY_NAME]?.name ?? null, positive: null };
  }
</script>

<Field label="Outcome" {help}>
  {#snippet children(tie)}
    <select
      {...tie}
      bind:value={() => (typed ? BY_NAME : annotation ? dataset.annotations.indexOf(annotation) : null), choose}
    >
      <option value={null} disabled={!method.accepts.outcomeOptional}>
        {method.accepts.outcomeOptional ? 'None' : 'Choose a column'}
      </option>
      {#each dataset.annotations as { name }, index (index)}<option value={index}>{name}</option>{/each}
      <option value={BY_NAME}>Another column…</option>
    </select>
  {/snippet}
</Field>
{#if typed}
  <Field label="Column name" help="As it is written in the file. That column is then not analysed as a variable.">
    {#snippet children(tie)}<input {...tie} bind:value={roles.outcome} />{/snippet}
  </Field>
{:else if levels.length === 2 && !method.linked}
  <Field label="Group of interest" help="Sensitivity and the sign of the weights refer to this group.">
    {#snippet children(tie)}
      <select {...tie} bind:value={() => roles.positive ?? levels[1].name, (name) => (roles.positive = name)}>
        {#each levels as { name } (name)}<option value={name}>{name}</option>{/each}
      </select>
    {/snippet}
  </Field>
{/if}
