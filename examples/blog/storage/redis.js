import { createKeyv } from '@keyv/redis';
import { RedisStore } from 'connect-redis';
import { createClient } from 'redis';
import { ViewCache } from 'volt-view';

/**
 * Sessions and fragments that several copies of the blog share.
 * @param {string} url
 */
export async function connectRedis(url) {
  let connected = false;
  const client = createClient({
    url,
    // While Redis is away, a request fails at once instead of waiting for it.
    disableOfflineQueue: true,
    socket: { reconnectStrategy: () => connected && 500 },
  });
  client.on('error', (error) => connected && console.error(`Redis: ${error.message || error.code}`));
  await client.connect().catch((cause) => {
    throw new Error(`Redis does not answer at REDIS_URL (${cause.message || cause.code})`, { cause });
  });
  connected = true;

  const keyv = createKeyv(url, { namespace: 'blog:fragment' });
  return {
    sessions: new RedisStore({ client, prefix: 'blog:session:' }),
    fragments: new ViewCache({ store: keyv, onError: (error) => console.error(error.message) }),
    async close() {
      client.destroy();
      await keyv.store.disconnect(true);
    },
  };
}
