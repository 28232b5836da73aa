// What the window may load and do: its own pages, and nothing else.
import type { Session, WebContents, WebPreferences } from 'electron';
import { type Page, SAFETY_HEADERS } from '../core/cli/serve/pages.ts';
import type { ElectronApi } from './api.ts';

const SCHEME = 'loadstone';
export const HOME = `${SCHEME}://app/`;

export const WEB_PREFERENCES: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
};

/** For what Chromium does outside any page: no address resolves, and it does not look for a proxy. */
export const OFFLINE_SWITCHES = { 'host-resolver-rules': 'MAP * ~NOTFOUND', 'no-proxy-server': undefined };

/** Electron allows this only before it is ready. */
export function guardApp({ app, protocol }: ElectronApi): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  for (const [name, value] of Object.entries(OFFLINE_SWITCHES)) {
    if (value === undefined) app.commandLine.appendSwitch(name);
    else app.commandLine.appendSwitch(name, value);
  }
  // An AppImage passes this switch on a system that forbids the sandbox, where insisting would end the program.
  if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox();
  // The spell checker starts to download its dictionaries as soon as a session exists.
  app.on('session-created', (session) => {
    session.setSpellCheckerEnabled(false);
    session.setSpellCheckerLanguages([]);
  });
  app.on('web-contents-created', (_event, contents) => guardContents(contents));
}

export function guardSession(session: Session, pages: Map<string, Page>): void {
  session.protocol.handle(SCHEME, ({ url }) => {
    const page = url.startsWith(HOME) && pages.get(url.slice(HOME.length));
    if (!page) return new Response(null, { status: 404 });
    return new Response(page.body, { headers: { ...SAFETY_HEADERS, 'Content-Type': page.type } });
  });
  session.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !url.startsWith(HOME) }));
  session.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  session.setPermissionCheckHandler(() => false);
  session.on('will-download', (event) => event.preventDefault());
}

function guardContents(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-frame-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  // WebRTC passes neither the policy nor the request filter.
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}
