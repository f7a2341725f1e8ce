import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { packedProject } from '../support/packed.js';

const SETTINGS = `
import * as e from 'edn-codec';
import { port } from 'edn-codec/config';

/** What the server reads as it starts. */
export const settings = e.mapOf({
  port: port().default(8080).env('PORT').doc('Where it listens.'),
  token: e.string().default('hunter2').secret(),
});
`;

test('the plugin documents a schema in a project that installed the package', () => {
  const project = packedProject('typedoc', 'typescript');
  try {
    project.write('src/settings.ts', SETTINGS);
    project.write('tsconfig.json', JSON.stringify({ compilerOptions: { module: 'nodenext', strict: true } }));
    project.write('typedoc.json', JSON.stringify({ entryPoints: ['src/settings.ts'], plugin: ['edn-codec/typedoc'] }));
    project.run('npx', '--no', '--', 'typedoc', '--treatWarningsAsErrors');
    const page = project.read('docs/variables/settings.html');
    for (const text of ['What the server reads', '<code>:port</code>', '1 to 65535', '<code>PORT</code>', 'listens.']) {
      assert.match(page, text);
    }
    assert.not.match(page, 'hunter2');
  } finally {
    project.remove();
  }
});

test.run();
