/**
 * The webhook: a URL kept encrypted, and the events posted to it.
 *
 * @module
 */
export type { NotifyMessage } from "./payload.ts";
export {
  type Delivery,
  notify,
  type NotifyError,
  type NotifyOptions,
  testWebhook,
  WebhookRejected,
} from "./send.ts";
export { setupWebhook, type WebhookSaved, WebhookUntrusted } from "./webhook.ts";
