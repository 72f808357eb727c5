// The signature of each kind of method, worked out from the types that are generated from openapi.json.
import type { paths } from './schema.js';

export type Verb = 'get' | 'post' | 'put' | 'patch' | 'delete';

type Short<P> = P extends `/v1/ledgers/{ledger}${infer Rest}` ? Rest : P;
type Routes<V extends Verb> = {
  [P in keyof paths as paths[P][V] extends { responses: unknown } ? Short<P> : never]: paths[P][V];
};

/** A path that takes this verb, without `/v1/ledgers/{ledger}`. */
export type Path<V extends Verb> = keyof Routes<V> & string;

type Operation<V extends Verb, P> = Routes<V> extends Record<P & string, infer O> ? O : never;
type Ids<P> = P extends `${string}{${string}}${infer Rest}` ? [id: string, ...Ids<Rest>] : [];
type Query<O> = O extends { parameters: { query?: infer Q } } ? ([NonNullable<Q>] extends [never] ? unknown : NonNullable<Q>) : never;
type Json<O, Status, Otherwise> = O extends { responses: Record<Status & PropertyKey, { content: { 'application/json': infer T } }> }
  ? T
  : Otherwise;
type Answer<O> = Json<O, 201, Json<O, 202, Json<O, 200, undefined>>>;
type Trial<O> = Json<O, '2XX', Json<O, 200, unknown>>;
type Body<O> = O extends { requestBody?: { content: infer C } } ? (C extends { 'application/json': infer T } ? T : never) : never;

export interface Signal {
  signal?: AbortSignal;
}

export type Filter<P extends Path<'get'>> = Query<Routes<'get'>[P]>;

type Options<O> = Signal &
  Omit<Query<O>, 'dryRun'> &
  (O extends { parameters: { header: { 'Idempotency-Key': string } } }
    ? {
        /** Give one that is made from your own order or invoice. Otherwise each call gets a new one. */
        idempotencyKey?: string;
      }
    : unknown);

interface Change<Given extends unknown[], O> {
  (...args: [...Given, options: Options<O> & { dryRun: 'dryRun' extends keyof Query<O> ? true : never }]): Promise<Trial<O>>;
  (...args: [...Given, options?: Options<O> & { dryRun?: false }]): Promise<Answer<O>>;
}

export type Read<P extends Path<'get'>> = (
  ...args: [...Ids<P>, query?: Omit<Filter<P>, 'format'> & Signal]
) => Promise<Answer<Routes<'get'>[P]>>;

export type List<P extends Path<'get'>> = (
  ...args: [...Ids<P>, query?: Filter<P> & Signal]
) => AsyncGenerator<Answer<Routes<'get'>[P]> extends { data: (infer Row)[] } ? Row : never, void>;

export type Download<P extends Path<'get'>> = (...args: [...Ids<P>, query?: Filter<P> & Signal]) => Promise<Response>;

export type Write<V extends Verb, P extends Path<V>> = Change<[...Ids<P>, body: Body<Operation<V, P>>], Operation<V, P>>;

export type Act<V extends Verb, P extends Path<V>> = Change<Ids<P>, Operation<V, P>>;

export type Upload<P extends Path<'post'>> = Change<[...Ids<P>, file: Blob | Uint8Array | string], Routes<'post'>[P]>;
