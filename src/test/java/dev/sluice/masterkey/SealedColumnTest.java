package dev.sluice.masterkey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Postgres;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SealedColumnTest {
  /** Digests, and the retired keys, which a rotation encrypts again when it switches. */
  private static final List<String> OTHER_BINARY =
      List.of("answer.fingerprint", "retired_master_key.sealed");

  @Test
  void aRotationKnowsEveryBinaryColumn() {
    List<String> binary =
        Postgres.run(
            Postgres.newDatabase(),
            """
        select table_name || '.' || column_name from information_schema.columns join information_schema.tables using (table_schema, table_name)
        where table_schema = 'public' and table_type = 'BASE TABLE' and data_type = 'bytea'
        """);
    assertThat(binary)
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    OTHER_BINARY.stream(), SealedColumn.ALL.stream().map(SealedColumn::toString))
                .toList());
  }
}
