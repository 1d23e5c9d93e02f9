// One measurement that needs a process of its own: node --expose-gc probe.js NAME [ARGUMENT]
import { makeData } from './data.js';

const heap = () => (globalThis.gc(), globalThis.gc(), process.memoryUsage().heapUsed);

const PROBES = {
  async import(specifier) {
    const url = specifier === 'nunjucks' ? './peers/node_modules/nunjucks/index.js' : specifier;
    const start = performance.now();
    await import(url);
    return performance.now() - start;
  },

  /** The first template that a process compiles, with nothing optimised yet. */
  async firstCompile(engine) {
    const { compilers, sourceOf } = await import('./compiling.js');
    const [render, source] = [await compilers[engine](), sourceOf(20_000)];
    const start = performance.now();
    render(source);
    return performance.now() - start;
  },

  /** Bytes that a compiled template of this size keeps. */
  async templateMemory(size) {
    const { sourceOf } = await import('./compiling.js');
    const { Volt } = await import('volt-view');
    const load = (n) => {
      const volt = new Volt({ autoescape: true });
      volt.renderString(sourceOf(Number(size)) + n);
      return volt;
    };
    const kept = [0, 1, 2].map(load);
    const before = heap();
    for (let n = 3; n < 23; n++) kept.push(load(n));
    return (heap() - before) / (kept.length - 3);
  },

  /** Bytes that a page of this many rows takes, before it is flattened. */
  async pageMemory(rows) {
    const [volt, data] = [(await import('./volt.js')).newVolt(), makeData(Number(rows)).table];
    for (let n = 0; n < 50; n++) volt.render('table', data);
    const before = heap();
    const pages = Array.from({ length: 20 }, () => volt.render('table', data));
    return (heap() - before) / pages.length;
  },

  /** The heap before and after 100,000 renders, of pages with and without services. */
  async heap() {
    const [volt, data] = [(await import('./volt.js')).newVolt(), makeData()];
    const after = (renders) => {
      for (let n = 0; n < renders / 4; n++)
        for (const page of ['greeting', 'feed', 'shop', 'profile']) volt.render(page, data[page]);
      return heap();
    };
    return [after(20_000), after(100_000)];
  },
};

console.log(JSON.stringify(await PROBES[process.argv[2]](process.argv[3])));
