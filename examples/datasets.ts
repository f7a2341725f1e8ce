// Schemas for two kinds of large real file, each a run of top-level maps.
import * as e from 'edn-codec';

/** A release in Datomic's import of MusicBrainz. */
export const release = e.mapOf(
  { artistCredit: e.string(), type: e.string().optional(), name: e.string(), gid: e.uuid() },
  { keys: 'snake' },
);

const transfer = e.mapOf({ from: e.int(), to: e.int(), amount: e.int() });
const balances = e.mapOf(e.int(), e.int());
const overdraft = e.tupleOf(e.enumOf('negative'), e.int(), e.int());

/** An operation in the history of Jepsen's bank test. */
export const historyEntry = e.mapOf({
  type: e.enumOf('invoke', 'ok', 'fail', 'info'),
  f: e.enumOf('read', 'transfer'),
  value: e.oneOf(transfer, balances, overdraft).optional(),
  process: e.int(),
  time: e.int(),
  index: e.int(),
});
