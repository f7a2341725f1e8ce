import type { Any } from '../../../combinators/core/codec.js';
import { childrenOf, leastItems, mayBeAbsent } from '../../../combinators/core/node.js';
import type { Catalog } from '../catalog/catalog.js';

/** Tells how many levels of `lazy` a value needs, so that a sample takes only the ways that end. */
export class Depths {
  private readonly known = new Map<Any, boolean[]>();

  constructor(private readonly catalog: Catalog) {}

  /** `undefined` if every value would have to hold another without end. */
  least(schema: Any): number | undefined {
    for (let depth = 0; depth <= this.catalog.definitionCount; depth++) if (this.fits(schema, depth)) return depth;
    return undefined;
  }

  fits(schema: Any, depth: number): boolean {
    const byDepth = this.known.get(schema) ?? [];
    this.known.set(schema, byDepth);
    return (byDepth[depth] ??= this.partsFit(schema, depth));
  }

  private partsFit(schema: Any, depth: number): boolean {
    const { node } = schema;
    const fits = (part: Any): boolean => this.fits(part, depth);
    switch (node.kind) {
      case 'lazy':
        return depth > 0 && this.fits(this.catalog.resolve(schema), depth - 1);
      case 'map':
      case 'seq':
        return childrenOf(node).every((part) => mayBeAbsent(part) || fits(part));
      case 'tuple':
        return node.items.slice(0, leastItems(node.items)).every(fits);
      case 'inline':
        return fits(node.content);
      case 'vector':
      case 'list':
      case 'set':
        return !node.min || fits(node.item);
      case 'tagged':
      case 'refine':
      case 'convert':
        return fits(node.inner);
      case 'oneOf':
      case 'tags':
      case 'variant':
        return childrenOf(node).some(fits);
      default:
        return true;
    }
  }
}
