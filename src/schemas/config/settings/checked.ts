import P from 'parsimmon';

/**
 * Reads the rest of the string, and checks the value. `lack` says what was expected in its place, if anything.
 * That failure points at the value's start, whereas parsimmon's own `assert` points after it.
 */
export function checked<A>(parser: P.Parser<A>, lack: (value: A) => string | undefined): P.Parser<A> {
  const whole = parser.skip(P.eof);
  return P.Parser((text, start) => {
    const reply = whole._(text, start);
    const expected = reply.status ? lack(reply.value) : undefined;
    return expected === undefined ? reply : P.makeFailure(start, expected);
  });
}
