import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type { WorkbenchPort } from '../../api/calls.ts';
import { InputError, type Reply, toFailure } from '../../api/errors.ts';
import { admit, limitedBody, Refusal } from './guards.ts';
import { type Page, SAFETY_HEADERS } from './pages.ts';
import { type Download, Transfers } from './transfers.ts';

/** In bytes. */
const LIMITS = { call: 8 * 2 ** 20, upload: 8 * 2 ** 30 };

export interface RunningServer {
  /** With the token. */
  address: string;
  close(): Promise<void>;
}

function sendReply(response: ServerResponse, reply: Reply<unknown>, status = 200): void {
  // A refusal may answer anyone, and its stack names folders of this computer.
  const sent =
    reply.ok || reply.failure.kind === 'fault' ? reply : { ...reply, failure: { ...reply.failure, stack: undefined } };
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(sent));
}

function sendEvents(response: ServerResponse, workbench: WorkbenchPort): void {
  response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
  response.on(
    'close',
    workbench.subscribe((event) => response.write(`data: ${JSON.stringify(event)}\n\n`)),
  );
}

async function sendDownload(response: ServerResponse, download: Download | undefined): Promise<void> {
  if (!download) throw new Refusal(404, 'That file is no longer there. Export it again.');
  const name = encodeURIComponent(download.name).replace(/['()*]/g, '_');
  response.writeHead(200, {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
  });
  await pipeline(download.file.createReadStream(), response);
}

function sendError(request: IncomingMessage, response: ServerResponse, error: unknown): void {
  if (response.headersSent) return void response.destroy();
  const status = error instanceof Refusal ? error.status : error instanceof InputError ? 400 : 500;
  const failure = toFailure(error);
  response.setHeader('Connection', 'close');
  if (request.method === 'POST') sendReply(response, { ok: false, failure }, status);
  else response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(failure.message);
}

async function readJson(request: IncomingMessage, limit: number): Promise<unknown> {
  return json(limitedBody(request, limit)).catch((error: unknown) => {
    throw error instanceof SyntaxError ? new InputError('The body of a call must be JSON.') : error;
  });
}

/** Gives the Workbench and the built interface to a browser on this computer. Port 0 takes a free one. */
export async function startServer(
  workbench: WorkbenchPort,
  pages: Map<string, Page>,
  port = 0,
  limits = LIMITS,
): Promise<RunningServer> {
  const token = randomBytes(16).toString('hex');
  const transfers = new Transfers(workbench);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { route, query } = admit(request, token);
    const [first, ...others] = route.split('/');
    const rest = others.join('/');
    switch (`${request.method} ${first}`) {
      case 'POST api': {
        const args = await readJson(request, limits.call);
        const reply = await workbench.handle(rest, args);
        await transfers.observe(rest, args, reply);
        return sendReply(response, reply);
      }
      case 'POST upload': {
        const [name, batch, body] = [query.get('name') ?? '', query.get('batch'), limitedBody(request, limits.upload)];
        const value = await (batch === null ? transfers.upload(name, body) : transfers.uploadInto(batch, name, body));
        return sendReply(response, { ok: true, value });
      }
      case 'GET events':
        return sendEvents(response, workbench);
      case 'GET download':
        return sendDownload(response, await transfers.download(rest));
    }
    const page = request.method === 'GET' && pages.get(route);
    if (!page) throw new Refusal(404, 'There is no such page.');
    response.writeHead(200, { 'Content-Type': page.type }).end(page.body);
  }

  // A large upload may take longer than the five minutes that Node allows a request.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    response.setHeaders(new Map(Object.entries(SAFETY_HEADERS)));
    answer(request, response).catch((error: unknown) => sendError(request, response, error));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE' && error.code !== 'EACCES') throw error;
    throw new InputError(`Port ${port} is in use or reserved. Name another with --port, or leave it out.`);
  });

  const bound = server.address() as AddressInfo;
  return {
    address: `http://${bound.address}:${bound.port}/${token}/`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
      await transfers.cleanUp();
    },
  };
}
