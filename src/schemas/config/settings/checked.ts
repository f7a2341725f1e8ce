import P from 'parsimmon';

/**
 * Reads the rest of the string, and checks the value. `lack` says what was expected in its place, if anything.
 * That failure points at the value's start, whereas parsimmon's own `assert` points after it.
 */
export function checked<A>(parser: P.Parser<A>, lack: (value: A) => string | undefined): P.Parser<A> {
  return P.Parser((text, start) => {
    const result = parser.parse(text.slice(start));
    if (!result.status) return P.makeFailure(start + result.index.offset, result.expected);
    const expected = lack(result.value);
    return expected === undefined ? P.makeSuccess(text.length, result.value) : P.makeFailure(start, expected);
  });
}
