import { Volt, type Services } from 'volt-view';
import { phalcon, type PhalconOptions } from 'volt-view/phalcon';
import { VoltRuntime } from 'volt-view/runtime';

const options: PhalconOptions = { version: 4 };
export const volt: Volt = new Volt().use(phalcon(options));
export const runtime: VoltRuntime = new VoltRuntime().use(phalcon());
export const route = ({ dispatcher }: Services): unknown => dispatcher.setControllerName('posts');

// @ts-expect-error -- no such version
phalcon({ version: 1 });
