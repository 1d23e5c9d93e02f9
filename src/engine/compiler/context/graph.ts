import type { Site } from '../../errors/source.js';
import type { Position } from '../../syntax/ast.js';
import type { Place } from '../tree.js';
import type { Kind, Point, Start } from './points.js';
import { TEXT } from './reading/state.js';

/** A graph of points while it is being drawn. */
export class Graph {
  /** The starts of the bodies that are compiled for one place wherever they stand, such as a capture's. */
  readonly fragments: Start[] = [];
  /** The points that lead to the next one to be added. */
  ends: Point[] = [];
  place: Place;

  constructor(place: Place) {
    this.place = place;
  }

  site({ offset }: Position): Site {
    return { source: this.place.source, offset, via: this.place.via };
  }

  add(kind: Kind, at: Position): Point {
    const point: Point = { ...kind, site: this.site(at), next: [] };
    this.leadTo(point);
    this.ends = [point];
    return point;
  }

  leadTo(point: Point): void {
    for (const end of this.ends) end.next.push(point);
    this.ends = [];
  }

  /** Draws each way from the same start, and goes on from the ends of all. */
  fork(ways: (() => void)[]): void {
    const start = this.ends;
    this.ends = ways.flatMap((draw) => {
      this.ends = start;
      draw();
      return this.ends;
    });
  }

  /** Draws a body that is not joined to what stands around it, and gives its start. */
  apart(what: string | undefined, at: Position, draw: () => void): Point {
    const outer = this.ends;
    this.ends = [];
    const start = this.add({ kind: 'work', expressions: [] }, at);
    draw();
    this.add({ kind: 'end', what }, at);
    this.ends = outer;
    return start;
  }

  fragment(what: string | undefined, at: Position, draw: () => void, state = TEXT): void {
    this.fragments.push([this.apart(what, at, draw), state]);
  }

  within(place: Place, draw: () => void): void {
    const outer = this.place;
    this.place = place;
    draw();
    this.place = outer;
  }
}
