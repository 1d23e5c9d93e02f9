import type { Assignment, Expression, ExpressionOf, Target } from '../../syntax/ast.js';
import { constant, type Code } from './code.js';
import type { Emitter } from './emitter.js';
import { kept } from './operands.js';
import { operate } from './operators.js';
import { deciding, serviceIn } from './origins.js';
import { name } from './reads.js';

/** One target of a `set`. */
export function assign(g: Emitter, { target, operator, value }: Assignment): void {
  g.startStatement();
  const set = (): string =>
    store(g, target, (place) =>
      operator
        ? operate(g, operator, place.read(), g.expression(value), target)
        : kept(g, value, { stored: true }),
    );
  const isFixed = value.type === 'Literal' && target.path.length === 0;
  const services = target.path.length > 0 ? [serviceIn(target)] : [];
  g.writer.line(`${isFixed ? set() : deciding(g, [target.name], set, services)};`);
  g.variables.define(target.name);
}

/** The expression that gives a target a value. */
export function store(g: Emitter, target: Target, value: (place: { read(): Code }) => Code): string {
  const place = resolve(g, target);
  const code = value(place);
  return `(${[...place.prepare, place.write(code)].join(', ')})`;
}

/** `i++` and `i--`, which give the value from before. */
export function update(g: Emitter, node: ExpressionOf<'Update'>): Code {
  const place = resolve(g, node.target);
  const before = g.temp();
  const after = operate(g, node.operator === '++' ? '+' : '-', { js: before }, constant(1), node);
  return {
    js: `(${[...place.prepare, `${before} = ${place.read().js}`, place.write(after), before].join(', ')})`,
  };
}

/** How to read and write a target. `prepare` works out its keys, once. */
function resolve(g: Emitter, target: Target) {
  const prepare: string[] = [];
  const save = (code: Code): string => {
    if (code.constant) return code.js;
    const temp = g.temp();
    prepare.push(`${temp} = ${code.js}`);
    return temp;
  };
  const keys = target.path.map((key: Expression) => save(g.expression(key)));
  const service = target.name === 'this' ? keys.shift() : undefined;
  const root = (asking: boolean): Code =>
    service ? { js: `ctx.service(${g.call('text', [service], target)})` } : name(g, target, { asking });

  return {
    prepare,
    read: (): Code =>
      keys.reduce((code, key) => g.awaited(g.call('item', [code.js, key], target), target), root(false)),
    write(value: Code): string {
      // A variable that was set to a missing value is null: it no longer stands for a service.
      if (keys.length === 0)
        return `${g.variables.slot(target.name)} = ${value.js}${value.kind ? '' : ' ?? null'}`;
      const writes = service ? `new ${g.call('Writes', [])}` : g.variables.writes;
      const temp = g.temp();
      const set = `${writes}.set(${root(true).js}, [${keys.join(', ')}], (${g.at(target)}, ${temp}))`;
      return `${temp} = ${value.js}, ${service ? set : `${g.variables.slot(target.name)} = ${set}`}`;
    },
  };
}
