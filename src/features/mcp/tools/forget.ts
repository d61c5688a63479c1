import { pathOf, reference } from "../lines.js";
import { tool } from "../tool.js";

export const forget = tool({
  name: "forget",
  title: "Forget",
  description:
    "Delete one memory for good, when it is wrong or the user asks for it. Get its id from recall first. A message " +
    "goes with all the facts that rest on it alone. A conclusion is one fact: the message that it came from stays " +
    "in its conversation. Wiki pages and inferences lose what rested on it. Afterwards, recall again to see whether anything is left.",
  annotations: { readOnlyHint: false, destructiveHint: true, idempotentHint: true },
  input: () => ({
    id: reference.describe("What stands between the square brackets in a result: conclusion/… or message/…/…"),
  }),
  async run({ id }, { api, W }) {
    await api("delete", `${W}/${pathOf(id)}`);
    return [`Forgot [${id}].`];
  },
});
