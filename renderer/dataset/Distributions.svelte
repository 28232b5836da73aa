<!-- A box for each sample: the quartiles and the median, with whiskers to the 5th and 95th percentiles. -->
<script lang="ts">
  import type { SvelteSet } from 'svelte/reactivity';
  import type { DatasetProfile, SampleProfile } from '../../core/api/data-calls.ts';
  import { counted, formatNumber } from '../../core/api/words.ts';

  interface Props {
    title: string;
    profile: DatasetProfile;
    colourOf: (sample: SampleProfile) => string;
    selected: SvelteSet<string>;
  }
  const { title, profile, colourOf, selected }: Props = $props();

  const [HEIGHT, PAD, AXIS] = [150, 8, 52];
  let width = $state(0);
  let pointed = $state.raw<SampleProfile>();

  const ticks = $derived.by(() => {
    const values = profile.shown.flatMap(({ percentiles }) => percentiles ?? []);
    const [low, high] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
    const rough = (high - low > 1e-9 * Math.abs(high) ? high - low : Math.abs(high) || 1) / 5;
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
    const first = Math.floor(low / step);
    return Array.from({ length: Math.max(2, Math.ceil(high / step) - first + 1) }, (_, k) => (first + k) * step);
  });
  const y = (value: number) =>
    HEIGHT - PAD - ((HEIGHT - 2 * PAD) * (value - ticks[0])) / (ticks[ticks.length - 1] - ticks[0]);
  const slot = $derived(Math.max(width - AXIS, 0) / profile.shown.length);
  const box = $derived(Math.min(0.7 * slot, 28));
  const short = (value: number) =>
    Math.abs(value) >= 1e6 || (value !== 0 && Math.abs(value) < 1e-4)
      ? Number(value.toPrecision(3)).toExponential()
      : formatNumber(value);

  const about = $derived.by(() => {
    const { variables, missing, constant } = profile;
    if (!pointed)
      return `${counted(variables, 'variable')}, ${counted(missing.cells, 'missing cell')}, ${counted(constant.count, 'constant', 'constant')}`;
    const middle = pointed.percentiles ? `median ${short(pointed.percentiles[2])}` : 'no values';
    return `${pointed.name}: ${middle}, ${counted(pointed.missing, 'missing cell')}`;
  });
</script>

<figure aria-label={title} bind:clientWidth={width}>
  <figcaption class="row"><strong>{title}</strong><span class="quiet clip grow">{about}</span></figcaption>
  <svg
    width="100%"
    height={HEIGHT}
    role="img"
    aria-label="The values of each sample"
    onpointerleave={() => (pointed = undefined)}
  >
    {#each ticks as tick, k (k)}
      <line class="rule" x1={AXIS} x2={width} y1={y(tick)} y2={y(tick)} />
      <text x={AXIS - 8} y={y(tick)}>{short(tick)}</text>
    {/each}
    {#each profile.shown as sample, k (sample.name)}
      {@const { name, percentiles } = sample}
      <!-- The grid's boxes do the same for the keyboard. -->
      <g
        role="presentation"
        class:selected={selected.has(name)}
        transform="translate({AXIS + (k + 0.5) * slot})"
        color={colourOf(sample)}
        onpointerenter={() => (pointed = sample)}
        onclick={() => selected.delete(name) || selected.add(name)}
      >
        <rect class="slot" x={-slot / 2} width={slot} height={HEIGHT} />
        {#if percentiles}
          {@const [low, lower, middle, upper, high] = percentiles.map(y)}
          <line y1={low} y2={high} />
          <rect x={-box / 2} y={upper} width={box} height={Math.max(lower - upper, 1)} />
          <line class="median" x1={-box / 2} x2={box / 2} y1={middle} y2={middle} />
        {/if}
      </g>
    {/each}
  </svg>
</figure>

<style>
  figure {
    min-width: 0;
  }
  figcaption {
    align-items: baseline;
  }
  svg {
    display: block;
    margin-top: var(--s1);
  }
  text {
    fill: var(--muted);
    font-size: 11px;
    text-anchor: end;
    dominant-baseline: central;
  }
  line {
    stroke: currentColor;
  }
  .rule {
    stroke: var(--line);
  }
  .median {
    stroke: var(--text);
    stroke-width: 1.5;
  }
  g {
    cursor: pointer;
  }
  rect {
    fill: color-mix(in srgb, currentColor 70%, var(--surface));
  }
  .slot {
    fill: transparent;
  }
  g:hover .slot,
  .selected .slot {
    fill: color-mix(in srgb, var(--text) 16%, transparent);
  }
</style>
