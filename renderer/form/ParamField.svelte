<!-- The control for one parameter, chosen by its description. -->
<script lang="ts">
  import { isNumberSpec, type NamedParamSpec } from '../../core/api/params.ts';
  import { counted, listed } from '../../core/api/words.ts';
  import { capitalised } from '../../core/figures/style.ts';
  import Field from '../ui/Field.svelte';
  import { isTunable } from './draft.ts';
  import { type Entry, gridOf, problemOf } from './entries.ts';

  let {
    spec,
    entry = $bindable(),
    tuning = false,
  }: { spec: NamedParamSpec; entry: Entry; tuning?: boolean } = $props();

  const value = $derived(entry.mode === 'default' ? String(spec.default) : entry.text);
  const problem = $derived(entry.text === '' ? undefined : problemOf(spec, entry));
  const remark = $derived.by(() => {
    const grid = gridOf(entry.text);
    // Read back, so that a decimal comma taken for a separator is seen.
    if (entry.mode === 'grid' && entry.text && !problem)
      return `Tries ${counted(grid.length, 'value')}: ${listed(grid.map(String))}.`;
    const unset = entry.mode === 'default' && isNumberSpec(spec) && spec.default === null && spec.unset;
    return unset ? `Automatic: ${unset.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase())}.` : '';
  });
  const unsetLabel = $derived(spec.default === null ? 'Automatic' : String(spec.default));

  const set = (text: string) => (entry = { mode: text.trim() === '' ? 'default' : 'fixed', text });
</script>

<Field label={capitalised(spec.label)} help="{spec.help} {remark}" {problem}>
  {#snippet children(tie)}
    {#if spec.type === 'boolean'}
      <input {...tie} type="checkbox" bind:checked={() => value === 'true', (checked) => set(String(checked))} />
    {:else if spec.type === 'choice'}
      <select {...tie} bind:value={() => value, set}>
        {#each spec.choices as choice (choice.value)}<option value={choice.value}>{choice.label}</option>{/each}
      </select>
    {:else if tuning && isTunable(spec)}
      <select {...tie} bind:value={entry.mode}>
        <option value="default">{spec.default === null ? unsetLabel : `Default (${unsetLabel})`}</option>
        <option value="fixed">Fixed at</option>
        <option value="grid">Tune over</option>
      </select>
      {#if entry.mode !== 'default'}
        <input
          aria-label="{spec.label}, {entry.mode === 'grid' ? 'values to try' : 'value'}"
          aria-invalid={!!problem}
          placeholder={entry.mode === 'grid' ? 'a, b, c' : 'value'}
          bind:value={entry.text}
        />
      {/if}
    {:else}
      <input {...tie} placeholder={unsetLabel} bind:value={() => entry.text, set} />
    {/if}
  {/snippet}
</Field>
