import { createServer, type Server } from 'node:http';
import { buffer } from 'node:stream/consumers';
import * as e from 'edn-codec';
import { methods, replies, type reply, type request, requests } from './protocol.js';

function invoke(call: e.Infer<typeof request>): e.Infer<typeof reply> {
  const { id } = call;
  if (call.method === 'add') {
    const sum = call.params.reduce((total, term) => total + term, 0n);
    return { id, result: e.encode(methods.add.result, sum), error: null };
  }
  if (call.params[1] === 0n) return { id, error: { code: 422, message: 'division by zero' } };
  return { id, result: e.encode(methods.divide.result, new e.Ratio(...call.params)), error: null };
}

function answer(body: Uint8Array): e.Infer<typeof replies> {
  const calls = e.decode(requests, body);
  if (calls._tag === 'Left') return { id: null, error: { code: 400, message: calls.left.message } };
  return Array.isArray(calls.right) ? calls.right.map(invoke) : invoke(calls.right);
}

export function rpcServer(): Server {
  return createServer((incoming, outgoing) => {
    outgoing.setHeader('content-type', 'application/edn');
    buffer(incoming).then(
      (body) => outgoing.end(e.encode(replies, answer(body))),
      () => outgoing.destroy(),
    );
  });
}
