import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as e from 'edn-codec';
import { toMarkdown } from 'edn-codec/docs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { importCommented } from '../../../src/schemas/typedoc/import-commented.js';
import { root, scratchFolder } from '../../support/built.js';

const folder = scratchFolder();
const IMPORT = `import * as e from '${pathToFileURL(join(root, 'src/index.ts'))}';`;

const FILES = {
  'tsconfig.json': '{"compilerOptions": {"removeComments": true, "paths": {"@/*": ["./*"]}}}',
  'limits.cjs': 'module.exports = { /** No schema. */ most: 9 };',
  'shared.mjs': `${IMPORT}
    export const shared = { /** From *another* file. */ id: e.int() };`,
  'schema.ts': `${IMPORT}
    import { shared } from '@/shared.mjs';
    import limits from './limits.cjs';
    const count = e.int({ /** Not a field. */ max: limits.most });
    export const schema = e.mapOf({
      ...shared,
      /**
       * Ask ada@example.com, \`a @b c\` or {@link Other}:
       * - one
       * @see {@link https://example.com/a_b | the guide}
       * @default 3
       */
      count,
      /** @deprecated Use \`:count\`. */
      'old-count': count,
      /** Loses. */
      own: e.int().doc('*Wins*.').optional(),
      /** Loses too. */
      cast: (e.int().doc('Cast.') as e.Schema<number>), /** Of the line's own field. */
      after: e.int(),
      /** *First*, in \`a/**\\/b\`. */
      // eslint-disable-next-line
      stars: e.int(),
      /**
          No stars.

          **Bold**
       */
      bare: e.int(),
      // Not JSDoc.
      plain: e.mapOf({ /** Under a conversion. */ x: e.int() }).map(String),
    });`,
  'bare.ts': `${IMPORT} /** Not a field. */ export const schema = e.int();`,
};

test.before(() => {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(join(root, 'node_modules/typescript'), join(folder, 'node_modules/typescript'), 'junction');
});

test('the comments of fields become their descriptions', async () => {
  const { exports, comments } = (await importCommented(join(folder, 'schema.ts')))!;
  assert.equal(
    toMarkdown(exports.schema as e.Decoder<unknown>, { comments }).match(/(?<=^\| `:.*\| )[^|]*(?= \|$)/gm),
    [
      'From *another* file.',
      'Ask [ada@example.com](mailto:ada@example.com), `a @b c` or `Other`:<ul><li>one</li></ul>See [the guide](https://example.com/a_b)',
      '**Deprecated:** Use `:count`.',
      '\\*Wins\\*.',
      'Cast.',
      '',
      '*First*, in `a/**/b`.',
      'No stars.<br>**Bold**',
      '',
      'Under a conversion.',
    ],
  );
});

test('a module without such comments, or a project without TypeScript, is left to Node', async () => {
  assert.is(await importCommented(join(folder, 'bare.ts')), undefined);
  assert.is(await importCommented(join(tmpdir(), 'schema.ts')), undefined);
});

test.run();
