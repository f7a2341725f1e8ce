// Runs every code block of the README and the pages under docs. DOCS_PAGE picks one page.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import * as e from 'edn-codec';
import { buildSync } from 'esbuild';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { installInto, scratchFolder } from './support/built.js';
import { complaintsAbout, programOf, root } from './support/compile.js';
import { anchorsOf, type Block, blocksOf, commandsOf, fileOf, moduleOf, proseOf } from './support/pages.js';

// Inside the project, so that the examples find its dependencies.
mkdirSync(join(root, 'build'), { recursive: true });
const scratch = scratchFolder(join(root, 'build'));
const main = join(installInto(scratch), 'dist/cli/main.js');
// With these, 'edn-codec' is the installed package.
writeFileSync(join(scratch, 'package.json'), '{"type": "module"}');
writeFileSync(join(scratch, 'tsconfig.json'), '{}');
writeFileSync(join(scratch, 'edn-codec'), `#!/bin/sh\nexec "${process.execPath}" "${main}" "$@"\n`, { mode: 0o755 });
const env = { PATH: scratch + delimiter + process.env.PATH };
const { scripts } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith('.md') && name.includes(process.env.DOCS_PAGE ?? ''))
  .map((name) => {
    const markdown = readFileSync(join(root, name), 'utf8');
    const blocks = blocksOf(markdown);
    const folder = join(scratch, name);
    const files = blocks.filter(fileOf).map((block) => [join(folder, fileOf(block) as string), block.code]);
    for (const [file, text] of [...files, [join(folder, 'page.ts'), moduleOf(blocks)]]) {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text);
    }
    const modules = [join(folder, 'page.ts'), ...files.map(([file]) => file).filter((file) => file.endsWith('.ts'))];
    return { name, markdown, blocks, folder, modules };
  });

const program = programOf(pages.flatMap(({ modules }) => modules));

async function check(block: Block, cwd: string) {
  const { language, code } = block;
  if (language === 'ts' || fileOf(block) || block.flags.includes('output')) return;
  if (language === 'edn') return void e.readAll(code);
  if (language === 'json') return void JSON.parse(code);
  if (language === 'cirru') return void (await import('edn-codec/cirru')).parseCirru(code);
  if (language === 'sh') {
    for (const line of code.trim().split('\n')) assert.match(line, /^(\w+=\S+ )*np[mx] /);
    for (const [, script] of code.matchAll(/npm run (\S+)/g)) assert.ok(script in scripts, `no script ${script}`);
    return;
  }
  assert.is(language, 'console', `nothing checks a block of "${language}"`);
  for (const { command, output } of commandsOf(block)) {
    const { stdout } = spawnSync('sh', ['-c', `exec 2>&1; ${command}`], { cwd, env, encoding: 'utf8' });
    assert.fixture(stdout.trimEnd(), output.trimEnd(), command);
  }
}

for (const { name, markdown, blocks, folder, modules } of pages) {
  test(`the examples of ${name} compile, and do what it says`, async () => {
    assert.equal(
      modules.flatMap((file) => complaintsAbout(program, file)),
      [],
    );
    const outfile = join(folder, 'page.js');
    buildSync({ entryPoints: [modules[0]], outfile, bundle: true, packages: 'external', format: 'esm' });
    const { status, stderr } = spawnSync(process.execPath, [outfile], { cwd: folder, env });
    assert.is(status, 0, String(stderr));
    for (const block of blocks) await check(block, folder);
  });

  test(`the links of ${name} lead somewhere`, () => {
    const targets = [
      ...proseOf(markdown)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)/g),
    ];
    const leads = (file: string, anchor: string) =>
      existsSync(file) && (anchor === '' || anchorsOf(readFileSync(file, 'utf8')).includes(anchor));
    assert.equal(
      targets
        .filter(([, file, anchor]) => !leads(file ? join(root, dirname(name), file) : join(root, name), anchor))
        .map(([link]) => link),
      [],
    );
  });
}

test.run();
