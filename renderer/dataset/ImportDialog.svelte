<!-- Reads a file again, with what the reader could not work out. Each field names the flag that messages mention. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { ImportOptions } from '../../core/api/dataset.ts';
  import { importData } from '../state/actions.ts';
  import { app, type Source } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';

  const CHOICES = [
    {
      key: 'samples',
      label: 'Samples are in',
      help: 'Gene tables often have a column for each sample.',
      values: ['rows', 'columns'],
    },
    {
      key: 'decimal',
      label: 'Decimal mark',
      help: 'Whether a half is written 0.5 or 0,5.',
      values: ['point', 'comma'],
    },
  ] as const;
  const LISTS = [
    { key: 'missing', label: 'Missing values', help: 'Further codes for a missing value, such as <LOD. (--missing)' },
    { key: 'labels', label: 'Label columns', help: 'Columns of numbers that describe the samples, such as dose.' },
    { key: 'ignore', label: 'Columns to leave out', help: 'These are not analysed. (--ignore)' },
  ] as const;

  const { source }: { source: Source } = $props();
  const options = $state<ImportOptions>(untrack(() => ({ ...source.options })));
  const typed = $state(Object.fromEntries(LISTS.map(({ key }) => [key, options[key]?.join('; ') ?? ''])));

  const itemsOf = (text: string) =>
    text
      .split(';')
      .map((item) => item.trim())
      .filter(Boolean);

  function read() {
    const lists = Object.fromEntries(LISTS.map(({ key }) => [key, itemsOf(typed[key])]));
    // An emptied number field gives null.
    void importData(source.file, { ...options, ...lists, n: options.n ?? undefined });
    app.dialog = null;
  }
</script>

<Dialog title="Import options for {source.file.name}" action="Read again" wide onsubmit={read}>
  {#each CHOICES as { key, label, help, values } (key)}
    <Field {label} help="{help} (--{key})">
      {#snippet children(tie)}
        <select
          {...tie}
          bind:value={() => options[key] ?? '', (value) => Object.assign(options, { [key]: value || undefined })}
        >
          <option value="">Automatic</option>
          {#each values as value (value)}<option {value}>{value}</option>{/each}
        </select>
      {/snippet}
    </Field>
  {/each}
  {#each LISTS as { key, label, help } (key)}
    <Field {label} {help}>
      {#snippet children(tie)}<input {...tie} placeholder="one; another" bind:value={typed[key]} />{/snippet}
    </Field>
  {/each}
  <Field label="Sample size" help="Only for a correlation matrix: the number of samples behind it. (--n)">
    {#snippet children(tie)}<input {...tie} type="number" min="2" bind:value={options.n} />{/snippet}
  </Field>
</Dialog>
