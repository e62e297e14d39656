package dev.sluice.batches;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.assets.AssetName;
import dev.sluice.assets.Assets;
import dev.sluice.http.Fields;
import dev.sluice.money.Asset;
import dev.sluice.payouts.Destination;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.stellar.sdk.KeyPair;

/** What the reader makes of a file, with no gateway. */
record Reading(ParsedFile parsed) {
  static final String ANA = address(1);
  static final Asset USDC = new Asset("USDC", address(2));
  static final Asset EURC = new Asset("EURC", address(3));
  static final Asset OTHER_EURC = new Asset("EURC", address(4));
  static final Assets ASSETS =
      new Assets(
          Stream.of(Asset.NATIVE, USDC, EURC, OTHER_EURC)
              .map(asset -> new Assets.Listed(asset, true, null))
              .toList());

  /** {@code query} starts with the kind. */
  static Reading of(String query, String file) {
    return of(query, file.getBytes(UTF_8));
  }

  static Reading of(String query, byte[] file) {
    return of(options(query, false), file);
  }

  static Reading of(Options options, byte[] file) {
    return new Reading(
        ParsedFile.read(file, options, ASSETS, request -> check(options.kind(), request)));
  }

  static Options options(String query, boolean isStored) {
    JsonObject values = new JsonObject();
    Stream.of(("kind=" + query).split("&"))
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> values.put(pair[0], pair[1]));
    return Options.read(new Fields(values, ""), isStored);
  }

  /** A field of each row, in a file that must have no error. */
  List<String> values(String field) {
    assertThat(parsed.errors()).isEmpty();
    return parsed.items().stream().map(row -> row.fields().getString(field)).toList();
  }

  List<String> errors() {
    return parsed.errors().stream().map(error -> error.line() + " " + error.code()).toList();
  }

  String detail() {
    return parsed.errors().get(0).detail();
  }

  private static void check(Kind kind, JsonObject request) {
    Fields body = new Fields(request, "");
    body.required("asset", AssetName::parse);
    body.amount(kind.amountField());
    Destination.Asked.read(body);
  }

  private static String address(int seed) {
    byte[] key = new byte[32];
    key[0] = (byte) seed;
    return KeyPair.fromSecretSeed(key).getAccountId();
  }
}
