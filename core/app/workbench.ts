import path from 'node:path';
import type { AnalysisSummary } from '../api/analysis.ts';
import { isProjectFile, PROJECT_EXTENSION } from '../api/bridge.ts';
import {
  CALL_SCHEMAS,
  type CallArguments,
  type CallInput,
  type CallName,
  type CallResults,
  type FileHandle,
  type WorkbenchEvent,
  type WorkbenchPort,
  type WorkbenchState,
} from '../api/calls.ts';
import type { DatasetSummary } from '../api/dataset.ts';
import { InputError, type Reply, toReply } from '../api/errors.ts';
import { datasetWindow } from '../data/describe.ts';
import { Project } from '../store/project.ts';
import type { Imported, ReadRequest } from '../workers/jobs.ts';
import { Pool } from '../workers/pool.ts';
import { catalogue } from './catalogue.ts';
import { QUITTING } from './compute.ts';
import { DataDesk } from './data-desk.ts';
import type { Bench, Handlers } from './desk.ts';
import { exampleRequest } from './examples.ts';
import { exploreDesk } from './explore-desk.ts';
import { exportDesk } from './export-desk.ts';
import { type Folders, freePath, userFolders } from './folders.ts';
import { Grants } from './grants.ts';
import { projectDesk } from './project-desk.ts';
import { AnalysisQueue } from './queue.ts';
import { recentProjects, rememberProject } from './recent.ts';
import { recipeFor } from './replay.ts';
import { saveClusters } from './save-clusters.ts';
import type { WorkbenchOptions } from './thread-messages.ts';
import { defaultName, earlyWarnings, finished, predictionRecipe, storedWork } from './work.ts';

interface Session {
  project: Project;
  queue: AnalysisQueue;
}

/** How often to look whether another program has changed the file. */
const WATCH_MILLISECONDS = 1500;

