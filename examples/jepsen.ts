// An operation in the history of Jepsen's bank test. :type and then :f say what its :value is.
import * as e from 'edn-codec';

const common = e.mapOf({ process: e.int(), time: e.int(), index: e.int() });
const transfer = common.extend({ value: e.mapOf({ from: e.int(), to: e.int(), amount: e.int() }) });
const overdraft = e.seqOf({ account: e.int().key(':negative'), balance: e.int() });

export const operation = e.variant('type', {
  invoke: e.variant('f', { read: common, transfer }),
  ok: e.variant('f', { read: common.extend({ value: e.mapOf(e.int(), e.int()) }), transfer }),
  fail: e.variant('f', { read: common, transfer: common.extend({ value: overdraft }) }),
  // The nemesis does what each test defines, so its :f and the rest are kept as they are.
  info: e.variant(
    'f',
    { transfer },
    { otherwise: e.mapOf({ action: e.keyword().key(':f') }, { unknownKeys: 'keep' }) },
  ),
});
