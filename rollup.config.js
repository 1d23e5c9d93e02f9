// The second step of the build. Node takes about a millisecond to load a module, so tsc's hundreds are joined
// into a few. Each entry point is rewritten in place, and what they share goes to dist/chunks, once.
import { isAbsolute } from 'node:path';
import manifest from './package.json' with { type: 'json' };

const entries = [...Object.values(manifest.exports).flatMap((path) => path.default ?? []), manifest.bin.volt];

export default {
  input: Object.fromEntries(entries.map((path) => [/dist\/(.*)\.js/.exec(path)[1], path])),
  external: (id) => !id.startsWith('.') && !entries.includes(id) && !isAbsolute(id),
  treeshake: false,
  output: {
    dir: 'dist',
    chunkFileNames: 'chunks/[name].js',
    hoistTransitiveImports: false,
    minifyInternalExports: false,
  },
};
