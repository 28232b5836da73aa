<!-- The settings that an export and a single figure share. Each is shown only for the formats that use it. -->
<script lang="ts">
  import { DEFAULT_DPI, FIGURE_LIMITS } from '../../core/api/export-calls.ts';
  import { settings } from './export-settings.svelte.ts';

  const FIELDS = [
    { name: 'width', label: 'Figure width (mm)', empty: '183', step: 'any' },
    { name: 'height', label: 'Height (mm)', empty: 'To suit', step: 'any' },
    { name: 'dpi', label: 'Resolution (dpi)', empty: String(DEFAULT_DPI), step: 1 },
  ] as const;

  const { formats }: { formats: string[] } = $props();
  const uses = (...some: string[]) => some.some((format) => formats.includes(format));
</script>

{#if uses('svg', 'png')}
  <div class="sizes">
    {#each FIELDS.filter(({ name }) => name !== 'dpi' || uses('png')) as { name, label, empty, step } (name)}
      {@const [min, max] = FIGURE_LIMITS[name]}
      <label>{label}<input type="number" {min} {max} {step} placeholder={empty} bind:value={settings[name]} /></label>
    {/each}
    <p class="quiet">One column of a journal is about 89 mm wide, and two are 183 mm.</p>
  </div>
{/if}
{#if uses('csv', 'figure-data', 'pdf')}
  <div class="others">
    {#if uses('csv', 'figure-data')}
      <label class="row">
        <input type="checkbox" bind:checked={settings.decimalComma} />
        <span>Decimal comma in CSV <span class="quiet">0,25 and semicolons</span></span>
      </label>
    {/if}
    {#if uses('pdf')}
      <label class="row">
        Paper
        <select bind:value={settings.paper}>
          <option value="a4">A4</option><option value="letter">US Letter</option>
        </select>
      </label>
    {/if}
  </div>
{/if}

<style>
  .sizes {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--s1) var(--s3);
  }
  .sizes label {
    display: grid;
    gap: var(--s1);
  }
  p {
    grid-column: 1 / -1;
  }
  .others {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: var(--s4);
    min-height: var(--control);
  }
  .row {
    gap: var(--s3);
  }
</style>
