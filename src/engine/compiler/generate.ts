import type { Expression } from '../syntax/ast.js';
import { assignedIn, hasReturn } from './analyse.js';
import { emitEscaped } from './context/emit-code.js';
import { withNotes } from './context/emit.js';
import { openWithEscapers } from './context/open-templates.js';
import { withEscapers, type Escaped } from './context/pass.js';
import { Emitter, type Surroundings } from './emit/emitter.js';
import { kept } from './emit/operands.js';
import { Program, type GenerateOptions } from './emit/program.js';
import { emitExpression } from './emit/expressions.js';
import { emitStatements } from './emit/statements.js';
import { Variables } from './emit/variables.js';
import { quote, Writer } from './emit/writer.js';
import type { FlatUnit, OpenUnit } from './link.js';
import type { PlacedMacro } from './linker.js';
import { mergeText } from './merge-text.js';
import { childrenOf, type Place } from './tree.js';

/** The indentation of a factory's body inside a compiled file. */
const DEPTH = 2;

const PLAIN = { expression: emitExpression, statements: emitStatements };
const NOTED = withNotes(PLAIN);

function emitter(program: Program, variables: Variables, around: Surroundings): Emitter {
  const { autoescape } = program.options;
  return new Emitter(autoescape === 'context' ? NOTED : PLAIN, program, variables, around, DEPTH);
}

/** The body of a factory that makes a `FlatTemplate`. */
export function generateFlat({ body, macros, place }: FlatUnit, options: GenerateOptions): string {
  return factory(place, options, (program, writer) => {
    if (!body) return writer.line('return (ctx, frame) => ctx.inherit(frame, linkage.self);');
    for (const [name, macro] of macros) program.macros.set(name, signatureOf(macro));
    if (macros.size > 0) writeMacros(program, writer, macros);

    const g = emitter(program, new Variables('page', assignedIn(body)), { place });
    if (macros.size > 0) g.writer.line('ctx.define(macros);');
    emitBody(g, withEscapers(body, place, { ...options, macros }));
    if (g.variables.assigned.names.size > 0) {
      g.writer.line(`if (frame.depth === 0) frame.assigned = ${g.variables.snapshot()};`);
    }
    g.writer.line('return out;');
    // The brackets have V8 compile the function at once, and not read it twice.
    g.writeFunction(writer, `return (${keyword(g)} render(ctx, frame) {`, { footer: '});' });
  });
}

/**
 * The body of a factory that makes an `OpenTemplate`. A child may replace its macros, so none is called
 * directly. `parents` are those that are known already.
 */
export function generateOpen(linked: OpenUnit, parents: OpenUnit[], options: GenerateOptions): string {
  const unit = openWithEscapers(linked, parents, { ...options, macros: linked.macros });
  return factory(unit.place, options, (program, writer) => {
    const part = (
      name: string,
      escaped: Escaped,
      around: Partial<Surroundings>,
      result: (g: Emitter) => string,
    ) => {
      const g = emitter(program, new Variables('chain', assignedIn(escaped.body)), {
        place: unit.place,
        ...around,
      });
      emitBody(g, escaped);
      g.writer.line(`return ${result(g)};`);
      g.writeFunction(writer, `${keyword(g)} ${name}(ctx, frame, chain) {`);
    };
    writeMacros(program, writer, unit.macros);
    for (const [name, body] of unit.blocks)
      part(`block_${name}`, { body, variants: unit.variants?.get(name) }, { block: name }, () => 'out');
    for (const [name, place] of unit.places ?? []) writer.line(`block_${name}.place = ${quote(place)};`);
    const entries = [...unit.blocks.keys()].map((name) => `[${quote(name)}, block_${name}]`);
    writer.line(`const blocks = new Map([${entries.join(', ')}]);`);
    part('setup', { body: unit.setup }, {}, (g) => parentFile(g, unit));
    if (unit.body) part('body', { body: unit.body, unclosed: unit.unclosed }, {}, () => 'out');
    writer.line(`return { macros, blocks, setup${unit.body ? ', body' : ''} };`);
  });
}

/** The code for an expression outside any template. */
export function generateExpression(node: Expression, place: Place, options: GenerateOptions): string {
  return emitter(new Program(options), new Variables('page', assignedIn([node])), { place }).expression(node)
    .js;
}

function factory(
  place: Place,
  options: GenerateOptions,
  write: (program: Program, writer: Writer) => void,
): string {
  const program = new Program(options);
  // Site 0, where `at` starts.
  program.site({ source: place.source, offset: 0 });
  const functions = new Writer(DEPTH);
  write(program, functions);
  const writer = new Writer(DEPTH);
  writer.line('"use strict";');
  program.writeHead(writer);
  writer.append(functions);
  return writer.toString();
}

function emitBody(g: Emitter, escaped: Escaped): void {
  const { extensions } = g.program.options;
  // Extensions are shown the statements as they were written.
  const isShown = extensions.has('compileStatement') || extensions.has('resolveExpression');
  emitEscaped(g, escaped, isShown ? (body) => body : mergeText);
}

function keyword(g: Emitter): string {
  return g.async ? 'async function' : 'function';
}

function parentFile(g: Emitter, { parent, place }: OpenUnit): string {
  if (!parent) return 'undefined';
  const { node, file } = parent;
  if (file) return `chain.parent(${quote(file)}, ${g.at(node)})`;
  return `chain.parent(ctx.catalog.fileOf(${g.expression(node).js}, ${quote(place.source.name)}, ${g.at(node)}))`;
}

function signatureOf({ node }: PlacedMacro) {
  const params = node.params.map((param) => ({ name: param.name, optional: param.default !== undefined }));
  return { name: node.name, params, returns: hasReturn(node) };
}

function writeMacros(program: Program, writer: Writer, macros: Map<string, PlacedMacro>): void {
  const entries = [...macros].map(([name, macro]) => {
    const signature = signatureOf(macro);
    writeMacro(program, writer, macro, signature.returns);
    const fields = Object.entries(signature).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
    return `[${quote(name)}, { ${fields.join(', ')}, run: macro_${name} }],`;
  });
  writer.block('const macros = new Map([', () => entries.forEach((entry) => writer.line(entry)), ']);');
}

function writeMacro(program: Program, writer: Writer, { node, place }: PlacedMacro, returns: boolean): void {
  const names = node.params.map((param) => param.name);
  const params = names.includes('caller') ? names : ['caller', ...names];
  const g = emitter(program, new Variables('macro', assignedIn(childrenOf(node)), params), { place });
  for (const param of node.params) {
    const slot = g.variables.slot(param.name);
    if (param.default) g.writer.line(`if (${slot} === undefined) ${slot} = ${kept(g, param.default).js};`);
  }
  const role = { what: { name: `The macro "${node.name}"`, at: node }, mayBeCode: !returns };
  emitBody(g, withEscapers(node.body, place, { ...program.options, macros: program.macros }, role));
  g.writer.line(returns ? 'return null;' : 'return out;');
  const list = [
    'ctx',
    'frame',
    params === names ? 'caller' : 'v_caller',
    ...names.map((name) => `v_${name}`),
  ];
  g.writeFunction(writer, `${keyword(g)} macro_${node.name}(${list.join(', ')}) {`, {
    before: `ctx.enter(${quote(node.name)});`,
    after: returns ? 'ctx.depth--, ctx.spilled = out;' : 'ctx.depth--;',
  });
}
