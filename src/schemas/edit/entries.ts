import { headEnd } from '../../edn/scan/forms.js';
import { Kind } from '../../edn/scan/kind.js';
import { linesOf } from '../../edn/write/lines.js';
import type { Draft } from './draft.js';
import type { Gap, Remarks } from './gaps.js';

/** A new entry, in compact text; or one that moves, as it was written. */
export interface Addition {
  readonly key?: string;
  readonly value: string;
  /** Set for an entry that moves. */
  remarks?: Remarks;
}

/** The entries of a collection as they are written: items, or keys with their values. A discard counts as one. */
export class Entries {
  /** The first and the last form of each. */
  readonly firsts: number[] = [];
  readonly lasts: number[] = [];
  /** The numbers of those that are no discard. */
  readonly live: number[] = [];
  readonly isMap: boolean;

  constructor(
    readonly draft: Draft,
    readonly collection: number,
  ) {
    const { forms } = draft;
    this.isMap = forms.kind(collection) === Kind.Map;
    for (let part = collection + 1, stop = forms.next(collection); part < stop; part = forms.next(part)) {
      const isLive = forms.kind(part) !== Kind.Discard;
      if (isLive) this.live.push(this.firsts.length);
      this.firsts.push(part);
      if (isLive && this.isMap) {
        do part = forms.next(part);
        while (forms.kind(part) === Kind.Discard);
      }
      this.lasts.push(part);
    }
  }

  get count(): number {
    return this.firsts.length;
  }

  /** After the last entry, it gives the closer's place. */
  start(entry: number): number {
    const { forms } = this.draft;
    return entry < this.count ? forms.start(this.firsts[entry]) : forms.end(this.collection) - 1;
  }

  /** Before the first entry, it gives the opener's end. */
  end(entry: number): number {
    const { forms } = this.draft;
    return entry < 0 ? headEnd(forms, this.collection) : forms.end(this.lasts[entry]);
  }

  gapBefore(entry: number): Gap {
    const gap = this.draft.gap(this.end(entry - 1), this.start(entry));
    return gap.length === 0 || gap === ' ' ? [gap] : linesOf(gap);
  }

  hasCommaBefore(entry: number): boolean {
    return /^[ \t]*,/.test(this.draft.text.slice(this.end(entry - 1), this.start(entry)));
  }

  startsLine(entry: number): boolean {
    return this.draft.lines.start(this.start(entry)) > this.end(entry - 1);
  }
}
