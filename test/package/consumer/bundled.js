// What is loaded on demand under Node, the container and the fragment store, must be in the bundle.
import { asValue } from 'awilix/browser';
import { voltView } from 'volt-view/express';
import { VoltRuntime } from 'volt-view/runtime';
import precompiled from './built/index.mjs';

const volt = new VoltRuntime({ precompiled });
volt.container.register({ shop: asValue({ name: 'Tea' }) });
const View = voltView(volt);
new View('shop', {}).render({ name: '<' }, (error, html) => console.log(error ?? html));
