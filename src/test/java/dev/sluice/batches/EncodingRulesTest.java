package dev.sluice.batches;

import static dev.sluice.batches.Reading.ANA;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests files in the code pages that have no byte-order mark. */
class EncodingRulesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          windows-1251 | Иван Петров
          windows-1251 | Пётр Семёнов и Мария Иванова
          windows-1251 | Олена Шевченко, Київ
          KOI8-R       | Иван Петров и Мария Сидорова
          x-MacRoman   | José García
          x-MacRoman   | Jürgen Müller, François Lefèvre
          windows-1252 | José Muñoz, São João, Conceição
          windows-1252 | Zoë’s “café” – 5 € for 20 m², nº 3
          windows-1252 | Þórður Guðmundsson, Søren Ærø, Jääskeläinen
          windows-1252 | Señor McÉvoy, Núñez, Inés, Hélène, Øyvind, pay—may
          windows-1252 | MÜLLER, Straße, d’Angelo, l’été, cœur, Miloš, ¿Qué?
          windows-1252 | Daði Guðmundsson, Sigurður, Eyþór, Bjørn, Jørgen, Møller, Bøe, Sæther
          windows-1252 | Niccolò, Forlì, lunedì, où, Mònica, Lefèvre, Ibáñez, Tõnu, être, île
          windows-1252 | Juleøen, Jomfruøer, jomfruøyene
          windows-1252 | Kênia, Wêndel, Kêmily, karaokê, Inês, Angêlica, Lévêque, Quênia
          windows-1252 | Hòa, Khuê, Khiêm, Antònia, Eloi Miró, heròic, Castelnòu
          windows-1252 | Novotný, Šimon, Žofie
          """)
  void namesAreReadInTheirEncoding(String encoding, String name) {
    assertThat(Reading.of("transfers", file("description", name, encoding)).values("description"))
        .containsExactly(name);
  }

  @ParameterizedTest
  @CsvSource({
    "x-MacRoman, Muñoz",
    "x-MacRoman, María",
    "x-MacRoman, Björn",
    "x-MacRoman, Zoë",
    "x-MacRoman, Raúl",
    "x-MacRoman, José",
    "x-MacRoman, O’Brien",
    "windows-1251, Иван",
    "windows-1251, Оля",
    "windows-1251, Ян",
    "windows-1251, Азербайджан",
    "windows-1251, Аргентина",
    "windows-1251, Буркина-Фасо",
    "windows-1251, Кирибати",
    "windows-1251, Лихтенштейн",
    "windows-1251, Острова Кука",
    "windows-1251, Соединенные Штаты",
    "windows-1251, Туркменистан",
    "windows-1251, Филиппины",
    "EUC-KR, 김민수 이영희",
    "windows-1250, Łukasz",
    "windows-1250, Keňa",
    "windows-1250, Węgry",
    "windows-1250, Dębski",
    "windows-1250, Sęk",
    "windows-1250, Soňa",
    "x-MacRoman, Grönland",
    "windows-1250, Michał",
    "windows-1250, Dvořák",
    "windows-1250, Jiří",
    "windows-1250, Němec",
    "windows-1250, Černý",
    "windows-1250, Růžička",
    "windows-1250, Kučera",
    "windows-1250, Kamiński",
    "windows-1250, Petrović",
    "windows-1250, Dvořák pay—may",
    "windows-1254, Yılmaz",
    "windows-1254, Ayşe Doğan",
    "windows-1254, İbrahim Öztürk",
    "x-MacRoman, Óscar",
    "x-MacRoman, Schröder",
    "x-MacRoman, Böttcher",
    "IBM850, Müller"
  })
  void aDoubtIsRefusedWithTheNameUnderEachEncoding(String encoding, String name) {
    byte[] file = file("description", name, encoding);
    Reading read = Reading.of("transfers", file);
    assertThat(read.errors()).containsExactly("2 ambiguous_encoding");
    assertThat(read.detail()).contains("\"" + name + "\" in " + encoding, "in windows-1252");
    assertThat(Reading.of("transfers&encoding=" + encoding, file).values("description"))
        .containsExactly(name);
  }

  @Test
  void oneStrangeWordDoesNotChangeTheOthers() {
    Reading read = Reading.of("transfers", file("description;note", "Muñoz;£pcm", "windows-1252"));
    assertThat(read.errors()).containsExactly("2 ambiguous_encoding");
    assertThat(read.detail()).contains("\"Muñoz\" in windows-1252");
  }

  @Test
  void aDoubtInAnIgnoredColumnDoesNotMatter() {
    assertThat(Reading.of("transfers", file("name", "Muñoz", "x-MacRoman")).values("to"))
        .containsExactly(ANA);
  }

  @Test
  void aStoredResponseDoesNotShowABeneficiary() {
    byte[] file =
        "agent,asset,amount,beneficiary.name\nx,XLM,1,Muñoz"
            .getBytes(Charset.forName("x-MacRoman"));
    assertThat(Reading.of("remittances", file).detail()).contains("Muñoz");
    assertThat(Reading.of(Reading.options("remittances", true), file).detail())
        .contains("x-MacRoman")
        .doesNotContain("oz");
  }

  private static byte[] file(String column, String name, String encoding) {
    return ("to;asset;amount;" + column + "\n" + ANA + ";XLM;1;" + name)
        .getBytes(Charset.forName(encoding));
  }
}
