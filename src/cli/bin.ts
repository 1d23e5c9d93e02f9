#!/usr/bin/env node
import { main } from './main.js';

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const code = await main(process.argv.slice(2));
// The configuration may have opened connections that would keep the process alive.
process.stdout.write('', () => process.stderr.write('', () => process.exit(code)));
