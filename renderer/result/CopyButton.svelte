<script lang="ts">
  import type { Table } from '../../core/api/result.ts';
  import { copyTable } from './clipboard.ts';

  const { label, table }: { label: string; table(): Table } = $props();
  let text = $state('Copy');

  export function copy() {
    text = copyTable(table()) ? 'Copied' : 'Not copied';
    setTimeout(() => (text = 'Copy'), 2000);
  }
</script>

<button title="{label}, to paste into a spreadsheet" onclick={copy}>
  <span aria-live="polite">{text}</span>
</button>

<style>
  button {
    min-width: 76px;
  }
</style>
