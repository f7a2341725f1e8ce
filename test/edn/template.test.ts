import * as e from 'edn-codec';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { seeded, strings } from '../support/arbitraries.js';
import { issuesFrom } from '../support/issues.js';
import { table } from '../support/table.js';

const { edn } = e;
const x = 'x';

table('writes', (text: string) => text, [
  [edn`[:find ?e :where [?e :name ${'A "B"'}]]`, '[:find ?e :where [?e :name "A \\"B\\""]]'],
  [edn`{[${1}] ${{ a: [null, ':b'] }} ${new e.Keyword('c')} #inst ${'2030'}}`, '{[1] {:a [nil ":b"]} :c #inst "2030"}'],
  [edn`[\a "b\n" "\`\${" ${x}] ; why`, '[\\a "b\\n" "`${" "x"] ; why'],
  [edn`[#_ 1 ${x} ^:a ${[2]}]`, '[#_ 1 "x" ^:a [2]]'],
]);

test('a hole that is not one whole element is refused, whatever its value', () => {
  const misplaced = [
    () => edn`["a ${x}"]`,
    () => edn`[1 #_ ${x}]`,
    () => edn`[#_ #_ 1 ${x}]`,
    () => edn`[#_ [${x}]]`,
    () => edn`[1] ; ${x}`,
    () => edn`:${1}`,
    () => edn`[a${1}]`,
    () => edn`[${1}${2}]`,
    () => edn`[${1}.5]`,
    () => edn`^${x} []`,
    () => edn`#: ${new e.EdnSymbol('a')} {}`,
    () => edn`## ${new e.EdnSymbol('Inf')}`,
    () => edn`#${new e.EdnSymbol('a')} 1`,
  ];
  for (const fill of misplaced) assert.match(issuesFrom(fill)[0], /^1:\d+ syntax /, String(fill));
  assert.match(issuesFrom(() => edn`[#${x} 1]`)[0], '1:3 syntax a ${…} must be one whole element');
  assert.match(issuesFrom(() => edn`[1x ${x}]`)[0], '1x is not a valid number');
  assert.match(issuesFrom(misplaced[0])[0], '1:5 syntax a ${…} must be one whole element');
});

test('the whole text is checked', () => {
  assert.match(issuesFrom(() => edn`[${1}`)[0], 'is never closed');
  assert.match(issuesFrom(() => edn`{${1} 2 ${1} 3}`)[0], 'duplicate key 1');
  assert.match(issuesFrom(() => edn`[${undefined}]`)[0], 'found undefined');
  assert.throws(() => edn('[1]' as never), /edn is a template tag/);
});

test("a user's string stays that string", () => {
  fc.assert(
    fc.property(strings, (text) => assert.equal(e.read(edn`["a"${text}"b" ${text}]`), ['a', text, 'b', text])),
    seeded(300),
  );
});

test.run();
