export { Tallyport } from './client.js';
export { ApprovalPendingError, RefusedError, SignatureError, TallyportError, UnavailableError } from './errors.js';
export type { ProblemCode, Schemas } from './errors.js';
export type { FeedOptions } from './feed.js';
export type { Settings } from './transport.js';
export { type DeliveryHeaders, verifyWebhook } from './webhooks.js';
