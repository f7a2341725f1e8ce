import { request as httpRequest } from 'node:http';
import { buffer } from 'node:stream/consumers';
import * as e from 'edn-codec';
import { type Method, methods, type Params, reply, request, type Result } from './protocol.js';

export function post(url: string, body: string): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const options = { method: 'POST', agent: false, headers: { 'content-type': 'application/edn' } };
    httpRequest(url, options, (response) => resolve(buffer(response)))
      .on('error', reject)
      .end(body);
  });
}

let lastId = 0;

export async function call<M extends Method>(url: string, method: M, params: Params<M>): Promise<Result<M>> {
  const body = e.encode(request, { method, params, id: ++lastId } as e.Infer<typeof request>);
  const { result = 'nil', error } = e.decodeOrThrow(reply, await post(url, body));
  if (error) throw new Error(`${error.code}: ${error.message}`);
  return e.decodeOrThrow<Result<Method>>(methods[method].result, result);
}
