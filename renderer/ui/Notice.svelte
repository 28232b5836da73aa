<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';

  interface Props {
    tone: 'info' | 'caution' | 'danger';
    title: string;
    messages: string[];
    /** Buttons at the end. */
    children?: Snippet;
  }
  const { tone, title, messages, children }: Props = $props();
</script>

<div class="notice {tone}" role={tone === 'danger' ? 'alert' : 'note'}>
  <span class="mark"><Icon name={tone === 'info' ? 'info' : 'warning'} size={18} /></span>
  <div class="grow">
    <strong>{title}</strong>
    {#if messages.length === 1}
      <p>{messages[0]}</p>
    {:else}
      <ul>
        {#each messages as message, index (index)}<li>{message}</li>{/each}
      </ul>
    {/if}
  </div>
  {@render children?.()}
</div>

<style>
  .notice {
    --tone: var(--accent);
    display: flex;
    align-items: start;
    gap: var(--s3);
    padding: var(--s3) var(--s4);
    border-radius: var(--radius-l);
    background: var(--accent-soft);
  }
  .caution {
    --tone: var(--caution);
    background: var(--caution-soft);
  }
  .danger {
    --tone: var(--danger);
    background: var(--danger-soft);
  }
  .mark {
    display: flex;
    padding-top: 1px;
  }
  .mark,
  strong {
    color: var(--tone);
  }
</style>
