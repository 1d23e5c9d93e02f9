import { CHUNK } from '../../runtime/output-size.js';
import { assignedIn, loopUse } from '../analyse.js';
import type { Expression } from '../../syntax/ast.js';
import type { LinkedOf } from '../tree.js';
import { outside } from './arguments.js';
import type { Emitter, Loop } from './emitter.js';
import { condition, kept } from './operands.js';
import { controlling, marking, traced } from './origins.js';
import { loopObject } from './reads.js';

export function forLoop(g: Emitter, node: LinkedOf<'For'>): void {
  const { writer, variables } = g;
  const id = g.program.id();
  const [items, values, i, count, passed] = [
    `items${id}`,
    `values${id}`,
    `i${id}`,
    `count${id}`,
    `passed${id}`,
  ];
  const { total, exposed } = loopUse(node);
  const counts = node.otherwise.length > 0 || (node.condition !== undefined && !total);
  const pull = `${items}.producer && ${g.result(outside(g, `${items}.pull(${g.at(node.iterable)})`))}`;
  const eachItem = `for (let ${i} = 0; ${i} < ${items}.length || (${pull}); ${i}++) {`;
  const within = (loop: Loop, emit: () => void): void =>
    g.inside({ loop: node.value === 'loop' ? undefined : loop }, () => variables.maybe(emit));

  const passes = (test: Expression): string => controlling(g, node, () => condition(g, test));
  const bindItem = (): void => {
    g.startStatement();
    writer.line(
      `${variables.slot(node.value)} = ${g.awaited(`${values}[${i}]`, node.iterable, { holder: values }).js};`,
    );
    variables.define(node.value);
    if (node.key === undefined) return;
    writer.line(`${variables.slot(node.key)} = ${items}.key(${i});`);
    variables.define(node.key);
  };
  const setAside = (index: string): void => {
    const last = CHUNK.rounds - 1;
    const isDue = `(${index} & ${last}) === ${last} || out.length > ${CHUNK.characters}`;
    writer.line(`if (${isDue}) out = ${g.call('setAside', [items, 'out', 'ctx.limits'], node)};`);
  };
  const body = (loop: Loop): void => {
    if (exposed) writer.line(`chain.locals.loop = ${loopObject(loop)};`);
    g.inside({ loop: g.around.loop && loop }, () => g.statements(node.body));
  };

  /** The condition is tested as each item comes, so it sees what the body has set. */
  const onePass = (): void =>
    within({ index: node.condition ? count : i, length: `${items}.length` }, () =>
      writer.block(eachItem, () => {
        setAside(i);
        bindItem();
        if (node.condition) writer.line(`if (!${passes(node.condition)}) continue;`);
        if (counts) writer.line(`${count}++;`);
        body({ index: node.condition ? `(${count} - 1)` : i, length: `${items}.length` });
      }),
    );

  /** `loop.length` counts the items that pass the condition, so those are found first. */
  const twoPasses = (test: Expression): void => {
    writer.line(`const ${passed} = [];`);
    within({ index: `${passed}.length`, length: `${items}.length` }, () => {
      writer.block(eachItem, () => {
        bindItem();
        writer.line(`if (${passes(test)}) ${passed}.push(${i});`);
      });
      if (counts) writer.line(`${count} = ${passed}.length;`);
      writer.block(`for (let n${id} = 0; n${id} < ${passed}.length; n${id}++) {`, () => {
        setAside(`n${id}`);
        writer.line(`const ${i} = ${passed}[n${id}];`);
        bindItem();
        body({ index: `n${id}`, length: `${passed}.length` });
      });
    });
  };

  const iterable = traced(g, () => kept(g, node.iterable).js);
  const source = g.call('iterate', [iterable.js, String(g.async)], node.iterable);
  writer.line(`const ${items} = ${source}, ${values} = ${items}.values;`);
  writer.line(`if (${iterable.isPersonal}) ${marking(g, assignedIn([node]).names)};`);
  const own = new Set([node.value, node.key ?? node.value]);
  writer.line(
    `else if (${variables.personal} !== undefined && ${items}.length > 0) ${marking(g, own, 'unmark')};`,
  );
  if (counts) writer.line(`let ${count} = 0;`);
  if (exposed) writer.line(`const outerLoop${id} = chain.locals.loop;`);
  const run = (): void => {
    if (total) writer.line(`while (${pull});`);
    if (total && node.condition) twoPasses(node.condition);
    else onePass();
  };
  writer.block('try {', run, '} finally {');
  writer.indented(() => {
    writer.line(`out = ${items}.printed + out;`);
    writer.line(`if (${items}.producer) ${g.result(`${items}.close()`)};`);
    if (exposed) writer.line(`chain.locals.loop = outerLoop${id};`);
  });
  writer.line('}');
  if (node.otherwise.length > 0) writer.block(`if (${count} === 0) {`, () => g.branch(node.otherwise));
}
