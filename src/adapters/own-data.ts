/**
 * Express 4 and @fastify/view merge the data by assignment, so a "__proto__" key in it replaces the
 * prototype of the result. A template must not find variables there.
 */
export function ownData<T extends object>(merged: T): T {
  return Object.getPrototypeOf(merged) === Object.prototype ? merged : { ...merged };
}
