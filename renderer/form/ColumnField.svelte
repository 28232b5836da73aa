<!-- Chooses one column by name, or none. -->
<script lang="ts">
  import Field from '../ui/Field.svelte';

  interface Props {
    label: string;
    help: string;
    /** What choosing no column means. */
    none: string;
    columns: string[];
    value: string | null;
  }
  let { label, help, none, columns, value = $bindable() }: Props = $props();
</script>

<Field {label} {help}>
  {#snippet children(tie)}
    <select {...tie} bind:value>
      <option value={null}>{none}</option>
      {#each columns as name, index (index)}<option value={name}>{name}</option>{/each}
    </select>
  {/snippet}
</Field>
