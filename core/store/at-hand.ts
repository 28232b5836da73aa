import type { Database } from 'better-sqlite3';
import type { Recipe } from '../api/recipe.ts';
import { checksumOf } from '../data/checksum.ts';
import type { Dataset } from '../data/dataset.ts';
import { describeDataset } from '../data/describe.ts';
import { insertAnalysis } from './analyses.ts';
import { insertDataset } from './datasets.ts';

type Table = 'datasets' | 'analyses';

/** The part of a project that is in memory anyway, and so outlives a drive that is pulled out. */
export class AtHand {
  /** Datasets never change, so one that is still in memory need not be read again. */
  private readonly datasets = new Map<number, WeakRef<Dataset>>();
  /** Analyses under way, which keep their datasets alive. */
  private readonly underWay = new Map<number, { name: string; recipe: Recipe; datasets: unknown[] }>();
  private readonly lastIds = { datasets: 0, analyses: 0 };

  dataset(id: number, load: () => Dataset): Dataset {
    const dataset = this.datasets.get(id)?.deref() ?? load();
    this.datasets.set(id, new WeakRef(dataset));
    return dataset;
  }

  begin(id: number, name: string, recipe: Recipe): void {
    const datasets = recipe.data.map(({ dataset }) => this.datasets.get(dataset)?.deref());
    this.underWay.set(id, { name, recipe, datasets });
  }

  end(id: number): void {
    this.underWay.delete(id);
  }

  running(): Iterable<number> {
    return this.underWay.keys();
  }

  /** An id that the interface has seen must not come to mean something else. */
  noteIds(lists: Record<Table, { id: number }[]>): void {
    for (const table of ['datasets', 'analyses'] as const)
      this.lastIds[table] = Math.max(this.lastIds[table], lists[table].at(-1)?.id ?? 0);
  }

  /** Puts it all into an empty project, under the same ids. */
  salvage(db: Database): void {
    for (const [id, reference] of this.datasets) {
      const dataset = reference.deref();
      if (dataset) insertDataset(db, dataset, describeDataset(dataset), checksumOf(dataset), id);
    }
    for (const [id, { name, recipe, datasets }] of this.underWay)
      if (datasets.every(Boolean)) insertAnalysis(db, name, recipe, id);
    for (const [table, last] of Object.entries(this.lastIds)) {
      db.prepare('DELETE FROM sqlite_sequence WHERE name = ?').run(table);
      db.prepare('INSERT INTO sqlite_sequence VALUES (?, ?)').run(table, BigInt(last));
    }
  }
}
