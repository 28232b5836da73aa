<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';

  /** `gist` says what is inside while it is closed. */
  let {
    title,
    gist,
    open = $bindable(false),
    children,
  }: { title: string; gist: string; open?: boolean; children: Snippet } = $props();
</script>

<details class="card" bind:open>
  <summary class="row">
    <Icon name={open ? 'down' : 'right'} />
    <strong>{title}</strong>
    <span class="quiet clip grow">{gist}</span>
  </summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  details {
    padding: 0;
  }
  summary {
    padding: var(--s3) var(--s4);
    border-radius: var(--radius-l);
    cursor: pointer;
  }
  div {
    padding: var(--s1) var(--s4) var(--s4);
  }
</style>
