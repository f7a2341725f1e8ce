import * as e from 'edn-codec';

type Rule = { all: Rule[] } | string;

const rule: e.Schema<Rule> = e
  .lazy('Rule', () => e.oneOf(e.mapOf({ all: e.vectorOf(rule, { min: 1 }) }), e.keyword()))
  .doc('Who may do it.');

const bucket = e.mapOf({ name: e.string({ pattern: /^[a-z]{3,20}$/ }) }).named('Bucket');

/** A little of everything that a reference has to explain. */
export const deployment = e
  .mapOf(
    {
      port: e.int({ min: 1, max: 65_535 }).default(8080).env('PORT').doc('Where it listens.'),
      tls: e.mapOf({ cert: e.string().doc('A PEM file.'), ciphers: e.setOf(e.keyword()).optional() }).optional(),
      password: e.string({ minLength: 12 }).default('hunter2hunter2').secret(),
      oldName: e.string().optional().deprecated('Use :owner.'),
      owner: e.tagged({ 'my/uid': e.int(), 'my/email': e.string().example('ada@example.com') }).nullable(),
      storage: e.variant('type', { disk: e.mapOf({ path: e.string() }).doc('On this machine.'), s3: bucket }),
      access: rule.optional(),
      weights: e.recordOf(e.keyword(), e.double({ min: 0, max: 1 })).default({}),
      window: e.mapOf({ from: e.int(), to: e.int() }).refine(({ from, to }) => from < to, 'must be after :from', 'to'),
    },
    { keys: 'kebab' },
  )
  .named('Deployment')
  .doc('One running service.');

/** Text that every output format would take for its own syntax. */
export const HOSTILE =
  '</script><img src=x onerror="document.title=1"> *a* _b_ `c` [d](e) | \\| &amp; ~~f~~ $g$ "] --> {@link h}';

export const hostile = e
  .mapOf({
    first: e.string().key(e.print(HOSTILE)).default(HOSTILE).doc(HOSTILE).env(HOSTILE).deprecated(HOSTILE),
    second: e.mapOf({ a: e.int().refine(() => true, HOSTILE) }).named(HOSTILE),
    third: e.string().example('```\n# x').doc('line\n} :injected 1\r{\u001b[31m'),
  })
  .doc(`# ${HOSTILE}\n\n- item\n\n1. item\n\n    code\n\n---`);

export const markup: e.Schema<unknown> = e.lazy('Markup', () =>
  e.oneOf(
    e.string(),
    e.seqOf({
      tag: e.keyword().example('div').doc('The name of the element.'),
      attributes: e.recordOf(e.keyword(), e.string()).optional(),
      children: e.inline(e.vectorOf(markup)),
    }),
  ),
);

const action = e.variant('f', { read: e.mapOf({}), write: e.mapOf({ value: e.int() }) });

export const operation = e
  .variant(
    'type',
    { invoke: action, ok: action },
    { default: 'invoke', otherwise: e.mapOf({ name: e.keyword().key(':type') }) },
  )
  .named('Operation');
