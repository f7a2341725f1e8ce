const INSTANT =
  /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d)(?::(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?)?)?)?(?:Z|([+-])(\d\d):(\d\d))?$/i;

const enum Milliseconds {
  Minute = 60_000,
  Day = 86_400_000,
}

/** `Date.UTC` takes the years 0 to 99 for 1900 to 1999, so it is asked about the calendar's next cycle. */
const enum Cycle {
  Years = 400,
  Days = 146_097,
}

function field(digits: string | undefined, name: string, min: number, max: number): number {
  const value = digits === undefined ? min : Number(digits);
  if (value < min || value > max) throw new RangeError(`its ${name} must be from ${min} to ${max}`);
  return value;
}

/** An instant that keeps what a `Date` drops: its offset from UTC, and nanoseconds. */
export class Timestamp {
  /** Whole seconds since 1970 began in UTC. */
  readonly epochSeconds: number;
  /** Nanoseconds within the second. */
  readonly nanoseconds: number;
  /** Minutes east of UTC. */
  readonly offsetMinutes: number;

  /** Takes the text of an `#inst`, and throws a `RangeError` that says what is wrong with any other. */
  constructor(text: string) {
    const parts = INSTANT.exec(text);
    if (parts === null) throw new RangeError('it must look like "2030-01-31T12:00:00Z"');
    const year = Number(parts[1]) + Cycle.Years;
    const month = field(parts[2], 'month', 1, 12);
    const monthStart = Date.UTC(year, month - 1);
    const day = field(parts[3], 'day', 1, (Date.UTC(year, month) - monthStart) / Milliseconds.Day);
    const minute = field(parts[5], 'minute', 0, 59);
    const minutes = field(parts[4], 'hour', 0, 23) * 60 + minute;
    const second = field(parts[6], 'second', 0, minute === 59 ? 60 : 59);
    const offset = field(parts[9], 'offset hour', 0, 23) * 60 + field(parts[10], 'offset minute', 0, 59);
    const offsetMinutes = parts[8] === '-' ? 0 - offset : offset;
    const dayStart = monthStart + (day - 1 - Cycle.Days) * Milliseconds.Day;
    this.epochSeconds = (dayStart + (minutes - offsetMinutes) * Milliseconds.Minute) / 1000 + second;
    const fraction = parts[7]?.slice(0, 9) ?? '';
    this.nanoseconds = Number(fraction) * 10 ** (9 - fraction.length);
    this.offsetMinutes = offsetMinutes;
  }

  /** The instant, cut to milliseconds. */
  toDate(): Date {
    return new Date(this.epochSeconds * 1000 + Math.floor(this.nanoseconds / 1e6));
  }

  /** RFC 3339 text, with the offset and every digit. */
  toString(): string {
    const { epochSeconds, nanoseconds, offsetMinutes } = this;
    const local = new Date(epochSeconds * 1000 + offsetMinutes * Milliseconds.Minute).toISOString().slice(0, -4);
    const fraction = String(nanoseconds)
      .padStart(9, '0')
      .replace(/(000){1,2}$/, '');
    const offset = new Date(Math.abs(offsetMinutes) * Milliseconds.Minute).toISOString().slice(11, 16);
    return local + fraction + (offsetMinutes === 0 ? 'Z' : (offsetMinutes < 0 ? '-' : '+') + offset);
  }

  /** The same text as `toString`. */
  toJSON(): string {
    return this.toString();
  }
}