/** For work that nobody waits for. The next call will say what is wrong with the file. */
function unlessOutOfReach(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

/** Implements the API over one open project. */
export class Workbench implements WorkbenchPort {
  readonly projectsFolder: string;
  private readonly folders: Folders;
  private readonly pool: Pool;
  private readonly grants: Grants;
  private readonly listeners = new Set<(event: WorkbenchEvent) => void>();
  private session: Session | null = null;
  private readonly watch = setInterval(
    () => unlessOutOfReach(() => this.session?.project.poll() && this.announce()),
    WATCH_MILLISECONDS,
  ).unref();

  constructor({ threads, home }: WorkbenchOptions = {}, grants = new Grants()) {
    this.grants = grants;
    this.folders = userFolders(home);
    this.projectsFolder = this.folders.projects;
    this.pool = new Pool(threads);
  }

  private readonly bench: Bench = {
    pool: () => this.pool,
    project: () => this.open().project,
    queue: () => this.open().queue,
    grant: (file) => this.grant(file),
    pathOf: (id) => this.pathOf(id),
    add: (imported) => this.add(imported),
    emit: (event) => this.emit(event),
    submit: (args) => this.submit(args),
    announce: () => this.announce(),
    changed: (analysis) => this.changed(analysis),
  };

  private readonly desk = new DataDesk(this.bench);

  private readonly handlers: Handlers = {
    ...this.desk.handlers,
    ...exploreDesk(this.bench),
    ...exportDesk(this.bench),
    ...projectDesk(this.bench),
    catalogue: () => catalogue(this.pool.threads),
    state: () => this.state(),
    createProject: ({ name, file }) => this.switchTo(Project.create(this.newPath(name ?? 'Untitled', file))),
    saveAs: ({ name, file }) => {
      const { project } = this.open();
      project.saveAs(this.newPath(name ?? project.name, file));
      rememberProject(this.folders, project.path);
      this.announce();
      return this.state();
    },
    openProject: ({ file }) => {
      const chosen = this.pathOf(file);
      return chosen === this.session?.project.path ? this.state() : this.switchTo(new Project(chosen));
    },
    closeProject: () => this.switchTo(null),
    importData: ({ file, annotations, options }) =>
      this.import({ file: this.pathOf(file), annotations: annotations.map((id) => this.pathOf(id)), options }),
    openExample: ({ example }) => this.import(exampleRequest(example)),
    datasetWindow: ({ dataset, samples, variables }) =>
      datasetWindow(this.open().project.dataset(dataset), samples, variables),
    submit: (args) => this.submit(args),
    check: ({ recipe }) => ({ warnings: earlyWarnings(storedWork(this.open().project, recipe)) }),
    predict: ({ analysis, datasets }) =>
      this.submit({ recipe: predictionRecipe(finished(this.open().project, analysis), datasets) }),
    replay: (args) => this.replay(args),
    saveClusters: ({ analysis, name }) => {
      const saved = saveClusters(this.open().project, analysis, name);
      this.announce();
      return saved;
    },
    cancel: ({ analysis }) => {
      this.open().queue.cancel(analysis);
      return null;
    },
  };

  async call<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<CallResults[Name]> {
    const parsed = CALL_SCHEMAS[name].safeParse(input);
    if (parsed.success) return this.handlers[name](parsed.data as CallArguments<Name>);
    const [{ path: place, message }] = parsed.error.issues;
    throw new InputError(`The request is not valid at ${[name, ...place.map(String)].join('.')}. ${message}.`);
  }

  handle(name: unknown, args: unknown): Promise<Reply<unknown>> {
    return toReply(() => {
      if (typeof name !== 'string' || !Object.hasOwn(CALL_SCHEMAS, name))
        throw new InputError('There is no such call.');
      return this.call(name as CallName, args as CallInput<CallName>);
    });
  }

  subscribe(listener: (event: WorkbenchEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  grant(file: string): FileHandle {
    return this.grants.grant(file);
  }

  pathOf(id: string): string {
    return this.grants.pathOf(id);
  }

  async close(): Promise<void> {
    this.listeners.clear();
    await this.desk.close();
    clearInterval(this.watch);
    await this.switchTo(null, QUITTING);
    await this.pool.close();
  }

  private open(): Session {
    if (!this.session) throw new InputError('No project is open. Open one, or open a table to start one.');
    return this.session;
  }

  private state(): WorkbenchState {
    const recent = recentProjects(this.folders).map((each) => ({
      ...each,
      name: path.parse(each.path).name,
      file: this.grant(each.path),
    }));
    if (!this.session) return { project: null, recent };
    const { project, queue } = this.session;
    const summary = project.summary();
    return { project: { ...summary, analyses: summary.analyses.map((analysis) => queue.current(analysis)) }, recent };
  }

  private emit(event: WorkbenchEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  private announce(): void {
    unlessOutOfReach(() => this.emit({ type: 'state', state: this.state() }));
  }

  private changed(id: number): AnalysisSummary {
    this.announce();
    const found = this.open()
      .project.analyses()
      .find((analysis) => analysis.id === id);
    if (!found) throw new InputError(`The project has no analysis ${id}.`);
    return found;
  }

  private newPath(name: string, file?: string): string {
    const chosen = file === undefined ? freePath(this.projectsFolder, name, PROJECT_EXTENSION) : this.pathOf(file);
    return isProjectFile(chosen) ? chosen : chosen + PROJECT_EXTENSION;
  }

  /** The new project is open before the old one closes, so a failure to open changes nothing. */
  private async switchTo(project: Project | null, reason?: symbol): Promise<WorkbenchState> {
    try {
      project?.summary();
    } catch (error) {
      project?.close();
      throw error;
    }
    const previous = this.session;
    this.session = project && {
      project,
      queue: new AnalysisQueue(project, this.pool, {
        changed: () => this.announce(),
        progress: (analysis, progress) =>
          this.session?.project === project && this.emit({ type: 'progress', analysis, progress }),
      }),
    };
    if (project) {
      project.holdsUnsaved = true;
      rememberProject(this.folders, project.path);
    }
    if (previous) {
      await previous.queue.stop(reason);
      unlessOutOfReach(() => previous.project.eraseRemoved());
      previous.project.close();
    }
    this.announce();
    return this.state();
  }

  private async import(request: ReadRequest): Promise<DatasetSummary> {
    return this.add(await this.pool.run('read', request));
  }

  private async add(imported: Imported): Promise<DatasetSummary> {
    const name = imported.dataset.name.replace(/(\.\w{1,6})?(\.gz)?$/i, '');
    if (!this.session) await this.switchTo(Project.create(this.newPath(name)));
    const summary = this.open().project.addDataset(imported);
    this.announce();
    return summary;
  }

  private replay({ analysis, datasets }: CallArguments<'replay'>): AnalysisSummary {
    const { project } = this.open();
    const stored = finished(project, analysis);
    if (datasets)
      return this.submit({
        recipe: recipeFor(
          stored,
          datasets,
          datasets.map((id) => project.dataset(id)),
        ),
      });
    if (stored.kind === 'prediction') throw new InputError('To repeat a prediction, apply its model again.');
    return this.submit({
      recipe: { ...stored.recipe, origin: { kind: 'replay', analysis } },
      name: `Replay of ${stored.name}`,
    });
  }

  private submit({ recipe, name }: CallArguments<'submit'>): AnalysisSummary {
    const { project, queue } = this.open();
    const work = storedWork(project, recipe);
    const id = project.addAnalysis(name?.trim() || defaultName(work), work.recipe);
    queue.add(id, work);
    return this.changed(id);
  }
}
