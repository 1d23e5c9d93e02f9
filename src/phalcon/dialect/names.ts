import type { Definitions } from '../../engine/runtime/definition.js';
import type { Expression, ExpressionOf } from '../../engine/syntax/ast.js';
import { isArray } from '../../engine/values/arrays.js';
import { filtered, serviceCall } from './nodes.js';

/** Volt's `_GET` is PHP's `$_GET`. Each becomes a call, so that the fragment cache learns of every read. */
const SUPERGLOBALS = new Map([
  ['_GET', ['request', 'getQuery']],
  ['_POST', ['request', 'getPost']],
  ['_REQUEST', ['request', 'get']],
  ['_SERVER', ['request', 'getServer']],
  ['_COOKIE', ['cookies', 'toArray']],
] as [string, [string, string]][]);

const SERVICES = new Set(
  'assets cookies di dispatcher escaper flash flashSession request response router security session tag url view viewCache'.split(
    ' ',
  ),
);

/** Where a name is a service, a function or a test. */
const NO_VARIABLE = ['Attribute.object', 'Call.callee', 'Is.right'];

/** No template can write this name. */
const VARIABLE = '$variableNotService';

export const nameFilters: Definitions = {
  [VARIABLE]: {
    needsRender: true,
    asks: true,
    chooses: true,
    run(value: unknown, name: string) {
      const mayBeService = typeof value === 'object' && value !== null && !isArray(value);
      return mayBeService && value === this.service(name) ? undefined : value;
    },
  },
};

/** In Phalcon only `url.member` is the service, so `url is defined` and `{{ url }}` ask about a variable. */
export function name(node: ExpressionOf<'Name'>, role: string): Expression {
  const [service, method] = SUPERGLOBALS.get(node.name) ?? [];
  if (service && method) return serviceCall(service, method, [], node);
  return SERVICES.has(node.name) && !NO_VARIABLE.includes(role)
    ? filtered(node, VARIABLE, [node.name])
    : node;
}

/** `_SESSION['user']` */
export function sessionItem(node: ExpressionOf<'Index'>): Expression {
  const isSession = node.object.type === 'Name' && node.object.name === '_SESSION';
  return isSession ? serviceCall('session', 'get', [node.index], node) : node;
}
