/** Seeded choices, the same on every platform. The generator is Mulberry32. */
export class Random {
  private state: number;

  constructor(seed: number) {
    // Folding in the high half keeps seeds such as `Date.now()` apart.
    this.state = seed ^ Math.imul(Math.floor(seed / 2 ** 32), 0x9e3779b1);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  /** An integer, both ends included. */
  between(min: number, max: number): number {
    return min + Math.floor(this.fraction() * (max - min + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<A>(choices: readonly A[]): A {
    return choices[this.between(0, choices.length - 1)];
  }
}
