import type { NewMessage } from "../chat/append.js";
import { WeirError } from "../../core/errors.js";
import { pace } from "../../core/pace.js";
import type { Settings } from "../../core/settings/schema.js";
import { documentText } from "./convert.js";
import { cutText } from "./cut.js";
import type { Document } from "./format.js";

const MAX_MESSAGES = 2000;

/** The messages that a file becomes, each with the same sender, metadata, configuration and time. */
export async function documentMessages(
  settings: Settings,
  document: Document,
  shared: Omit<NewMessage, "content">,
  signal?: AbortSignal,
): Promise<NewMessage[]> {
  const text = await documentText(document, {
    maxCharacters: 2 * settings.MAX_FILE_SIZE,
    peerId: shared.peer_id,
    signal,
  });
  const messages: NewMessage[] = [];
  for (const content of cutText(text, settings.MAX_MESSAGE_SIZE)) {
    if (messages.push({ ...shared, content }) > MAX_MESSAGES) {
      throw new WeirError("too_large", `The file would give more than ${MAX_MESSAGES} messages; split it`);
    }
    await pace();
  }
  return messages;
}
