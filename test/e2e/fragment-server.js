// Serves one cached fragment, which names the process that rendered it.
import { createServer } from 'node:http';
import { createKeyv } from '@keyv/redis';
import { asValue } from 'awilix';
import { ViewCache, Volt } from 'volt-view';

const [name, redisUrl] = process.argv.slice(2);
const viewCache = new ViewCache({
  store: createKeyv(redisUrl),
  timeout: 1000,
  onError: (error) => console.error(error.message),
});
const volt = new Volt();
volt.container.register({ viewCache: asValue(viewCache) });

const server = createServer(async (request, response) => {
  if (request.method === 'DELETE') return response.end(String(await viewCache.delete('side')));
  response.end(await volt.renderStringAsync("{% cache 'side' 60 %}by {{ name }}{% endcache %}", { name }));
}).listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
