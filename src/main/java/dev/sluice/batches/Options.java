package dev.sluice.batches;

import dev.sluice.assets.AssetName;
import dev.sluice.config.Environment;
import dev.sluice.http.Fields;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The query options of an upload.
 *
 * @param ignored the {@link Column#letters} of the headers to ignore
 * @param verbatim whether to accept cells that look damaged by a spreadsheet or split by a comma
 * @param asset the asset of rows that name none
 * @param isStored whether the response is kept for a retry
 */
record Options(
    Kind kind,
    boolean dryRun,
    boolean allowDuplicate,
    Optional<AmountParser.Mark> decimal,
    Optional<Charset> encoding,
    Set<String> ignored,
    boolean verbatim,
    Optional<String> asset,
    Optional<String> sheet,
    boolean isStored) {
  static Options read(Fields query, boolean isStored) {
    return new Options(
        query.choice("kind", Kind.class).orElseThrow(() -> query.missing("kind")),
        flag(query, "dry_run"),
        flag(query, "allow_duplicate"),
        query.choice("decimal", AmountParser.Mark.class),
        query.optional("encoding", Options::charset),
        Set.copyOf(
            query
                .optional("ignore_columns", Environment.listOf(Column::letters))
                .orElse(List.of())),
        flag(query, "verbatim"),
        query.optional("asset", AssetName::parse).map(AssetName::text),
        query.optional("sheet", name -> name),
        isStored);
  }

  private static boolean flag(Fields query, String name) {
    return query.optional(name, CellReader::flag).orElse(false);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("must name an encoding, such as windows-1250", e);
    }
  }
}
