import type { components, KnownCode } from './schema.js';

/** Every record of the API by name, as in `Schemas['Transfer']`. */
export type Schemas = components['schemas'];

/** A later release may add codes, so any string can arrive. */
export type ProblemCode = KnownCode | (string & {});

/** What every error of this client extends. */
export class TallyportError extends Error {
  override name = 'TallyportError';
}

/** The service said no, and nothing has moved. */
export class RefusedError extends TallyportError {
  override name = 'RefusedError';
  readonly code: ProblemCode;
  readonly status: number;

  constructor(readonly problem: Schemas['Problem']) {
    super(problem.detail);
    this.code = problem.code;
    this.status = problem.status;
  }
}

/** The request waits for a second person. It is an error so that no caller can take it for a payment. */
export class ApprovalPendingError extends TallyportError {
  override name = 'ApprovalPendingError';

  constructor(readonly approval: Schemas['Approval']) {
    super(`Nothing has moved yet. The request waits for approval as ${approval.id}.`);
  }
}

/** No answer came, so a write may or may not have happened. Send it again with `idempotencyKey` to learn which. */
export class UnavailableError extends TallyportError {
  override name = 'UnavailableError';

  constructor(
    readonly idempotencyKey: string | undefined,
    cause: unknown,
  ) {
    const advice = idempotencyKey === undefined ? '' : ` Send the request again with the key ${idempotencyKey}.`;
    super(`Tallyport gave no answer, and the outcome is unknown.${advice}`, { cause });
  }
}

/** A delivery is not from the ledger, has been changed, or is too old. */
export class SignatureError extends TallyportError {
  override name = 'SignatureError';
}
