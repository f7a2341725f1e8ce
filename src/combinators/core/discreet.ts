// The wording that depends on whether a value is secret. Any other message is safe, as it only quotes `shown`.
import { type IssueCode, messageOf } from '../../edn/errors/error.js';
import type { Say } from '../../edn/scan/cursor.js';
import type { Refused, Writer } from '../../edn/write/writer.js';

/** Words what is derived from the value, such as a suggestion; for a secret, `instead` speaks. */
export function unlessSecret(say: Say, instead: Say): Say {
  return (shown, scene) => (scene.secret ? instead : say)(shown, scene);
}

/** Adds advice, such as a suggestion, unless the value is secret. */
export function advising(say: Say, advise?: (shown: string) => string): Say {
  return (shown, scene) => say(shown, scene) + (advise && !scene.secret ? advise(shown) : '');
}

/** What a user's function throws may quote the value. */
export function thrownMessage(thrown: unknown, secret: boolean): string {
  return secret ? 'the value was refused; the reason is hidden, as it may quote a secret' : messageOf(thrown);
}

export function sayThrown(thrown: unknown, lead = ''): Say {
  return (_, { secret }) => lead + thrownMessage(thrown, secret);
}

export function refuseThrown(writer: Writer, code: IssueCode, value: unknown, thrown: unknown): Refused {
  return writer.refuse(code, value, (_, secret) => thrownMessage(thrown, secret));
}
