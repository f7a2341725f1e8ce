// Classes of your own, built straight from the text.
import * as e from 'edn-codec';

export class Point {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}
}

export class Rect {
  constructor(
    readonly upperLeft: Point,
    readonly lowerRight: Point,
  ) {}

  get area(): number {
    return (this.lowerRight.x - this.upperLeft.x) * (this.lowerRight.y - this.upperLeft.y);
  }
}

export class Matrix {
  constructor(
    readonly columns: number,
    readonly cells: readonly number[],
  ) {}

  rows(): number[][] {
    const { columns, cells } = this;
    return Array.from({ length: cells.length / columns }, (_, row) => cells.slice(row * columns, (row + 1) * columns));
  }
}

function rectOf(corner: e.Schema<Point>): e.Schema<Rect> {
  return e
    .mapOf({ upperLeft: corner, lowerRight: corner }, { keys: 'kebab' })
    .as(Rect, ({ upperLeft, lowerRight }) => new Rect(upperLeft, lowerRight));
}

export const point = e.mapOf({ x: e.double(), y: e.double() }).as(Point, ({ x, y }) => new Point(x, y));
export const rect = rectOf(point);

export const taggedPoint = e.tagged('geo/point', point);
export const taggedRect = e.tagged('geo/rect', rectOf(taggedPoint));

export const matrix = e
  .vectorOf(e.vectorOf(e.int(), { min: 1 }), { min: 1 })
  .refine((rows) => rows.every((row) => row.length === rows[0].length), 'the rows must be of one length')
  .as(
    Matrix,
    (rows) => new Matrix(rows[0].length, rows.flat()),
    (value) => value.rows(),
  );

/** A union of classes encodes with the branch whose class the value has. */
export const drawing = e.mapOf({ title: e.string(), shapes: e.vectorOf(e.oneOf(taggedPoint, taggedRect)) });
