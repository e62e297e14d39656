package dev.sluice.batches;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.MasterKey;
import dev.sluice.database.UnreadableRows;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The stored, encrypted form of a group of rows that run in one commit.
 *
 * @param outcomes null until the rows have run
 * @param successors the lines that have been run again, by the batch that ran them; null if none
 */
record Chunk(
    String batch,
    long rowsBefore,
    long rows,
    long lastLine,
    Buffer sealed,
    @Nullable String outcomes,
    @Nullable String successors) {
  /** Small enough not to noticeably delay a request that shares the commit. */
  static final int ROWS = 200;

  static List<Chunk> seal(String batch, List<BatchRow> items, MasterKey key) {
    List<Chunk> chunks = new ArrayList<>();
    for (int start = 0; start < items.size(); start += ROWS) {
      List<BatchRow> part = from(items, start);
      Buffer sealed = Buffer.buffer(key.seal(pack(part), storageKey(batch, start)));
      chunks.add(
          new Chunk(
              batch, start, part.size(), part.get(part.size() - 1).line(), sealed, null, null));
    }
    return chunks;
  }

  /** Up to {@link #ROWS} rows, beginning at {@code start}. */
  static List<BatchRow> from(List<BatchRow> items, int start) {
    return items.subList(start, Math.min(items.size(), start + ROWS));
  }

  static String storageKey(String batch, long rowsBefore) {
    return batch + " " + rowsBefore;
  }

  Map<Long, String> successorsByLine() {
    Map<Long, String> byLine = new HashMap<>();
    if (successors != null) {
      for (Map.Entry<String, Object> successor : new JsonObject(successors)) {
        ((JsonArray) successor.getValue())
            .forEach(line -> byLine.put(((Number) line).longValue(), successor.getKey()));
      }
    }
    return byLine;
  }

  List<BatchRow> open(MasterKey key) {
    try {
      return unpack(key.open(sealed.getBytes(), storageKey(batch, rowsBefore)));
    } catch (RuntimeException damaged) {
      UnreadableRows.report(storageKey(batch, rowsBefore), damaged);
      throw damaged;
    }
  }

  private static List<BatchRow> unpack(byte[] packed) {

    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.split(" ", 4))
          .map(
              parts ->
                  new BatchRow(
                      Long.parseLong(parts[0]),
                      Asset.of(parts[1]),
                      Amount.parse(parts[2]),
                      parts[3]))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Compresses the rows, one per line. Encoded JSON never contains a line break. */
  private static byte[] pack(List<BatchRow> items) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      for (BatchRow item : items) {
        String line = item.line() + " " + item.asset() + " " + item.amount() + " " + item.request();
        out.write((line + "\n").getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }
}
