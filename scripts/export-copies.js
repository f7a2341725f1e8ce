/**
 * A Rolldown plugin. V8 folds a module's own constants and functions into optimised code, but not those that it
 * exports. So the core chunk exports a copy of each, unless it is a variable, or one of the main entry's functions,
 * which no hot loop calls.
 */
export function exportCopies() {
  return {
    name: 'export-copies',
    renderChunk(code, { name }, _, { chunks }) {
      if (name !== 'core') return null;
      const { body } = this.parse(code);
      const list = body.at(-1);
      if (list.type !== 'ExportNamedDeclaration' || list.declaration) this.error('the chunk must end with its exports');
      const variables = body.flatMap(({ kind, declarations }) => (kind === 'let' ? declarations : []));
      const verbs = chunks['index.js']?.exports.filter((each) => /^[a-z]/.test(each)) ?? [];
      const copied = list.specifiers.filter(
        ({ local, exported }) => !variables.some(({ id }) => id.name === local.name) && !verbs.includes(exported.name),
      );
      const copies = copied.map(({ local }) => `const $${local.name} = ${local.name};`);
      const names = list.specifiers.map(
        (each) => `${copied.includes(each) ? '$' : ''}${each.local.name} as ${each.exported.name}`,
      );
      // Only the last statement changes, so the source map holds.
      return { code: `${code.slice(0, list.start)}${copies.join('\n')}\nexport { ${names.join(', ')} };\n`, map: null };
    },
  };
}
