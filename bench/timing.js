const sink = Buffer.allocUnsafe(2 ** 25);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Microseconds a call. Each result is encoded, so that a string which is not yet flattened is paid for. */
async function time({ work, isAsync }, calls) {
  const start = performance.now();
  if (isAsync) for (let call = 0; call < calls; call++) sink.write(await work());
  else for (let call = 0; call < calls; call++) sink.write(work());
  return ((performance.now() - start) * 1000) / calls;
}

/** Warms a function up, and finds how many calls of it fill one turn. */
export async function contender(work, { turnMs }) {
  const first = work();
  const entry = { work, isAsync: first instanceof Promise, output: await first, calls: 1 };
  while ((await time(entry, entry.calls)) * entry.calls < turnMs * 4000) entry.calls *= 2;
  entry.calls = Math.ceil((turnMs * 1000) / (await time(entry, entry.calls)));
  return entry;
}

/**
 * Gives each contender a turn in each round, in a new order every time. `ratio` is to the first one,
 * taken within each round, so that a slow spell of the machine falls on both.
 */
export async function race(contenders, { rounds }) {
  const names = Object.keys(contenders);
  const times = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    const order = names.map((name) => [Math.random(), name]).sort(([a], [b]) => a - b);
    for (const [, name] of order) times[name].push(await time(contenders[name], contenders[name].calls));
  }
  const ratio = (name) => median(times[name].map((each, round) => each / times[names[0]][round]));
  return Object.fromEntries(
    names.map((name) => [name, { microseconds: median(times[name]), ratio: ratio(name) }]),
  );
}
