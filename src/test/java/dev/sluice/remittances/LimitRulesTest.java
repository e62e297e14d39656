package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.LongRange;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The daily limit rules of docs/remittances.md. Amounts are in stroops. */
class LimitRulesTest {
  private static final Asset USDC = new Asset("USDC", "GISSUER");
  private static final Corridor MEXICO = new Corridor("MXN", "MX");

  record Sent(Asset asset, Corridor corridor, long stroops) {}

  @ParameterizedTest
  @CsvSource({
    "MXN, MX, true",
    "MXN, , true",
    ", MX, true",
    ", , true",
    "USD, MX, false",
    "MXN, US, false",
    "USD, , false",
    ", US, false"
  })
  void remittanceCountsAgainstEveryLimitThatItCouldBelongTo(
      @Nullable String currency, @Nullable String country, boolean counts) {
    Limits limits = new Limits(List.of(limit(100)));

    assertThat(limits.covering(USDC, new Corridor(currency, country))).hasSize(counts ? 1 : 0);
  }

  @Test
  void eachAssetHasItsOwnLimit() {
    assertThat(limit(100).covers(Asset.NATIVE, MEXICO)).isFalse();
    assertThat(limit(100).covers(new Asset("USDC", "GOTHER"), MEXICO)).isFalse();
  }

  @Test
  void corridorMayBeGivenInAnyCase() {
    Fields body = new Fields(JsonObject.of("currency", "mxn", "country", "Mx"), "");

    assertThat(limit(100).covers(USDC, Corridor.read(body))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"2500, 1000, 1500", "2500, 2499, 1", "2500, 2500, 0", "2500, 4000, 0", "0, 0, 0"})
  void remainingIsTheLimitLessUsageAndNeverNegative(long daily, long sent, long remaining) {
    assertThat(usage(List.of(new Sent(USDC, MEXICO, sent))).remaining(limit(daily)).stroops())
        .isEqualTo(remaining);
  }

  @Test
  void gatewayHolds500LimitsAndSettingOneAgainReplacesIt() {
    Limits full =
        new Limits(
                IntStream.range(1, 500)
                    .mapToObj(
                        index -> new Limit(MEXICO, new Asset("A" + index, "GISSUER"), Amount.ZERO))
                    .toList())
            .with(limit(100));
    Limit another = new Limit(MEXICO, Asset.NATIVE, Amount.ZERO);

    assertThat(full.with(limit(7)).covering(USDC, MEXICO)).containsExactly(limit(7));
    assertThat(full.without(limit(100)).with(another).all())
        .hasSize(500)
        .doesNotContain(limit(100));
    assertThatThrownBy(() -> full.with(another))
        .isInstanceOfSatisfying(
            Refusal.class, error -> assertThat(error.code()).isEqualTo("too_many_limits"));
  }

  @Property(seed = "1221")
  void usageSumsExactlyWhatCouldHaveGoneThroughTheCorridor(
      @ForAll("couldBeMexico") List<Sent> counted,
      @ForAll("elsewhere") List<Sent> ignored,
      @ForAll @LongRange long daily) {
    List<Sent> all = new ArrayList<>(counted);
    all.addAll(ignored);
    BigInteger total =
        counted.stream()
            .map(sent -> BigInteger.valueOf(sent.stroops()))
            .reduce(BigInteger.ZERO, BigInteger::add);
    BigInteger allowed = BigInteger.valueOf(daily);

    assertThat(usage(all).used(limit(daily))).isEqualTo(total);
    assertThat(total.add(BigInteger.valueOf(usage(all).remaining(limit(daily)).stroops())))
        .isEqualTo(allowed.max(total));
  }

  @Provide
  Arbitrary<List<Sent>> couldBeMexico() {
    return sent(
            USDC,
            MEXICO,
            new Corridor("MXN", null),
            new Corridor(null, "MX"),
            new Corridor(null, null))
        .list()
        .ofMaxSize(6);
  }

  @Provide
  Arbitrary<List<Sent>> elsewhere() {
    return Arbitraries.oneOf(
            List.of(
                sent(Asset.NATIVE, MEXICO, new Corridor(null, null)),
                sent(
                    USDC,
                    new Corridor("USD", "MX"),
                    new Corridor("PHP", null),
                    new Corridor(null, "PH"))))
        .list()
        .ofMaxSize(6);
  }

  private static Arbitrary<Sent> sent(Asset asset, Corridor... corridors) {
    return Combinators.combine(Arbitraries.of(corridors), Arbitraries.longs().greaterOrEqual(1))
        .as((corridor, stroops) -> new Sent(asset, corridor, stroops));
  }

  private static Limit limit(long daily) {
    return new Limit(MEXICO, USDC, new Amount(daily));
  }

  private static DailyLimitUsage usage(List<Sent> history) {
    Map<DailyLimitUsage.Route, BigInteger> totals = new HashMap<>();
    for (Sent sent : history) {
      totals.merge(
          new DailyLimitUsage.Route(sent.asset(), sent.corridor()),
          BigInteger.valueOf(sent.stroops()),
          BigInteger::add);
    }
    return new DailyLimitUsage("acc_sender", totals);
  }
}
