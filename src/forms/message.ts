/** What is wrong with a field, or with the whole form when it names none. It prints as its text. */
export class Message {
  constructor(
    readonly message: string,
    readonly field = '',
    readonly type = '',
    readonly code = 0,
  ) {}

  getMessage(): string {
    return this.message;
  }

  getField(): string {
    return this.field;
  }

  getType(): string {
    return this.type;
  }

  getCode(): number {
    return this.code;
  }

  toString(): string {
    return this.message;
  }
}

/** A list, with the two methods that views call on Phalcon's. */
export type Messages = Message[] & { count(): number; filter(field: string): Messages };

/** A text or a message as a message about `field`, unless it names a field itself. */
export function messageAbout(field: string, message: string | Message): Message {
  if (!(message instanceof Message)) return new Message(String(message), field);
  return message.field ? message : new Message(message.message, field, message.type, message.code);
}

export function messageList(messages: Message[]): Messages {
  const filter = (test: string | ((message: Message) => unknown)) =>
    messageList(messages.filter(typeof test === 'function' ? test : ({ field }) => field === String(test)));
  return Object.defineProperties([...messages], {
    count: { value: () => messages.length },
    filter: { value: filter },
  }) as Messages;
}
