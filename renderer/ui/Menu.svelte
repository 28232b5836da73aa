<!-- A button that opens a list of further actions. -->
<script lang="ts" module>
  import type { IconName } from './Icon.svelte';

  export interface MenuItem {
    icon: IconName;
    label: string;
    hint: string;
    run: () => unknown;
  }
</script>

<script lang="ts">
  import { arrowKeys } from './arrow-keys.ts';
  import Icon from './Icon.svelte';

  const { label, items }: { label: string; items: MenuItem[] } = $props();
  const id = $props.id();
  let opener: HTMLElement;
  let list: HTMLElement;

  function place() {
    const { bottom, right } = opener.getBoundingClientRect();
    list.style.inset = `${bottom + 4}px ${document.documentElement.clientWidth - right}px auto auto`;
  }

  function choose({ run }: MenuItem) {
    list.hidePopover();
    run();
  }
</script>

<button popovertarget={id} bind:this={opener}>{label}<Icon name="down" size={14} /></button>
<div
  {id}
  popover
  role="group"
  aria-label={label}
  class="card"
  bind:this={list}
  onbeforetoggle={place}
  {@attach arrowKeys}
>
  {#each items as item, k (item.label)}
    <!-- svelte-ignore a11y_autofocus -->
    <button class="plain" autofocus={k === 0} onclick={() => choose(item)}>
      <Icon name={item.icon} />
      <span class="grow">{item.label} <span class="quiet">{item.hint}</span></span>
    </button>
  {/each}
</div>

<style>
  div {
    width: 330px;
    padding: var(--s1);
    color: inherit;
    box-shadow: var(--shadow);
  }
  div button.plain {
    display: flex;
    gap: var(--s3);
    width: 100%;
    padding: 6px var(--s3);
    text-align: left;
    outline-offset: -2px;
  }
  .quiet {
    display: block;
  }
</style>
