-- Search and filters took case and letters from the database's locale. Under "C" only ASCII has case and every other
-- character is a letter; under a Turkish one, "I" is not the capital of "i".

-- Unicode's case, from the first source that this server has.
do $$
declare
  source text;
begin
  foreach source in array array[
    'provider = builtin, locale = ''C.UTF-8''', 'provider = icu, locale = ''und''',
    'locale = ''C.UTF-8''', 'locale = ''en_US.UTF-8'''
  ] loop
    begin
      execute format('create collation weir.unicode (%s)', source);
      return;
    exception when invalid_object_definition or feature_not_supported or invalid_parameter_value then
    end;
  end loop;
  raise 'Weir needs a locale that knows Unicode: install C.UTF-8 on the server, or use one with ICU or of version 17 or later';
end $$;

-- Lower case. The sources disagree only on the dotted capital I and the final sigma.
create function weir.fold(words text) returns text language sql immutable strict parallel safe
return replace(lower(replace(words, U&'\0130', 'i') collate weir.unicode), U&'\03c2', U&'\03c3') collate "C";

-- Rows that were stored before are read again in the background.
-- Text as bare words in lower case. With punctuation, the parser would skip <tags>, keep addresses and paths in one
-- piece, and take quadratic time over "a_a_a_…".
create or replace function weir.bare_words(words text) returns text language plpgsql immutable strict as $$
begin
  if octet_length(words) > length(words) then
    -- Normalising is quadratic in a run of accents, and a lexeme has at most 2 kB.
    words := regexp_replace(words, '[^ ]{100}', '\& ', 'g');
    words := left(normalize(words, nfkd), 150000);
    -- Accents; Cyrillic, Hebrew, Arabic and Syriac marks; the soft hyphen, the okina and joiners.
    words := regexp_replace(words,
      '[\u00ad\u02bb\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0610-\u061a\u0640\u064b-\u065f'
      '\u0670\u06d6-\u06ed\u0730-\u074a\u093c\u1ab0-\u1aff\u1dc0-\u1dff\u200d\u2060\ufe20-\ufe2f]+', '', 'g');
    words := weir.fold(normalize(words, nfc));
    -- Letters whose stroke or dots are no mark of their own, and those that stand for two.
    words := translate(words, 'łøđðħıŧɓɗƙəґٱىیکةۀ', 'loddhitbdkeгاييكهه');
    -- Arabic, Persian and Devanagari digits, and the Armenian ligature, whose capital is spelt in another way.
    words := replace(translate(words, '٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹०१२३४५६७८९', repeat('0123456789', 3)), 'եւ', 'եվ');
    words := replace(replace(replace(replace(words, 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th');
    -- Punctuation, symbols and emoji.
    words := regexp_replace(words,
      '[\u0080-\u00bf\u00d7\u00f7\u055a-\u055f\u0589\u05be\u05f3\u05f4\u060c\u061b\u061f\u066a-\u066d\u06d4\u0964\u0965'
      '\u1360-\u1368\u2000-\u206f\u20a0-\u20ff\u2190-\u2bff\u2e00-\u2e7f\u3000-\u3004\u3008-\u303f\u30fb\ue000-\uf8ff'
      '\ufe00-\ufe0f\ufeff\ufffc\ufffd\U0001f000-\U0001faff\U000e0000-\U000e007f]+', ' ', 'g');
    -- Thai, Lao, Burmese, Khmer, kana, Han and Hangul do not mark off their words, so each character counts as one.
    words := regexp_replace(
      words, '[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3\U00020000-\U0003ffff]', ' \& ', 'g');
  end if;
  return regexp_replace(lower(words collate "C"), '[!-/:-@[-`{-~]+', ' ', 'g');
end $$;
