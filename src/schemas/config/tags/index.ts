import type { ConfigOptions } from '../options.js';
import type { Evaluate } from './resolver.js';
import { eager } from './arguments.js';
import { hostname, merge, or, profile, user } from './choices.js';
import { boolean, double, keyword, long, readEdn } from './conversions.js';
import { include, ref } from './links.js';
import { env, envf, join, prop } from './text.js';
import { userTag } from './user-tags.js';

const AERO_TAGS = new Map<string, Evaluate>([
  ['or', or],
  ['profile', profile],
  ['hostname', hostname],
  ['user', user],
  ['merge', merge],
  ['ref', eager(ref)],
  ['include', eager(include)],
  ['env', eager(env)],
  ['envf', eager(envf)],
  ['prop', eager(prop)],
  ['join', eager(join)],
  ['long', eager(long)],
  ['double', eager(double)],
  ['boolean', eager(boolean)],
  ['keyword', eager(keyword)],
  ['read-edn', eager(readEdn)],
]);

/** The user's tags come before Aero's. Any other is left to the schema. */
export function evaluatorOf(tag: string, { tags }: ConfigOptions): Evaluate | undefined {
  return tags && Object.hasOwn(tags, tag) ? userTag(tags[tag]) : AERO_TAGS.get(tag);
}
