import * as e from 'edn-codec';
import { byteSize, duration, port, url } from 'edn-codec/config';

const kebab = { keys: 'kebab' } as const;

const server = e.mapOf(
  {
    host: e.string().default('127.0.0.1').doc('The address to listen on.'),
    port: port().env('PORT').doc('The port to listen on.'),
    requestTimeout: duration().default(30_000).doc('How long a client may take to send its request.'),
    maxBodySize: byteSize().default(1e6).doc('A larger request body is refused.'),
  },
  kebab,
);

const api = e.mapOf(
  {
    publicUrl: url().doc('Where clients reach the service.'),
    greeting: e.string({ minLength: 1 }).example('Hello').doc('What GET / answers.'),
    token: e.string({ minLength: 8 }).secret().doc('The bearer token that POST /echo asks for.'),
  },
  kebab,
);

export const configSchema = e
  .mapOf(
    {
      server: server.doc('The HTTP listener.'),
      api: api.doc('What the service answers, and to whom.'),
      logLevel: e
        .enumOf('debug', 'info', 'warn')
        .default('info')
        .env('LOG_LEVEL')
        .doc('The level :debug logs each request.'),
    },
    kebab,
  )
  .named('Config')
  .doc('The settings of the example HTTP service.');

/** The settings, once they are loaded. */
export type Config = e.Infer<typeof configSchema>;
