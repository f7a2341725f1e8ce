import { Forms } from '../scan/forms.js';
import { Kind } from '../scan/kind.js';

export const DEFAULT_WIDTH = 80;

/** A scalar up to this long looks lost on a line of its own. */
const SHORT = 12;

function untagged(forms: Forms, form: number): number {
  while (forms.kind(form) === Kind.Tag) form++;
  return form;
}

/** Whether it is like `[#env PORT 80]`: a sequence of a scalar, tagged or not, and a short one. */
function isPair(forms: Forms, form: number): boolean {
  const second = untagged(forms, form + 1) + 1;
  return (
    (forms.kind(form) & Kind.Sequence) > 0 &&
    forms.next(second - 1) === second &&
    forms.next(form) === second + 1 &&
    forms.source(second).length <= SHORT
  );
}

/** Whether it is like `#env PORT` or `["text"]`, which have no place to break. */
function isUnbreakable(forms: Forms, form: number): boolean {
  const last = forms.next(form) - 1;
  while (form < last && forms.next(form + 1) > last) form++;
  return form === last;
}

/** Whether a map's value, such as `#or [#env A #env B 1]`, reads better whole under its key than broken up. */
export function readsAsOne(forms: Forms, value: number): boolean {
  const form = untagged(forms, value);
  const last = forms.next(form) - 1;
  let part = form + 1;
  while (part < last) part = forms.next(part);
  // Or else a tagged sequence whose last item, of several, is a scalar.
  return (
    isPair(forms, form) || ((forms.kind(form) & Kind.Sequence) > 0 && form > value && part === last && last > form + 1)
  );
}

/**
 * Breaks up one line of valid EDN, an element or a key with its value, where it runs past the width. Only the spaces
 * between forms change, and nothing within a `verbatim` text. The line starts at `column`, which `margin` leads to from
 * the end of another line, and has `trailing` characters after it.
 */
export function layOut(
  text: string,
  width = DEFAULT_WIDTH,
  verbatim?: ReadonlySet<string>,
  column = 0,
  trailing = 0,
  margin = '\n',
): string {
  const forms = new Forms(text);
  let output = '';
  let copied = 0;
  /** An offset less this is a column of the line being laid out. */
  let origin = -column;

  const isAtom = (form: number): boolean | undefined =>
    forms.next(form) === form + 1 || verbatim?.has(forms.source(form));

  /** `closers` is the room that what follows the form needs. */
  const breakUp = (form: number, closers: number): void => {
    const kind = form ? forms.kind(form) : Kind.Map;
    const stop = forms.next(form);
    const indent = forms.start(form + 1) - origin;
    // The form before a tag's operand is the tag.
    const staysWhole =
      kind & Kind.Prefix ||
      (isPair(forms, form) &&
        ((forms.kind(form - 1) | forms.kind(form + 1)) & Kind.Tag || forms.end(form + 1) - origin > width));
    let fills = kind !== Kind.Map;
    for (let part = form + 1; fills && part < stop; part = forms.next(part)) fills = !!isAtom(part);

    for (let part = form + 1, elements = 0, gap = Infinity; part < stop; part = forms.next(part)) {
      const start = forms.start(part);
      const end = forms.end(part);
      const comma = Number(text[end] === ',');
      const reach = forms.next(part) < stop ? end + comma : forms.end(form) + closers;
      const fits = reach - origin <= width;
      const wraps =
        kind === Kind.Map && elements % 2
          ? !fits &&
            !isAtom(part) &&
            (indent + reach - start <= width
              ? readsAsOne(forms, part) || gap - origin > width / 3
              : gap - origin > width / 3 && !isUnbreakable(forms, part) && !isPair(forms, untagged(forms, part)))
          : !(fills && fits);
      if (wraps && gap < start && !staysWhole) {
        output += text.slice(copied, gap) + margin + ' '.repeat(indent - column);
        copied = start;
        origin = start - indent;
      }
      if (reach - origin > width && !isAtom(part)) breakUp(part, reach - end);
      gap = end + comma;
      if (forms.kind(part) !== Kind.Discard) elements++;
    }
  };

  breakUp(0, trailing);
  return output + text.slice(copied);
}
