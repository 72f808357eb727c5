import { RefusedError, type Schemas, TallyportError, UnavailableError } from './errors.js';

export interface Settings {
  /** The service, such as `http://127.0.0.1:8080`. */
  url: string;
  /** An API key. */
  key: string;
  /** `main` unless given. */
  ledger?: string;
  /** How often a request is sent again: 8 unless given, which takes about 20 s. */
  retries?: number;
  /** How long one try to move money may take: 30,000 unless given. Bound any other call with its `signal`. */
  timeoutMs?: number;
  fetch?: typeof fetch;
}

export interface Call {
  method: string;
  /** With its query. */
  path: string;
  body?: BodyInit;
  idempotencyKey?: string;
  /** Whether sending it twice does no more than sending it once. */
  repeatable: boolean;
  signal?: AbortSignal;
}

function pause(millis: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, millis);
    signal?.addEventListener('abort', end);
  });
}

/** A proxy's error page becomes a problem too. */
async function problemOf(response: Response): Promise<Schemas['Problem']> {
  const text = await response.text();
  const status = response.status;
  const given = response.headers.get('Content-Type')?.includes('json') ? (JSON.parse(text) as object) : {};
  return { code: `http_${String(status)}`, title: response.statusText, detail: `The answer was ${String(status)}.`, ...given, status };
}

/** Sends a call until it has an answer. Every try has the same key and the same bytes. */
export class Transport {
  readonly #settings: Settings;
  readonly #url: string;

  constructor(settings: Settings) {
    if (!settings.key) {
      throw new TallyportError('key must be an API key.');
    }
    this.#settings = settings;
    this.#url = new URL(settings.url).href.replace(/\/+$/, '');
    if (!/^https?:/.test(this.#url)) {
      throw new TallyportError('url must start with http:// or https://.');
    }
  }

  get ledger(): string {
    return this.#settings.ledger ?? 'main';
  }

  /** `read` is part of the try, so that an answer which breaks off is asked for again. */
  async send<T>(call: Call, read: (response: Response) => Promise<T>): Promise<T> {
    const { key, retries = 8, timeoutMs = 30_000, fetch: send = fetch } = this.#settings;
    const headers = new Headers({ Authorization: `Bearer ${key}` });
    if (call.idempotencyKey !== undefined) {
      headers.set('Idempotency-Key', call.idempotencyKey);
    }
    call.signal?.throwIfAborted();
    let mayHaveRun = false;
    for (let tried = 0; ; tried++) {
      const signals = [call.signal, call.idempotencyKey === undefined ? undefined : AbortSignal.timeout(timeoutMs)];
      let trouble: unknown;
      let status = 0;
      let asked = 0;
      try {
        const response = await send(this.#url + call.path, {
          method: call.method,
          headers,
          body: call.body,
          redirect: 'manual',
          signal: AbortSignal.any(signals.filter((signal) => signal !== undefined)),
        });
        if (response.ok) {
          return await read(response);
        }
        trouble = new RefusedError(await problemOf(response));
        status = response.status;
        asked = Number(response.headers.get('Retry-After')) || 0;
      } catch (lost) {
        trouble = lost;
      }

      const unanswered = status === 0 || status >= 500;
      // These are decided before the key is looked at, so they say nothing of an earlier try.
      const turnedAway = status === 401 || status === 403 || status === 429;
      mayHaveRun ||= unanswered;
      const again = status === 429 || (unanswered && status !== 500 && call.repeatable);
      if (again && tried < retries && !call.signal?.aborted) {
        const backoff = Math.min(5000, 200 * 2 ** tried) * (0.5 + Math.random() / 2);
        await pause(Math.max(backoff, 1000 * Math.min(asked, 60)), call.signal);
        if (!call.signal?.aborted) {
          continue;
        }
      }
      if (call.method === 'GET' || !mayHaveRun) {
        call.signal?.throwIfAborted();
      }
      throw mayHaveRun && (unanswered || turnedAway) ? new UnavailableError(call.idempotencyKey, trouble) : trouble;
    }
  }
}
