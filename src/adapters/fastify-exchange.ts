import type { AwilixContainer } from 'awilix';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { VoltError } from '../engine/errors/volt-error.js';
import { Exchange, type Folders } from '../services/container/exchange.js';
import { whenDone } from './lifecycle.js';
import { CONCEALED, inProduction } from './production.js';

export class FastifyExchange extends Exchange {
  readonly request: FastifyRequest;
  readonly response: FastifyReply;
  /** Those of the innermost engine. */
  folders: Folders = undefined;
  #faults: VoltError[] | undefined = undefined;

  constructor(reply: FastifyReply) {
    super();
    this.request = reply.request;
    this.response = reply;
  }

  host(): string {
    return this.request.host;
  }

  routePattern(): string | undefined {
    return this.request.routeOptions.url;
  }

  override routeName(): string | undefined {
    const { name } = (this.request.routeOptions.config ?? {}) as { name?: unknown };
    return typeof name === 'string' ? name : undefined;
  }

  viewFolders(): Folders {
    return this.folders;
  }

  hostScope(): AwilixContainer | undefined {
    return (this.request as { diScope?: AwilixContainer | null }).diScope ?? undefined;
  }

  whenDone(callback: () => void): void {
    whenDone(this.response.raw, callback);
  }

  failed(error: unknown): void {
    if (error instanceof VoltError && inProduction()) (this.#faults ??= []).push(error);
  }

  /**
   * Fastify sends an error's message in its JSON, and ours quotes the template. It is taken out at the
   * last moment, so that error handlers and the log get the error as it was.
   */
  conceal(payload: unknown): unknown {
    if (!this.#faults || (typeof payload !== 'string' && !Buffer.isBuffer(payload))) return payload;
    // An earlier hook may have made bytes of it.
    const sent = payload.toString();
    const shown = this.#faults.reduce(
      (json, { message }) => json.replaceAll(JSON.stringify(message), JSON.stringify(CONCEALED)),
      sent,
    );
    return shown === sent ? payload : shown;
  }
}
