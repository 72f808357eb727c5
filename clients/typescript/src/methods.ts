import { ApprovalPendingError, type Schemas, TallyportError } from './errors.js';
import type { Act, Download, List, Path, Read, Upload, Verb, Write } from './shapes.js';
import type { Call, Transport } from './transport.js';

/** `keyed` moves money under an idempotency key, `same` can be repeated as it is, and `once` cannot be. */
type Safety = 'keyed' | 'same' | 'once';

type Value = string | number | boolean;
interface Options extends Record<string, unknown> {
  signal?: AbortSignal;
  idempotencyKey?: string;
}

function segment(id: unknown): string {
  // A URL would resolve these to another route.
  if (typeof id !== 'string' || /^\.{0,2}$/.test(id)) {
    throw new TallyportError(`"${String(id)}" is no id.`);
  }
  return encodeURIComponent(id);
}

/** Makes the client's methods. Each takes the ids of its path, then its body if it has one, and then its options. */
export class Methods {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  /** Takes the ids out of `args`. */
  #path(template: string, args: unknown[]): string {
    const path = template.replace(/\{\w+}/g, () => segment(args.shift()));
    return template.startsWith('/v1/') ? path : `/v1/ledgers/${segment(this.#transport.ledger)}${path}`;
  }

  #call(verb: Verb, path: string, { signal, ...query }: Options): Call {
    const search = new URLSearchParams();
    for (const [name, given] of Object.entries(query)) {
      for (const value of [given ?? []].flat() as Value[]) {
        search.append(name, String(value));
      }
    }
    return { method: verb.toUpperCase(), path: search.size > 0 ? `${path}?${search.toString()}` : path, signal, repeatable: true };
  }

  #json(call: Call): Promise<unknown> {
    return this.#transport.send(call, async (response): Promise<unknown> => (response.status === 204 ? undefined : response.json()));
  }

  async #change(verb: Verb, path: string, safety: Safety, body: BodyInit | undefined, options: Options = {}): Promise<unknown> {
    const { idempotencyKey: given, ...query } = options;
    if (given !== undefined && safety !== 'keyed') {
      throw new TallyportError('This operation takes no idempotencyKey. In a batch, each item has its own.');
    }
    const idempotencyKey = safety === 'keyed' ? (given ?? crypto.randomUUID()) : undefined;
    // An import with "again" is told to post what it has posted before.
    const repeatable = safety !== 'once' && !query.again;
    const answer = await this.#json({ ...this.#call(verb, path, query), body, idempotencyKey, repeatable });
    if (safety === 'keyed' && 'requestedBy' in (answer as object)) {
      throw new ApprovalPendingError(answer as Schemas['Approval']);
    }
    return answer;
  }

  read<P extends Path<'get'>>(template: P): Read<P> {
    return (async (...args: unknown[]) =>
      this.#json(this.#call('get', this.#path(template, args), (args[0] ?? {}) as Options))) as unknown as Read<P>;
  }

  /** The caller reads the answer, so that a large file can be streamed. */
  download<P extends Path<'get'>>(template: P): Download<P> {
    return async (...args: unknown[]) =>
      this.#transport.send(this.#call('get', this.#path(template, args), (args[0] ?? {}) as Options), (response) => Promise.resolve(response));
  }

  list<P extends Path<'get'>>(template: P): List<P> {
    return ((...args: unknown[]) => this.#rows(this.#path(template, args), (args[0] ?? {}) as Options)) as unknown as List<P>;
  }

  async *#rows(path: string, query: Options): AsyncGenerator {
    let cursor = query.cursor;
    do {
      const page = (await this.#json(this.#call('get', path, { ...query, cursor }))) as { data: unknown[]; next?: string | null };
      yield* page.data;
      cursor = page.next;
    } while (cursor);
  }

  write<V extends Verb, P extends Path<V>>(verb: V, template: P, safety: Safety): Write<V, P> {
    return (async (...args: unknown[]) =>
      this.#change(verb, this.#path(template, args), safety, JSON.stringify(args[0]), args[1] as Options)) as unknown as Write<V, P>;
  }

  /** A write that has no body. */
  act<V extends Verb, P extends Path<V>>(verb: V, template: P, safety: Safety): Act<V, P> {
    return (async (...args: unknown[]) =>
      this.#change(verb, this.#path(template, args), safety, undefined, args[0] as Options)) as unknown as Act<V, P>;
  }

  upload<P extends Path<'post'>>(template: P): Upload<P> {
    return (async (...args: unknown[]) =>
      this.#change('post', this.#path(template, args), 'same', args[0] as BodyInit, args[1] as Options)) as unknown as Upload<P>;
  }
}
