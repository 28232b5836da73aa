import type { BrowserWindow } from 'electron';
import { EVENT_CHANNEL, type ShellEvent } from '../core/api/bridge.ts';

/** Carries events to the page, which is not always there to listen: not before it has loaded, nor after a crash. */
export class PageLink {
  private window: BrowserWindow | null = null;
  private readonly waiting: ShellEvent[] = [];

  /** For news that a page which starts later will ask for by itself. */
  tell(event: ShellEvent): void {
    if (this.window && !this.window.isDestroyed()) this.window.webContents.send(EVENT_CHANNEL, event);
  }

  /** For what the user asked, which must not be lost. */
  send(event: ShellEvent): void {
    if (this.window) this.tell(event);
    else this.waiting.push(event);
  }

  connect(window: BrowserWindow): void {
    this.window = window;
    for (const event of this.waiting.splice(0)) this.tell(event);
  }

  disconnect(): void {
    this.window = null;
  }
}
