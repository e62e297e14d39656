package dev.sluice.faults;

import dev.sluice.faults.Diary.Notice;
import dev.sluice.faults.Diary.Owed;
import dev.sluice.faults.Diary.Payee;
import dev.sluice.faults.Evidence.Event;
import dev.sluice.faults.Evidence.Movement;
import dev.sluice.faults.Evidence.Pocket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The verdict, as a pure function of the evidence. */
final class Checker {
  /** Nothing but the gateways takes money from custody in a run, and no commit is lost. */
  private static final Set<String> ALARMS =
      Set.of("asset.stopped", "asset.frozen", "debit.unexplained", "payouts.held");

  private Checker() {}

  enum Rule {
    BALANCES_ADD_UP,
    REQUESTS_TAKE_EFFECT_ONCE,
    DEPOSITS_ARE_CREDITED_ONCE,
    PAYOUTS_ARE_PAID_ONCE,
    EVENTS_ARE_RAISED_ONCE,
    EVENTS_ARE_DELIVERED,
    NO_FALSE_ALARM,
    AUDIT_PASSES
  }

  record Violation(Rule rule, String detail) {}

  private record Paid(String hash, Owed what) {}

  static List<Violation> check(Evidence evidence) {
    return Stream.of(
            balances(evidence),
            differences(
                Rule.REQUESTS_TAKE_EFFECT_ONCE,
                evidence.diary().statuses(),
                evidence.claims().statuses()),
            deposits(evidence),
            payouts(evidence),
            events(evidence),
            differences(
                Rule.EVENTS_ARE_DELIVERED,
                counts(evidence.claims().events().stream()),
                counts(evidence.delivered().stream())),
            evidence.claims().events().stream()
                .filter(event -> ALARMS.contains(event.type()))
                .map(event -> new Violation(Rule.NO_FALSE_ALARM, event.toString())),
            evidence.claims().auditProblems().stream()
                .map(problem -> new Violation(Rule.AUDIT_PASSES, problem)))
        .flatMap(Function.identity())
        .toList();
  }

  /** The acknowledged requests and the chain's deposits give each balance to the stroop. */
  private static Stream<Violation> balances(Evidence evidence) {
    Map<Pocket, Long> expected = new HashMap<>(evidence.diary().changes());
    for (Movement paid : evidence.chain()) {
      if (!paid.outgoing()) {
        Payee payee =
            evidence.diary().tags().getOrDefault(paid.party(), new Payee("nobody", false));
        long fee = payee.throughCharge() ? FeeRate.PAYMENT.of(paid.stroops()) : 0;
        expected.merge(new Pocket(payee.account(), paid.asset()), paid.stroops() - fee, Long::sum);
        expected.merge(new Pocket(Diary.FEES, paid.asset()), fee, Long::sum);
      }
    }
    return differences(
        Rule.BALANCES_ADD_UP, withoutZeros(expected), withoutZeros(evidence.claims().balances()));
  }

  private static Stream<Violation> deposits(Evidence evidence) {
    Stream<String> onChain =
        evidence.chain().stream().filter(paid -> !paid.outgoing()).map(Movement::eventId);
    return differences(
        Rule.DEPOSITS_ARE_CREDITED_ONCE,
        counts(onChain),
        counts(evidence.claims().credited().stream()));
  }

  /**
   * What clients ordered is all that left custody, each in the transaction that is named for it.
   */
  private static Stream<Violation> payouts(Evidence evidence) {
    Stream<Paid> ordered =
        evidence.diary().payouts().entrySet().stream()
            .map(
                payout ->
                    new Paid(
                        evidence.claims().payoutHashes().get(payout.getKey()), payout.getValue()));
    Stream<Paid> onChain =
        evidence.chain().stream()
            .filter(Movement::outgoing)
            .map(
                paid ->
                    new Paid(paid.hash(), new Owed(paid.party(), paid.asset(), paid.stroops())));
    return differences(Rule.PAYOUTS_ARE_PAID_ONCE, counts(ordered), counts(onChain));
  }

  /** Clients cannot foresee every type, such as a stream's warnings, so only theirs are counted. */
  private static Stream<Violation> events(Evidence evidence) {
    Map<Notice, Long> expected = evidence.diary().notices();
    Set<String> types = expected.keySet().stream().map(Notice::type).collect(Collectors.toSet());
    Stream<Event> raised =
        evidence.claims().events().stream().filter(event -> types.contains(event.type()));
    return differences(
        Rule.EVENTS_ARE_RAISED_ONCE,
        expected,
        counts(raised.map(event -> new Notice(event.type(), event.object()))));
  }

  private static <K, V> Stream<Violation> differences(
      Rule rule, Map<K, V> expected, Map<K, V> found) {
    return Stream.concat(expected.keySet().stream(), found.keySet().stream())
        .filter(key -> !Objects.equals(expected.get(key), found.get(key)))
        .distinct()
        .map(
            key ->
                new Violation(
                    rule,
                    key
                        + ": expected "
                        + Objects.toString(expected.get(key), "none")
                        + ", found "
                        + Objects.toString(found.get(key), "none")));
  }

  private static <T> Map<T, Long> counts(Stream<T> items) {
    return items.collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
  }

  private static Map<Pocket, Long> withoutZeros(Map<Pocket, Long> balances) {
    Map<Pocket, Long> held = new HashMap<>(balances);
    held.values().removeIf(stroops -> stroops == 0);
    return held;
  }
}
