package dev.sluice.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/** Runs seeded random operations over HTTP beside a model that is too simple to be wrong. */
public final class Simulation {
  public static final List<Function<Simulation, Moves>> EVERY_FEATURE =
      List.of(
          AccountMoves::new,
          StreamMoves::new,
          RemittanceMoves::new,
          PaymentMoves::new,
          MarketMoves::new);

  private static final int MEMBERS = 4;

  private final Sandbox site;
  private final Random random;
  private final List<Member> members = new ArrayList<>();
  private final Map<String, Long> balances = new HashMap<>();
  private final List<Moves> features = new ArrayList<>();
  private long netDeposits;
  private long ledger;

  public Simulation(Sandbox site, long seed, List<Function<Simulation, Moves>> featureMoves) {
    this.site = site;
    this.random = new Random(seed);
    for (int index = 0; index < MEMBERS; index++) {
      Member member = site.member();
      member.wallet().activate();
      members.add(member);
      balances.put(member.id(), 0L);
    }
    ledger = site.ledgers(1);
    featureMoves.forEach(moves -> features.add(moves.apply(this)));
  }

  /** Makes random moves, and runs a check of the caller's after each. */
  public void takeSteps(int steps, Runnable afterEach) {
    List<Runnable> moves = features.stream().flatMap(feature -> feature.moves().stream()).toList();
    for (int step = 0; step < steps; step++) {
      pick(moves).run();
      afterEach.run();
    }
  }

  /** Makes every move once, so that chance leaves none out. */
  public void takeEachMove() {
    features.forEach(feature -> feature.moves().forEach(Runnable::run));
  }

  /** Makes random moves, and then compares the gateway with the model. */
  public void run(int steps) {
    takeSteps(steps, () -> {});
    features.forEach(Moves::verify);
    long total = features.stream().mapToLong(Moves::held).sum();
    for (Member member : members) {
      assertThat(member.balance("USDC").stroops()).isEqualTo(balance(member));
      total += balance(member);
    }
    assertThat(total).as("money is conserved").isEqualTo(netDeposits);
    assertThat(site.custody().balance("USDC").stroops())
        .as("custody on the chain")
        .isEqualTo(netDeposits);
    site.assertBalanced();
  }

  public Sandbox site() {
    return site;
  }

  public Random random() {
    return random;
  }

  public List<Member> members() {
    return members;
  }

  public <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  public Member other(Member member) {
    return pick(members.stream().filter(candidate -> !candidate.equals(member)).toList());
  }

  /** Stroops, from 1 up, across several orders of size. */
  public long amount() {
    return 1L + random.nextInt(pick(List.of(10, 1000, 100_000)));
  }

  public long balance(Member member) {
    return balances.get(member.id());
  }

  /** Changes a member's balance in the model. */
  public void credit(Member member, long stroops) {
    balances.merge(member.id(), stroops, Long::sum);
  }

  /** Notes money that entered custody, or left it if negative. */
  public void crossed(long stroops) {
    netDeposits += stroops;
  }

  /** Asserts that the request was refused exactly if the model's balance is short; else debits. */
  public boolean spent(Member member, long stroops, Answer answer) {
    if (stroops > balance(member)) {
      answer.refused(422, "insufficient_funds");
      return false;
    }
    assertThat(answer.status()).as(answer.body()).isIn(200, 201);
    credit(member, -stroops);
    return true;
  }

  public long ledger() {
    return ledger;
  }

  /** The only way for a move to close ledgers, so that every model hears of each. */
  public void closeLedgers(int count) {
    closeLedgers(count, 1);
  }

  /** Closes ledgers that are this many seconds apart. */
  public void closeLedgers(int count, long seconds) {
    long before = ledger;
    long after = site.ledgers(count, seconds);
    for (ledger = before + 1; ledger <= after; ledger++) {
      features.forEach(Moves::ledgerClosed);
    }
    ledger = after;
  }

  public static String units(long stroops) {
    return new Amount(stroops).toString();
  }

  public static long stroops(JsonObject object, String field) {
    return Amount.parse(object.getString(field)).stroops();
  }
}
