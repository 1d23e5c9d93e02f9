import { asValue } from 'awilix';
import { Compiler, markup, ViewCache, Volt, VoltError, type Extension, type VoltOptions } from 'volt-view';
import { VoltRuntime } from 'volt-view/runtime';
import precompiled from './built/index.mjs';

const options: VoltOptions = { views: ['views'], autoescape: true, limits: { nesting: 50 } };
const volt = new Volt(options).addFilter('money', (amount: number) => amount.toFixed(2));
volt.container.register({ viewCache: asValue(new ViewCache({ timeout: 100 })) });

export const pages: [string, Promise<string>] = [
  volt.render('hello', { name: markup('<b>') }),
  new VoltRuntime({ precompiled }).renderAsync('hello'),
];

const extension: Extension = { resolveExpression: (node) => (node.type === 'Name' ? node.name : undefined) };
export const code: string = new Compiler().addExtension(extension).compileString('{{ a }}');
export const lineOf = (error: unknown): number | undefined =>
  error instanceof VoltError ? error.line : undefined;

// @ts-expect-error -- a misspelt option
new Volt({ autoescpae: true });
// @ts-expect-error -- the inside is not part of the types
void volt.application;
