// Text, names and constants.
import { alternatives, type Any } from '../../../combinators/core/codec.js';
import { inst, uuid } from '../../../combinators/scalars/built-in-tags.js';
import { int } from '../../../combinators/scalars/numbers.js';
import { boolean, char, enumOf, keyword, literal, nil, string, symbol } from '../../../combinators/scalars/scalars.js';
import { any } from '../../../combinators/scalars/untyped.js';
import { messageOf } from '../../../edn/errors/error.js';
import { print } from '../../../edn/read-print.js';
import { equals } from '../../../edn/values/equality.js';
import { type EdnValue, Keyword, Name } from '../../../edn/values/values.js';
import { groupBy } from '../../groups.js';
import { instanceOf } from '../instances.js';
import { checked } from '../source/checks.js';
import { bracketed, call as callCode, quote } from '../source/code.js';
import { valueCode } from '../source/values.js';
import { type Call, isRegex, taking, type Translate, type Translation } from './forms.js';
import { shown, union } from './logic.js';
import { boundsOf } from './numbers.js';
import { toRegExp } from './patterns.js';

const NAMES = { keyword, symbol, char, uuid };

/** A check of a name's text, whether it decodes to that or to an instance. */
function withText(schema: Any, message: string, test: (text: string) => boolean, code: (text: string) => string): Any {
  const isInstance = schema.node.kind === 'instance';
  const parameter = isInstance ? '{ text }' : 'text';
  return checked(schema, {
    message,
    test: (value: string | Name) => test(typeof value === 'string' ? value : value.text),
    code: () => `(${parameter}) => ${code('text')}`,
  });
}

function name(sort: keyof typeof NAMES, narrow: (schema: Any, call: Call) => Any = (schema) => schema): Translate {
  return taking(0, (call, translation) =>
    translation.either(
      call.form.id,
      () => narrow(NAMES[sort](), call),
      () => narrow(instanceOf(sort), call),
    ),
  );
}

const QUALIFIED = /.\/./;

function qualified(schema: Any, { type, properties }: Call): Any {
  const wanted = type === ':qualified-keyword' ? properties.get(':namespace')?.value : undefined;
  const namespace = wanted instanceof Name ? wanted.name : wanted;
  if (typeof namespace !== 'string') {
    return withText(
      schema,
      'must have a namespace',
      (text) => QUALIFIED.test(text),
      (text) => `${QUALIFIED}.test(${text})`,
    );
  }
  const start = `${namespace}/`;
  const code = (text: string): string => `${text}.startsWith(${quote(start)})`;
  return withText(schema, `must have the namespace ${namespace}`, (text) => text.startsWith(start), code);
}

function simple(schema: Any): Any {
  return withText(
    schema,
    'must have no namespace',
    (text) => !QUALIFIED.test(text),
    (text) => `!${QUALIFIED}.test(${text})`,
  );
}

/** Any element that is among these, or with `among` false any other. */
function byEquality(values: readonly EdnValue[], among: boolean): Any {
  const tests = values.map((value) => [among ? '' : '!', callCode('e.equals', 'value', valueCode(value))]);
  return checked(any(), {
    message: `must ${among ? '' : 'not '}be ${alternatives(values.map((value) => print(value)))}`,
    test: (value: EdnValue) => values.some((other) => equals(value, other)) === among,
    code: () => ['(value) => ', tests.map((test, index) => [index === 0 ? '' : among ? ' || ' : ' && ', test])],
  });
}

function namesAmong(id: string, values: readonly Name[], translation: Translation): Any {
  const sort = values[0] instanceof Keyword ? 'keyword' : 'symbol';
  const texts = [...new Set(values.map(({ text }) => text))];
  const exact = (): Any =>
    checked(instanceOf(sort), {
      message: `must be ${alternatives(values.map(String))}`,
      test: ({ text }: Name) => texts.includes(text),
      code: () => ['({ text }) => ', bracketed('[]', texts.map(quote)), '.includes(text)'],
    });
  return translation.either(`${id} ${sort}`, () => enumOf(texts, { values: sort }), exact);
}

function sortOfConstant(value: EdnValue): string {
  if (value instanceof Name) return value instanceof Keyword ? 'keyword' : 'symbol';
  return value === null ? 'nil' : /^(string|number|boolean)$/.test(typeof value) ? typeof value : 'other';
}

/** Exactly these values. */
export function constants(id: string, values: readonly EdnValue[], translation: Translation): Any {
  const scalar = (value: string | number | boolean): Any =>
    typeof value === 'number' && Number.isSafeInteger(value)
      ? translation.either(
          `${id} ${value}`,
          () => literal(value),
          () => int({ min: value, max: value }),
        )
      : literal(value);
  const options = [...groupBy(values, sortOfConstant)].flatMap(([sort, group]): Any | Any[] => {
    if (sort === 'keyword' || sort === 'symbol') return namesAmong(id, group as Name[], translation);
    if (sort === 'string' && group.length > 1) return enumOf([...new Set(group as string[])], { values: 'string' });
    if (sort === 'other') return byEquality(group, true);
    return sort === 'nil' ? nil() : (group as (string | number | boolean)[]).map(scalar);
  });
  return union(options, translation);
}

/** `[:= nil]` and `[:= {}]` look like a call with properties and no child. */
function operandOf(translate: (value: EdnValue, call: Call, translation: Translation) => Any): Translate {
  return (call, translation) => {
    const { value } = call.form;
    if (Array.isArray(value) && value.length === 2) return translate(value[1], call, translation);
    return taking(1, () => translate(call.children[0].value, call, translation))(call, translation);
  };
}

const pattern = taking(1, ({ children: [form] }, translation) => {
  const source = isRegex(form.value) ? form.value.value : form.value;
  if (typeof source !== 'string') return translation.refuse(form, `expected a pattern, found ${shown(form)}`);
  try {
    return string({ pattern: toRegExp(source) });
  } catch (thrown) {
    return translation.refuse(form, `this pattern can't be carried over: ${messageOf(thrown).split(': ').at(-1)}`);
  }
});

export const SCALARS: Record<string, Translate> = {
  ':any': taking(0, () => any()),
  ':some': taking(0, () =>
    checked(any(), {
      message: 'must not be nil',
      test: (value) => value !== null,
      code: () => '(value) => value !== null',
    }),
  ),
  ':nil': taking(0, nil),
  ':boolean': taking(0, boolean),
  'inst?': taking(0, inst),
  ':string': taking(0, (call, translation) => {
    const { min, max } = boundsOf(call, translation);
    return string({ minLength: min, maxLength: max });
  }),
  ':re': pattern,
  ':keyword': name('keyword'),
  ':symbol': name('symbol'),
  ':uuid': name('uuid'),
  'char?': name('char'),
  ':qualified-keyword': name('keyword', qualified),
  ':qualified-symbol': name('symbol', qualified),
  'simple-keyword?': name('keyword', simple),
  'simple-symbol?': name('symbol', simple),
  ':=': operandOf((value, { form }, translation) => constants(form.id, [value], translation)),
  ':not=': operandOf((value) => byEquality([value], false)),
  ':enum': ({ form, children }, translation) =>
    children.length === 0
      ? translation.refuse(form, ':enum takes at least one value')
      : constants(
          form.id,
          children.map(({ value }) => value),
          translation,
        ),
};
