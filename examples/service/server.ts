import { createHash, timingSafeEqual } from 'node:crypto';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { Config } from './schema.js';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

async function answer({ server, api }: Config, request: IncomingMessage): Promise<[status: number, body: string]> {
  if (request.method === 'GET' && request.url === '/') return [200, api.greeting];
  if (request.method !== 'POST' || request.url !== '/echo') return [404, `see ${api.publicUrl.href}`];
  if (!timingSafeEqual(digest(request.headers.authorization ?? ''), digest(`Bearer ${api.token}`))) {
    return [401, 'a bearer token is needed'];
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= server.maxBodySize) chunks.push(chunk);
  }
  return size > server.maxBodySize ? [413, 'the body is too large'] : [200, Buffer.concat(chunks).toString()];
}

/** Greets at `GET /`, and echoes a body at `POST /echo` for those who have the token. */
export function createService(config: Config): Server {
  return createServer({ requestTimeout: config.server.requestTimeout }, (request, response) => {
    if (config.logLevel === 'debug') console.log(request.method, request.url);
    answer(config, request).then(
      ([status, body]) => response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${body}\n`),
      () => response.destroy(),
    );
  });
}
