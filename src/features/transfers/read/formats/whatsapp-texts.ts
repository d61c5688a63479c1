import type { Words } from "./words.js";

/** iOS puts it before all that the app wrote, in any language. Android's words have to be known. */
const MARK = "\u200e";
const MAX_NOTE = 300;

const anyOf = (list: string): string =>
  `(?:${list
    .trim()
    .split(/ \| |\n */)
    .join("|")})`;
const whole = (list: string): RegExp => new RegExp(`^${anyOf(list)}[.。]?$`, "iu");

export const ENCRYPTED = new RegExp(
  anyOf(`
    ^Messages (and calls|to this (chat|group)( and calls)?|you send to this \\w+( and calls)?) are .{0,20}end-to-end encrypt
    ^Nachrichten und Anrufe sind Ende-zu-Ende | ^Los mensajes y las llamadas están cifrados
    ^Les messages et les appels sont chiffrés | ^As mensagens e .{0,20} são protegidas com a criptografia
    ^I messaggi e le chiamate sono crittografati | ^Berichten en .{0,20} end-to-end.versleuteld
    ^Сообщения и звонки защищены сквозным`),
  "iu",
);
const EDITED = new RegExp(
  anyOf(`edited | bearbeitet | edit[óa] | modifi | bewerkt | изменено | змінено | düzenlendi | diedit | edytowan
    rediger | muokat | upraven | تعديل | נערכה | 编辑 | 編輯 | 編集 | 수정 | 편집`),
  "iu",
);
const DELETED = whole(`
  This message was deleted( by .{1,60})? | You deleted this message( as admin)? | Waiting for this message.{0,80}
  Diese Nachricht wurde gelöscht | Du hast diese Nachricht gelöscht
  Se eliminó este mensaje | Este mensaje fue eliminado | Eliminaste este mensaje
  Ce message a été supprimé | Vous avez supprimé ce message
  Mensagem apagada | Es[st]a mensagem foi (apagada|eliminada) | Você apagou es[st]a mensagem
  Questo messaggio è stato eliminato | Hai eliminato questo messaggio
  Dit bericht is verwijderd | (Je|U) hebt dit bericht verwijderd
  (Данное |Это )?сообщение удалено | Вы удалили (данное|это) сообщение | Це повідомлення видалено
  Bu mesaj silindi | Bu mesajı sildiniz | Pesan ini (telah )?dihapus | Anda (telah )?menghapus pesan ini
  Ta wiadomość została usunięta | تم حذف هذه الرسالة | لقد حذفت هذه الرسالة | (הודעה זו|ההודעה הזו) נמחקה
  (这条|此)消息已被?删除 | 此訊息已刪除 | このメッセージは削除されました | 삭제된 메시지입니다
  Missed (group )?(voice|video) call | Verpasster (Sprach|Video)anruf | (Llamada( de voz)?|Videollamada) perdida
  Appel (vocal|vidéo) manqué | Chamada de (voz|vídeo) perdida`);
const OMITTED = whole(`
  (image|video|audio|sticker|GIF|document|Contact card|video note|voice message) omitted
  (Bild|Video|Audio|Sticker|GIF|Dokument) weggelassen | (imagen|video|audio|sticker|GIF|documento) omitid[oa]
  (imagem|vídeo|áudio|figurinha) (ocultad|omitid)[oa] | (image|vidéo) absente | (audio|document) omis
  (immagine|video|audio|sticker|documento) omess[oa] | (afbeelding|video|audio|sticker|document) weggelaten
  \\p{L}{4,14} (отсутствует|הושמטה?)
  null | live location shared | \\p{L}{4,14} ?: https://maps\\.google\\.com/\\?q=[-\\d.,]+`);
/** "IMG-20240314-WA0001.jpg (file attached)", with the words in any language. */
const ATTACHED =
  /^(?:\S+-WA\d+\.\w+ \([^()]+\)|.+\.\w{2,5} \((?:file attached|Datei angehängt|archivo adjunto|fichier joint|arquivo anexado|file allegato|bestand bijgevoegd|файл добавлен)\))$/u;
const PLACEHOLDER = /^<(?:(?=\p{Lu}.* |.*\P{ASCII})[\p{L}\p{M} .'’-]{3,60}|[\p{L} ]{3,30}: ?\d{8}-[^<>]+)>$/u;
const POLL = /^(POLL|UMFRAGE|ENCUESTA|SONDAGE|ENQUETE|SONDAGGIO|PEILING|ОПРОС) ?:\n/u;

/** A message without what the app added to it. */
export function wordsIn(given: string, isIos: boolean): Words {
  const text = withoutNote(given.trim());
  const [first = "", ...caption] = text.split("\n");
  const start = clean(first);
  if (POLL.test(clean(text))) return { leftOut: "notice" };
  if (start.length < MAX_NOTE && [PLACEHOLDER, ATTACHED, OMITTED].some((pattern) => pattern.test(start))) {
    // Under a document stands its name again.
    const words = clean(caption.join("\n"));
    return words === "" || start.startsWith(`${words} (`) ? { leftOut: "media" } : { content: words };
  }
  const isMarked = isIos && /^\u200f?\u200e(?!\p{Cf}*@)/u.test(text);
  if (isMarked || DELETED.test(clean(text)) || ENCRYPTED.test(start)) return { leftOut: "notice" };

  const mark = isIos ? text.lastIndexOf(MARK) : -1;
  const tail = clean(text.slice(mark + 1));
  const isCaption = mark > 0 && tail.length < MAX_NOTE && (PLACEHOLDER.test(tail) || OMITTED.test(tail));
  const content = clean(isCaption ? text.slice(0, mark) : text);
  const isFileName =
    isCaption && content.length < MAX_NOTE && /\.\w{2,5}( • .*)?$/.test(content) && !content.includes("//");
  if (isFileName) return { leftOut: "media" };
  return content === "" ? { leftOut: "empty" } : { content };
}

function withoutNote(text: string): string {
  const at = text.lastIndexOf("<");
  const note = text.slice(at);
  const isNote = at > 0 && /^<[\p{L}\p{M} .]{3,60}>\p{Cf}*$/u.test(note) && EDITED.test(note);
  return isNote
    ? text
        .slice(0, at)
        .replace(/\p{Cf}$/u, "")
        .trimEnd()
    : text;
}

function clean(text: string): string {
  return text.replace(/\p{Bidi_Control}/gu, "").trim();
}
