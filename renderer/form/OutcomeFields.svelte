<script lang="ts">
  import type { MethodDescription } from '../../core/api/catalogue.ts';
  import type { Recipe } from '../../core/api/recipe.ts';
  import { formatCount, listed } from '../../core/api/words.ts';
  import Field from '../ui/Field.svelte';
  import type { Studied } from './suit.ts';

  let {
    roles = $bindable(),
    dataset,
    method,
  }: { roles: Recipe['roles']; dataset: Studied; method: MethodDescription } = $props();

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
  const BY_NAME = -1;
  let typing = $state(false);
  const labels = $derived(dataset.annotations.map(({ name }) => name));
  const variables = $derived(classes ? [] : (dataset.edges ?? []).filter((name) => !labels.includes(name)));
  const columns = $derived([...labels, ...variables]);
  const place = $derived(roles.outcome === null ? null : columns.indexOf(roles.outcome));
  const typed = $derived(typing || place === BY_NAME);

  function choose(index: number | null) {
    typing = index === BY_NAME;
    roles = { ...roles, outcome: columns[index ?? BY_NAME] ?? null, positive: null };
  }
</script>

<Field label="Outcome" {help}>
  {#snippet children(tie)}
    <select {...tie} bind:value={() => (typed ? BY_NAME : place), choose}>
      <option value={null} disabled={!method.accepts.outcomeOptional}>
        {method.accepts.outcomeOptional ? 'None' : 'Choose a column'}
      </option>
      {#each labels as name, index (index)}<option value={index}>{name}</option>{/each}
      {#if variables.length > 0}
        <optgroup label="Variables">
          {#each variables as name, index (index)}<option value={labels.length + index}>{name}</option>{/each}
        </optgroup>
      {/if}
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
