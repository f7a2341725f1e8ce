// A Sharetribe transaction process: the states, transitions and emails of a marketplace.
import * as e from 'edn-codec';

/** When something happens. Each form is a map of one `:fn/…` key. */
export type Time =
  | { timepoint: [string, ...string[]] }
  | { plus: [Time, ...Period[]] }
  | { minus: [Time, ...Period[]] }
  | { min: Time[] }
  | { ignoreIfPast: [Time] };

const fn = { namespace: 'fn', keys: 'kebab' } as const;

const isoPeriod = e
  .string({ pattern: /^P(?=.)(\d+Y)?(\d+M)?(\d+W)?(\d+D)?(T(?=.)(\d+H)?(\d+M)?(\d+S)?)?$/ })
  .example('P7D');

const period = e
  .mapOf({ period: e.tupleOf(isoPeriod).doc('An ISO 8601 period.') }, fn)
  .named('Period')
  .doc('A length of time.');

/** A length of time. */
export type Period = e.Infer<typeof period>;

const timepoint = e
  .tupleOf(e.keyword())
  .rest(e.keyword())
  .doc('An event, then its state or transition where it needs one.')
  .example(['time/first-entered-state', 'state/accepted']);

const time: e.Schema<Time> = e
  .lazy('Time', () =>
    e.oneOf(
      e.mapOf({ timepoint }, fn),
      e.mapOf({ plus: e.tupleOf(time).rest(period).doc('That long after a time.') }, fn),
      e.mapOf({ minus: e.tupleOf(time).rest(period).doc('That long before a time.') }, fn),
      e.mapOf({ min: e.vectorOf(time, { min: 1 }).doc('The earliest of these times.') }, fn),
      e.mapOf({ ignoreIfPast: e.tupleOf(time).doc('That time, unless it has passed.') }, fn),
    ),
  )
  .doc('A point in time, worked out from the events of a transaction.');

const role = e.enumOf('actor.role/customer', 'actor.role/provider', 'actor.role/operator').named('Role');

const actionConfig = e.mapOf({
  type: e.enumOf('day', 'time').optional().doc('Whether a booking is for whole days or for exact times.'),
  useCustomerDefaultPaymentMethod: e
    .oneOf(e.boolean(), e.enumOf('true', 'false'))
    .key(':use-customer-default-payment-method?')
    .optional()
    .doc('Charges the saved card.'),
});

const action = e
  .mapOf({
    name: e.keyword().doc('The built-in action to run.').example('action/accept-booking'),
    config: actionConfig.optional().doc("The action's settings."),
  })
  .named('Action')
  .doc('One step of a transition. If it fails, the transition does.');

const transition = e
  .mapOf({
    name: e.keyword().doc('Unique within the process.').example('transition/accept'),
    actor: role.optional().doc('Who may start it.'),
    at: time.optional().doc('When it starts by itself.'),
    actions: e.vectorOf(action).doc('Run in order.'),
    from: e.keyword().optional().doc('Absent where it starts a transaction.').example('state/requested'),
    to: e.keyword().doc('The state afterwards.').example('state/accepted'),
    privileged: e.boolean().key(':privileged?').optional().doc('Only a trusted server may start it.'),
  })
  .refine(({ actor, at }) => (actor === undefined) !== (at === undefined), 'needs either :actor or :at')
  .named('Transition')
  .doc('A move from one state to another.');

const notification = e
  .mapOf({
    name: e.keyword().doc('Unique within the process.').example('notification/accepted'),
    on: e.keyword().doc('The transition that causes it.').example('transition/accept'),
    to: role.doc('Who gets it.'),
    template: e.keyword().doc('The email template.').example('booking-accepted'),
    at: time.optional().doc('When it is sent, if not at once.'),
  })
  .named('Notification')
  .doc('An email that a transition causes.');

/** The `process.edn` of a Sharetribe marketplace. */
export const processSchema = e
  .mapOf({
    format: e.enumOf('v3').doc('The version of this file format.'),
    transitions: e.vectorOf(transition, { min: 1 }).doc('Every way in which a transaction can move.'),
    notifications: e.vectorOf(notification).optional().doc('The emails to send.'),
  })
  .named('Process')
  .doc('How a transaction on a marketplace unfolds.');
