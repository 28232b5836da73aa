// What the window may load and do: its own pages, and nothing else.
import type { Session, WebContents, WebPreferences } from 'electron';
import { type Page, SAFETY_HEADERS } from '../core/cli/serve/pages.ts';

export const SCHEME = 'loadstone';
export const HOME = `${SCHEME}://app/`;

export const WEB_PREFERENCES: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
};

export function guardSession(session: Session, pages: Map<string, Page>): void {
  session.protocol.handle(SCHEME, ({ url }) => {
    const page = url.startsWith(HOME) && pages.get(url.slice(HOME.length));
    if (!page) return new Response(null, { status: 404 });
    return new Response(page.body, { headers: { ...SAFETY_HEADERS, 'Content-Type': page.type } });
  });
  session.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !url.startsWith(HOME) }));
  session.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  session.setPermissionCheckHandler(() => false);
  // The spell checker would download dictionaries.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
}

export function guardContents(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-frame-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}
