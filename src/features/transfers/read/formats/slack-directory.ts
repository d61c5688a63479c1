import { posix } from "node:path";
import { WeirError } from "../../../../core/errors.js";
import type { JsonObject } from "../../../../core/json.js";
import type { Conversation, ImportFile, Reading, Speaker } from "../reader.js";
import { BARE, labelOf, objectOf, listsOf } from "./json-lists.js";

const USER_FILES = ["users.json", "org_users.json"];
const CHANNEL_FILES = ["channels.json", "groups.json", "mpims.json", "dms.json"];
const directories = new WeakMap<Reading, SlackDirectory>();

/** The people and channels of a Slack export, which its messages name by id alone. */
export class SlackDirectory {
  readonly users = new Map<string, Speaker>();
  readonly channelNames = new Map<string, string>();
  /** By the path of their folder. */
  readonly channels = new Map<string, Conversation>();
  private readonly folders = new Set<string>();

  /** Reads the lists in the folders above the file, once an import. Enterprise Grid has them at two levels. */
  static async around(file: ImportFile, reading: Reading): Promise<SlackDirectory> {
    const directory = directories.get(reading) ?? new SlackDirectory();
    directories.set(reading, directory);
    const steps = file.name.split("/").slice(0, -1);
    for (let depth = 0; file.beside && depth <= steps.length; depth++) {
      await directory.load(steps.slice(0, depth).join("/"), file, reading);
    }
    return directory;
  }

  /** From an entry of users.json, or from the profile on a message. The first word on a user holds. */
  addUser(id: string | undefined, user: JsonObject): void {
    if (id === undefined || this.users.has(id)) return;
    const [handle, profile] = [labelOf(user.name), objectOf(user.profile)];
    const names = [user.real_name, profile.real_name, user.display_name, profile.display_name];
    const name = names.map(labelOf).find(Boolean) ?? handle;
    if (name === undefined) return;
    this.users.set(id, { handle, name, key: `slack:${id}`, role: user.is_bot === true ? "assistant" : undefined });
  }

  nameOf(id: string): string | undefined {
    const user = this.users.get(id);
    return user?.handle ?? user?.name;
  }

  private async load(folder: string, file: ImportFile, reading: Reading): Promise<void> {
    if (this.folders.has(folder)) return;
    this.folders.add(folder);
    for (const name of [...USER_FILES, ...CHANNEL_FILES]) {
      const list = file.beside?.(folder === "" ? name : `${folder}/${name}`);
      if (!list) continue;
      try {
        for await (const { items } of listsOf(list, reading, BARE)) {
          for (const { fields } of items) {
            if (USER_FILES.includes(name)) this.addUser(labelOf(fields.id), fields);
            else this.addChannel(folder, fields);
          }
        }
      } catch (error) {
        throw error instanceof WeirError ? new WeirError(error.code, `Slack's ${name}: ${error.message}`) : error;
      }
    }
  }

  /** A direct conversation has no name, and its folder has its id. */
  private addChannel(folder: string, channel: JsonObject): void {
    const [id, given] = [labelOf(channel.id), labelOf(channel.name)];
    if (id === undefined) return;
    const members = Array.isArray(channel.members) && given === undefined ? channel.members.slice(0, 10) : [];
    const name = given ?? (members.flatMap((member) => this.nameOf(labelOf(member) ?? "") ?? []).join(", ") || id);
    this.channelNames.set(id, name);
    const conversation = { handle: given ?? id, name, key: `slack:${id}` };
    for (const own of [id, given ?? id]) this.channels.set(posix.join(folder, own).normalize(), conversation);
  }
}
