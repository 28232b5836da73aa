<!-- The way out when the reader took the samples for the variables. -->
<script lang="ts">
  import type { FileHandle } from '../../core/api/calls.ts';
  import { importData } from '../state/actions.ts';

  const { file }: { file: FileHandle } = $props();
</script>

<span class="quiet">Read again with samples in</span>
{#each ['rows', 'columns'] as const as samples (samples)}
  <button aria-label="Read again with samples in {samples}" onclick={() => importData(file, { samples })}>
    {samples}
  </button>
{/each}
