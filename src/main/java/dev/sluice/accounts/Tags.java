package dev.sluice.accounts;

import static dev.sluice.database.SqlType.TEXT;

import dev.sluice.books.LockOrder;
import dev.sluice.books.Needs;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.database.TableSchema;
import dev.sluice.stellar.Tag;
import java.security.SecureRandom;
import java.util.Optional;

/** Which object owns each deposit tag. */
public final class Tags {
  private static final long SMALLEST = 100_000_000_000_000L;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** A tag and the id of its owner. */
  public record Owned(Tag tag, String owner) {}

  private static final TableSchema<Owned> SCHEMA =
      TableSchema.<Owned>of("deposit_tag")
          .key("tag", TEXT, Owned::tag)
          .immutable("owner", TEXT, Owned::owner)
          .build();

  public static final RowTable<Owned> OWNERS =
      RowTable.insertOnly(
          LockOrder.NONE,
          owned -> owned.tag().toString(),
          "select * from deposit_tag where tag = any($1::text[])",
          row -> new Owned(Tag.parse(row.getString("tag")), row.getString("owner")),
          SCHEMA);

  private Tags() {}

  /**
   * A tag of fifteen digits: a typo is unlikely to match another tag, and a spreadsheet does not
   * round it.
   */
  public static Tag random() {
    return new Tag(RANDOM.nextLong(SMALLEST, 10 * SMALLEST));
  }

  public static Optional<String> declareOwner(Needs needs, Tag tag) {
    return needs.row(OWNERS, tag.toString()).map(Owned::owner);
  }

  public static Optional<String> owner(Work work, Tag tag) {
    return work.find(OWNERS, tag.toString()).map(Owned::owner);
  }
}
