import type { Plain } from '../../engine/values/arrays.js';
import { text } from '../../engine/values/conversions.js';
import { exchangeOf } from '../../services/container/exchange.js';
import { privately } from '../../services/container/visitor.js';
import { Session } from '../../services/session.js';
import { withEntriesAsMembers } from './members.js';

/** The `session` service, whose entries are members too: `session.user`. */
export class PhalconSession extends Session {
  readonly #dependencies: object;

  static {
    withEntriesAsMembers<Session>(
      this.prototype,
      (session, name) => session.get(name),
      (session, name, value) => session.set(name, value),
    );
  }

  constructor(dependencies: object) {
    super(dependencies);
    this.#dependencies = dependencies;
  }

  /** Empty where the session is kept in its cookie, and so has none. */
  getId(): string {
    const session = this.#native();
    return privately(this.#dependencies, text(session?.sessionId ?? (session?.cookie && session.id)));
  }

  exists(): boolean {
    return this.#native() !== undefined;
  }

  /** Phalcon 3's name for `exists`. */
  isStarted(): boolean {
    return this.exists();
  }

  #native(): Plain | undefined {
    return (exchangeOf(this.#dependencies)?.request.session ?? undefined) as Plain | undefined;
  }
}
