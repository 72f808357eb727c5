import type { Schemas } from './errors.js';
import type { Read, Signal } from './shapes.js';

export interface FeedOptions extends Signal {
  /** The last sequence that you have handled. From the start unless given. */
  after?: number;
}

/** The ledger's events, in order and with no gaps. */
export class Feed {
  readonly #page: Read<'/events'>;

  constructor(page: Read<'/events'>) {
    this.#page = page;
  }

  /** Ends at the latest event. */
  list(options: FeedOptions = {}): AsyncGenerator<Schemas['Event'], void> {
    return this.#events(options, 0);
  }

  /** Waits for new events until you leave the loop, or `signal` aborts. */
  follow(options: FeedOptions = {}): AsyncGenerator<Schemas['Event'], void> {
    return this.#events(options, 30);
  }

  async *#events({ after = 0, signal }: FeedOptions, wait: number): AsyncGenerator<Schemas['Event'], void> {
    for (;;) {
      const { data } = await this.#page({ after, wait, limit: 1000, signal });
      if (data.length === 0 && wait === 0) {
        return;
      }
      after = data.at(-1)?.sequence ?? after;
      yield* data;
    }
  }
}
