/**
 * A Rolldown plugin. It turns the core chunk's function declarations into constant arrows. A declaration may be assigned
 * to, so V8 checks at each call that it is still the same function, and a user's minifier has to leave it as long as it is.
 */
export function constFunctions() {
  return {
    name: 'const-functions',
    renderChunk(code, { name }) {
      if (name !== 'core') return null;
      let result = '';
      let copied = 0;
      for (const { type, id, generator, async, body, start, end } of this.parse(code).body) {
        if (type !== 'FunctionDeclaration' || generator || async || usesThis(body)) continue;
        const parameters = code.slice(id.end, body.start);
        result += `${code.slice(copied, start)}const ${id.name} = ${parameters}=> ${code.slice(body.start, end)};`;
        copied = end;
      }
      // Only the first line of each function changes, so the source map holds.
      return { code: result + code.slice(copied), map: null };
    },
  };
}

/** Whether a function's body uses what an arrow lacks. */
function usesThis(node) {
  if (typeof node !== 'object' || node === null || /^Function/.test(node.type)) return false;
  return node.type === 'ThisExpression' || node.name === 'arguments' || Object.values(node).some(usesThis);
}
