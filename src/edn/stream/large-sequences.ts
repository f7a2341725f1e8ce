import { type Frame, Framer } from './framer.js';
import type { Limits } from '../scan/options.js';

/** A top-level element; or of a large vector or list, its opener, an item, or (at its opener again) its end. */
export interface Part extends Frame {
  readonly role: 'element' | 'open' | 'item' | 'close';
}

/** From this many characters on, a top-level vector or list is not held whole. */
export const LARGE = 2 ** 18;

/** Frames top-level elements, and takes a vector or list item by item once it turns out to be large. */
export class Unfolder {
  private framer: Framer;
  /** The opener of the collection being unfolded. */
  private opener: Frame | undefined;
  private offset = 0;
  private sinceLastFrame = 0;

  constructor(
    private readonly limits: Required<Limits>,
    private readonly unfolds: boolean,
  ) {
    this.framer = new Framer(limits, false);
  }

  push(text: string): Part[] {
    this.offset += text.length;
    return this.opener ? this.pushItems(text, this.opener) : this.pushElements(text);
  }

  /** Takes the end of the input, or a `problem` with the bytes that came next. */
  end(problem?: string): Part[] {
    const frames = this.framer.end(problem);
    return this.opener ? [...parts(frames, 'item'), { ...this.opener, role: 'close' }] : parts(frames, 'element');
  }

  private pushElements(text: string): Part[] {
    const frames = this.framer.push(text);
    this.sinceLastFrame = frames.length > 0 ? 0 : this.sinceLastFrame + text.length;
    const large = this.unfolds && this.sinceLastFrame > LARGE && this.framer.unfinished;
    if (!large) return parts(frames, 'element');
    // Whatever it is, it is not looked at again.
    this.sinceLastFrame = -Infinity;
    if (!/^[[(]/.test(large.text)) return [];
    this.opener = { text: large.text[0], origin: large.origin };
    this.framer = new Framer(this.limits, true, large.origin);
    return [{ ...this.opener, role: 'open' }, ...this.pushItems(large.text, this.opener)];
  }

  private pushItems(text: string, opener: Frame): Part[] {
    const frames = this.framer.push(text).filter(({ shell }) => !shell);
    const next = frames.at(-1);
    if (next?.problem?.code !== 'trailing') return parts(frames, 'item');
    // What the framer takes for trailing text is the start of the next top-level element.
    const unread = this.offset - (next.origin.offset + next.text.length);
    this.opener = undefined;
    this.sinceLastFrame = 0;
    this.framer = new Framer(this.limits, false, next.origin);
    return [
      ...parts(frames.slice(0, -1), 'item'),
      { ...opener, role: 'close' },
      ...this.pushElements(next.text + text.slice(text.length - unread)),
    ];
  }
}

function parts(frames: readonly Frame[], role: Part['role']): Part[] {
  return frames.map(({ text, origin, broken, problem }) => ({ text, origin, broken, problem, role }));
}
