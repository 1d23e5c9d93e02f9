import type { Expression, ExpressionOf } from '../../engine/syntax/ast.js';
import { serviceCall } from './nodes.js';

/** Volt's `_GET` is PHP's `$_GET`. Each becomes a call, so that the fragment cache learns of every read. */
const SUPERGLOBALS = new Map([
  ['_GET', ['request', 'getQuery']],
  ['_POST', ['request', 'getPost']],
  ['_REQUEST', ['request', 'get']],
  ['_SERVER', ['request', 'getServer']],
  ['_COOKIE', ['cookies', 'toArray']],
] as [string, [string, string]][]);

/** Where a name is a service, a function or a test. */
const NO_VARIABLE = ['Attribute.object', 'Call.callee', 'Is.right'];

/** In Phalcon only `url.member` is the service, so `url is defined` and `{{ url }}` ask about a variable. */
export function name(node: ExpressionOf<'Name'>, role: string): Expression {
  const [service, method] = SUPERGLOBALS.get(node.name) ?? [];
  if (service && method) return serviceCall(service, method, [], node);
  const variable = { ...node, isVariable: true };
  return NO_VARIABLE.includes(role) ? node : variable;
}

/** `_SESSION['user']` */
export function sessionItem(node: ExpressionOf<'Index'>): Expression {
  const isSession = node.object.type === 'Name' && node.object.name === '_SESSION';
  return isSession ? serviceCall('session', 'get', [node.index], node) : node;
}
