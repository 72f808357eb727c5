import { type Schemas, SignatureError, TallyportError } from './errors.js';

const TOLERANCE_SECONDS = 300;

/** A `fetch` request's headers, or those of Node's own server. */
export type DeliveryHeaders = Headers | Record<string, string | string[] | undefined>;

function header(headers: DeliveryHeaders, name: string): string {
  const value = headers instanceof Headers ? headers.get(name) : Object.entries(headers).find(([key]) => key.toLowerCase() === name)?.[1];
  if (!value) {
    throw new SignatureError(`The header ${name} is missing.`);
  }
  return [value].flat().join(' ');
}

function bytes(base64: string): Uint8Array<ArrayBuffer> {
  try {
    return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  } catch {
    return new Uint8Array();
  }
}

/**
 * Returns a delivery's event, or throws a `SignatureError`.
 *
 * @param body as it arrived, since JSON that has been parsed and written again has other bytes
 */
export async function verifyWebhook(
  secret: string,
  headers: DeliveryHeaders,
  body: string | Uint8Array,
  now: Date = new Date(),
): Promise<Schemas['Event']> {
  const raw = bytes(secret.replace(/^whsec_/, ''));
  if (raw.length === 0) {
    throw new TallyportError("The secret must be the webhook's, which starts with whsec_.");
  }
  const timestamp = header(headers, 'webhook-timestamp');
  if (!(Math.abs(now.getTime() / 1000 - Number(timestamp)) <= TOLERANCE_SECONDS)) {
    throw new SignatureError('The delivery is not from the last five minutes.');
  }
  const text = typeof body === 'string' ? body : new TextDecoder().decode(body);
  const signed = new TextEncoder().encode(`${header(headers, 'webhook-id')}.${timestamp}.${text}`);
  const key = await crypto.subtle.importKey('raw', raw, { name: 'HMAC', hash: 'SHA-256' }, false, ['verify']);
  for (const signature of header(headers, 'webhook-signature').split(' ')) {
    if (signature.startsWith('v1,') && (await crypto.subtle.verify('HMAC', key, bytes(signature.slice(3)), signed))) {
      return JSON.parse(text) as Schemas['Event'];
    }
  }
  throw new SignatureError('The signature does not fit the body and the secret.');
}
