<script lang="ts">
  import Icon, { type IconName } from '../ui/Icon.svelte';

  interface Props {
    icon: IconName;
    colour?: string;
    label: string;
    /** An item without it is an action. */
    detail?: string;
    current: boolean;
    onclick: () => void;
  }
  const { icon, colour, label, detail, current, onclick }: Props = $props();
  // Derived, so that only a change scrolls, and not every event.
  const shown = $derived(current);
</script>

<button
  class:action={!detail}
  aria-current={current}
  title={detail && label}
  {onclick}
  {@attach (button) => void (shown && button.scrollIntoView({ block: 'nearest' }))}
>
  <span class="row" style:color={colour}><Icon name={icon} /></span>
  <span class="grow">
    <span class="label">{label}</span>
    {#if detail}<span class="detail quiet clip">{detail}</span>{/if}
  </span>
</button>

<style>
  button {
    display: flex;
    width: 100%;
    margin-bottom: 2px;
    padding: 6px var(--s2);
    border: 0;
    text-align: left;
  }
  button[aria-current='true'] {
    background: var(--accent-soft);
  }
  .action {
    color: var(--accent);
  }
  .label {
    display: -webkit-box;
    overflow: hidden;
    line-height: 1.3;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
  .detail {
    display: block;
  }
</style>
