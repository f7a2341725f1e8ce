/** The scanner's token kinds. They are bit flags, so that a schema can say which ones it may start with. */
export const enum Kind {
  None = 0,
  Nil = 1 << 0,
  Boolean = 1 << 1,
  Integer = 1 << 2,
  /** An integer with an `N`, or beyond 2^53. */
  BigInteger = 1 << 3,
  Float = 1 << 4,
  Decimal = 1 << 5,
  Ratio = 1 << 6,
  String = 1 << 7,
  Char = 1 << 8,
  Keyword = 1 << 9,
  Symbol = 1 << 10,
  Tag = 1 << 11,
  List = 1 << 12,
  Vector = 1 << 13,
  Map = 1 << 14,
  Set = 1 << 15,
  Close = 1 << 16,
  Discard = 1 << 17,
  Metadata = 1 << 18,
  /** A malformed token, whose fault is already noted. */
  Invalid = 1 << 19,
  End = 1 << 20,

  Whole = Integer | BigInteger,
  Number = Whole | Float | Decimal | Ratio,
  Sequence = List | Vector,
  Collection = Sequence | Map | Set,
  Prefix = Tag | Discard | Metadata,
  Element = (1 << 16) - 1,
}

/** "a map", "a vector" and so on, for a token that opens a collection. */
export function collectionName(kind: Kind): string {
  return kind === Kind.Map ? 'a map' : kind === Kind.Set ? 'a set' : kind === Kind.List ? 'a list' : 'a vector';
}
