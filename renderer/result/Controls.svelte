<!-- What the reader can change in a drawing. -->
<script lang="ts">
  import type { Control } from '../../core/figures/figure.ts';

  const { controls, onchoose }: { controls: Control[]; onchoose(name: string, value: string): void } = $props();
</script>

{#each controls as { name, label, value, options } (name)}
  <label class="row quiet">
    {label}
    <select bind:value={() => value, (chosen) => onchoose(name, chosen)}>
      {#each options as option (option.value)}<option value={option.value}>{option.label}</option>{/each}
    </select>
  </label>
{/each}

<style>
  label {
    gap: var(--s1);
    white-space: nowrap;
  }
  select {
    max-width: 220px;
    min-height: 28px;
    padding: 0 var(--s1);
    color: var(--text);
  }
</style>
