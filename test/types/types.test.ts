import { join } from 'node:path';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { complaintsAbout, programOf } from '../support/compile.js';

const fixture = join(import.meta.dirname, 'schemas.fixture.ts');
const program = programOf([fixture]);

test('every combinator infers its type, and misuse does not compile', () => {
  assert.equal(complaintsAbout(program, fixture), []);
});

test('an editor shows a decoded map as a plain object type', () => {
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(fixture) as ts.SourceFile;
  const alias = source.statements.filter(ts.isTypeAliasDeclaration).find(({ name }) => name.text === 'User');
  assert.is(
    checker.typeToString(checker.getTypeAtLocation(alias as ts.Node)),
    '{ id: number; age: number | null; role: string; name?: string | undefined; }',
  );
});

test.run();
