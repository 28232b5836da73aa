import type { Bridge } from '../../core/api/bridge.ts';
import type { CallInput, CallName, CallResults } from '../../core/api/calls.ts';
import { unwrap } from '../../core/api/errors.ts';
import { browserHost } from './browser.ts';
import { desktopHost } from './desktop.ts';

const bridge = (window as { loadstone?: Bridge }).loadstone;

export const host = bridge ? desktopHost(bridge) : browserHost;

export async function call<Name extends CallName>(name: Name, args: CallInput<Name>): Promise<CallResults[Name]> {
  // Svelte's state is made of proxies, which cannot cross Electron's bridge. As JSON, both hosts get the same.
  return unwrap(await host.call(name, JSON.parse(JSON.stringify(args)))) as CallResults[Name];
}
