package dev.sluice.batches;

import dev.sluice.http.StrictJson;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways in which release 0.1.0 could read a row. Each one changes a request in place. */
final class Misreadings {
  /** Each pattern takes a plain amount apart, into what stood before the comma and after it. */
  private static final Pattern THOUSANDS =
      Pattern.compile("(?<whole>\\d{1,3})(?<decimals>)(?<rest>\\d{3}(?:\\.\\d+)?)");

  private static final Pattern CENTS =
      Pattern.compile("(?<whole>\\d+)(?<decimals>)\\.(?<rest>\\d+)");

  /** As in {@code 1.200,50}, whose point was taken for the decimal mark. */
  private static final Pattern GROUPED_CENTS =
      Pattern.compile("(?<whole>\\d{1,3}?)(?<decimals>(?:\\d{3})?)(?:\\.(?<rest>\\d+))?");

  private Misreadings() {}

  /**
   * An issuer column was ignored, and a code meant whichever issuer was enabled then. Returns the
   * choices for each name in the file.
   */
  static List<List<Consumer<JsonObject>>> ofAssets(Map<String, List<Asset>> meanings) {
    return meanings.entrySet().stream()
        .map(name -> name.getValue().stream().map(asset -> meaning(name.getKey(), asset)).toList())
        .toList();
  }

  /** A {@code walletAddressMemo} column was ignored, or was renamed and so sent as text. */
  static List<Consumer<JsonObject>> ofMemo(Header header) {
    return header.isAlias("memo")
        ? List.of(request -> request.remove("memo"), Misreadings::keep)
        : List.of(Misreadings::keep);
  }

  /** An unquoted comma in an amount moved the rest of it into the next column, read or ignored. */
  static List<Consumer<JsonObject>> ofAmount(Kind kind, Header header, List<String> rows) {
    String field = kind.amountField();
    Column next =
        header
            .position(field)
            .map(index -> header.columns().get(index + 1))
            .filter(column -> column.type() == Column.Type.DETAIL)
            .orElse(
                new Column(kind == Kind.WITHDRAWALS ? "memo" : "description", Column.Type.TEXT));
    Function<BigDecimal, String> shortest = BigDecimal::toPlainString;
    Function<BigDecimal, String> withCents =
        amount -> amount.setScale(Math.max(2, amount.scale())).toPlainString();
    Function<BigDecimal, String> withTenths =
        amount -> amount.setScale(Math.max(1, amount.scale())).toPlainString();
    Function<BigDecimal, String> centsIfAny =
        amount -> (amount.scale() > 0 ? withCents : shortest).apply(amount);
    List<BiConsumer<JsonObject, String>> fates = new ArrayList<>(List.of(next::put));
    if (header.position(field).filter(index -> header.isIgnored(index + 1)).isPresent()) {
      fates.add(0, (request, rest) -> {});
    }
    List<Consumer<JsonObject>> splits = new ArrayList<>(List.of(Misreadings::keep));
    for (BiConsumer<JsonObject, String> fate : fates) {
      Stream.of(
              split(field, fate, THOUSANDS, withCents),
              split(field, fate, THOUSANDS, centsIfAny),
              split(field, fate, THOUSANDS, shortest),
              split(field, fate, CENTS, centsIfAny),
              split(field, fate, CENTS, withCents),
              split(field, fate, GROUPED_CENTS, withCents),
              split(field, fate, GROUPED_CENTS, centsIfAny),
              split(field, fate, CENTS, shortest),
              split(field, fate, CENTS, withTenths),
              split(field, fate, GROUPED_CENTS, shortest),
              split(field, fate, GROUPED_CENTS, withTenths))
          .filter(split -> rows.stream().anyMatch(row -> changes(split, row)))
          .forEach(splits::add);
    }
    return splits;
  }

  /**
   * Text in another encoding was read as Windows-1252. Or the upload named the encoding then, and
   * this one does not.
   */
  static List<Consumer<JsonObject>> ofText(List<String> rows) {
    BitSet used = new BitSet();
    rows.forEach(row -> row.codePoints().filter(letter -> letter > 0x7F).forEach(used::set));
    String alphabet = new String(used.stream().toArray(), 0, used.cardinality());
    List<Consumer<JsonObject>> recodings = new ArrayList<>(List.of(Misreadings::keep));
    Set<String> results = new HashSet<>(Set.of(alphabet));
    List<Charset> others =
        Stream.concat(CodePages.COMMON.stream(), CodePages.RARE.stream()).toList();
    Stream.concat(
            others.stream().map(other -> recoding(alphabet, other, CodePages.WINDOWS)),
            others.stream().map(other -> recoding(alphabet, CodePages.WINDOWS, other)))
        .flatMap(Optional::stream)
        .filter(recode -> results.add(recode.apply(alphabet)))
        .forEach(recode -> recodings.add(request -> recode(request, recode)));
    return recodings;
  }

  private static void keep(JsonObject unused) {}

  private static Consumer<JsonObject> meaning(String name, Asset asset) {
    return request -> {
      if (name.equals(request.getString("asset"))) {
        request.put("asset", asset.toString());
      }
    };
  }

  private static Consumer<JsonObject> split(
      String field,
      BiConsumer<JsonObject, String> fateOfRest,
      Pattern parts,
      Function<BigDecimal, String> style) {
    return request -> {
      BigDecimal amount = new BigDecimal(request.getString(field, "0")).stripTrailingZeros();
      Matcher split = parts.matcher(style.apply(amount));
      if (split.matches()) {
        request.put(
            field,
            Amount.parse(split.group("whole") + "." + split.group("decimals") + "0").toString());
        Optional.ofNullable(split.group("rest"))
            .ifPresent(rest -> fateOfRest.accept(request, rest));
      }
    };
  }

  private static boolean changes(Consumer<JsonObject> misreading, String row) {
    JsonObject request = StrictJson.parseStored(row);
    misreading.accept(request);
    return !request.equals(StrictJson.parseStored(row));
  }

  private static Optional<UnaryOperator<String>> recoding(
      String alphabet, Charset saved, Charset read) {
    // A letter that turns into a non-breaking space is lost at the edge of a cell.
    UnaryOperator<String> recode = text -> Line.trim(new String(text.getBytes(saved), read));
    return saved.newEncoder().canEncode(alphabet) && !recode.apply(alphabet).contains("\uFFFD")
        ? Optional.of(recode)
        : Optional.empty();
  }

  /** A key that comes from a header was garbled before it was normalized. */
  private static String recodeKey(String key, UnaryOperator<String> recode) {
    String garbled = recode.apply(key);
    return key.chars().allMatch(letter -> letter <= 0x7F)
        ? key
        : String.join("_", Column.words(garbled));
  }

  private static Object recode(Object value, UnaryOperator<String> recode) {
    if (value instanceof JsonObject object) {
      List.copyOf(object.fieldNames())
          .forEach(
              name -> object.put(recodeKey(name, recode), recode(object.remove(name), recode)));
    } else if (value instanceof JsonArray array) {
      for (int index = 0; index < array.size(); index++) {
        array.set(index, recode(array.getValue(index), recode));
      }
    }
    return value instanceof String text ? recode.apply(text) : value;
  }
}
