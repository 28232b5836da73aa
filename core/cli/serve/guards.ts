import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { InputError } from '../../api/errors.ts';

export class Refusal extends InputError {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Any port will do, since a tunnel to a machine with no display may change it. */
const LOOPBACK = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

/**
 * Refuses a request that did not come from our own page, and returns what follows the token in its address.
 * The token is the first part of the path. A cookie would also be sent to every other port of this computer.
 */
export function admit(
  { headers, url = '' }: IncomingMessage,
  token: string,
): { route: string; query: URLSearchParams } {
  if (!LOOPBACK.test(headers.host ?? '')) throw new Refusal(403, 'Loadstone answers only at 127.0.0.1.');
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) {
    throw new Refusal(403, 'Loadstone answers only its own page.');
  }
  const prefix = `/${token}/`;
  const [given, wanted] = [Buffer.from(url.slice(0, prefix.length)), Buffer.from(prefix)];
  if (given.length !== wanted.length || !timingSafeEqual(given, wanted)) {
    throw new Refusal(403, 'Use the whole address that Loadstone printed. It is new at every start.');
  }
  const [route, ...query] = url.slice(prefix.length).split('?');
  return { route, query: new URLSearchParams(query.join('?')) };
}

/** The body in pieces, whether or not the request says how long it is. */
export async function* limitedBody(request: IncomingMessage, limit: number): AsyncGenerator<Buffer> {
  const tooLarge = new Refusal(
    413,
    `That is more than the ${Math.ceil(limit / 2 ** 20)} MB that Loadstone takes here.`,
  );
  if (Number(request.headers['content-length']) > limit) throw tooLarge;
  let size = 0;
  // The socket must outlive a refusal, to carry it.
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > limit) throw tooLarge;
    yield chunk;
  }
}
