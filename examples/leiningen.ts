// A dependency in a Leiningen project: [reagent "1.2" :scope "test"].
import * as e from 'edn-codec';

const exclusion = e.oneOf(
  e.symbol(),
  e.seqOf({ name: e.symbol(), options: e.inline(e.mapOf({ classifier: e.string().optional() })) }),
);

export const dependency = e.seqOf({
  name: e.symbol(),
  version: e.string().optional(),
  options: e.inline(
    e.mapOf({
      scope: e.enumOf(['compile', 'provided', 'runtime', 'test'], { values: 'string' }).optional(),
      classifier: e.string().optional(),
      exclusions: e.vectorOf(exclusion).optional(),
    }),
  ),
});
