package dev.sluice.books;

import dev.sluice.Internal;
import dev.sluice.database.Ids;
import dev.sluice.database.Signal;
import dev.sluice.events.Event;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A command's unit of work: the rows that it reads and the changes that it makes. Everything stays
 * in memory until the batch commits.
 */
public final class Work {
  private final Rows rows;
  private final Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
  private final List<Posting> postings = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private final List<Signal> signals = new ArrayList<>();
  private final Set<String> newIds = new HashSet<>();
  private final Set<Balance.Key> readExactly = new HashSet<>();
  private final List<Runnable> undo = new ArrayList<>();
  private LedgerTime ledger;
  private Instant postedLedgerClose = Instant.EPOCH;
  private Caller caller = Caller.ANONYMOUS;
  private @Nullable String approved;
  private long commandRows;
  private long commandBytes;

  /** One recipient's part of an entry. */
  public record Share(String holder, Amount amount) {}

  Work(Rows rows) {
    this.rows = rows;
    this.ledger = rows.of(LedgerTime.CURRENT).get(Single.KEY).orElseThrow();
  }

  /** The clock for accrual and for every deadline. */
  public LedgerTime ledger() {
    return ledger;
  }

  /** The wall clock, for timestamps only. */
  public Instant now() {
    return now;
  }

  /**
   * Sets the ledger that the rest of this command's entries and events record, for a command that
   * is applying that ledger.
   */
  public void dateBy(LedgerTime applying) {
    ledger = applying;
  }

  /** A new id. Its balances are known to be empty, so they need no declaring. */
  public String newId(String prefix) {
    String id = Ids.next(prefix);
    newIds.add(id);
    return id;
  }

  /** A declared row, as earlier commands of the batch left it. */
  public <K, V> Optional<V> find(Table<K, V> table, K key) {
    return rows.of(table).get(key);
  }

  /** As {@link #find}, but empty for a row that no command of the batch has declared. */
  @Internal
  public <K, V> Optional<V> peek(Table<K, V> table, K key) {
    return rows.of(table).knows(key) ? find(table, key) : Optional.empty();
  }

  public <V> V get(Single<V> table) {
    return find(table, Single.KEY).orElseThrow();
  }

  /** Creates a row, or replaces a declared one. */
  public <K, V> void put(Table<K, V> table, V row) {
    undo.add(rows.of(table).put(row));
    commandRows++;
  }

  /** A declared balance. The batch commits only if no other batch has changed it meanwhile. */
  public Amount balance(String holder, Asset asset) {
    readExactly.add(new Balance.Key(holder, asset));
    return currentBalance(holder, asset);
  }

  private Amount currentBalance(String holder, Asset asset) {
    Balance.Key key = new Balance.Key(holder, asset);
    if (newIds.contains(holder) && !rows.of(BalanceStore.ROWS).knows(key)) {
      return Amount.ZERO;
    }
    return find(BalanceStore.ROWS, key).map(Balance::amount).orElse(Amount.ZERO);
  }

  /**
   * Records an entry, unless the amount is zero. Rejects the command if {@code from} has too
   * little.
   */
  public void move(
      String kind, String reference, Asset asset, String from, String to, Amount amount) {
    move(kind, reference, asset, from, List.of(new Share(to, amount)));
  }

  /** Records one entry from one holder to several. Its postings always sum to zero. */
  public void move(String kind, String reference, Asset asset, String from, List<Share> shares) {
    Amount total = moveUncontrolled(kind, reference, asset, from, shares);
    List<String> payees = new ArrayList<>(shares.size());
    shares.forEach(share -> payees.add(share.holder()));
    rows.debits().admit(this, from, asset, total, payees);
  }

  /** Moves money into the escrow of an object, which holds it for the account {@code payee}. */
  @Internal
  public void fund(
      String kind, String escrow, Asset asset, String from, String payee, Amount amount) {
    moveUncontrolled(kind, escrow, asset, from, List.of(new Share(escrow, amount)));
    rows.debits().admit(this, from, asset, amount, List.of(payee));
  }

  /**
   * Records an entry that the {@link DebitControl} does not see, and returns its total. It is for a
   * payout, which applies the withdrawal rules itself, and for money that its holder does not
   * choose to spend.
   */
  @Internal
  public Amount moveUncontrolled(
      String kind, String reference, Asset asset, String from, List<Share> shares) {
    Amount total = shares.stream().map(Share::amount).reduce(Amount.ZERO, Amount::plus);
    if (!from.equals(Balance.CUSTODY) && total.exceeds(currentBalance(from, asset))) {
      throw Refusal.rule(
          "insufficient_funds",
          "this needs "
              + total
              + " "
              + asset.code()
              + ", and "
              + currentBalance(from, asset)
              + " is available");
    }
    Map<String, Long> changes = new LinkedHashMap<>();
    changes.put(from, -total.stroops());
    shares.forEach(share -> changes.merge(share.holder(), share.amount().stroops(), Long::sum));
    long entry = postings.isEmpty() ? 1 : postings.get(postings.size() - 1).entry() + 1;
    changes.forEach(
        (holder, stroops) -> {
          if (stroops != 0) {
            post(
                new Posting(
                    entry, holder, asset, stroops, kind, reference, ledger.sequence(), now));
          }
        });
    return total;
  }

  /** Emits an event that the parties and admins can see. */
  public void emit(String type, JsonObject data, String... parties) {
    String encoded = data.encode();
    commandBytes += encoded.length();
    List<String> distinct = List.copyOf(new LinkedHashSet<>(Arrays.asList(parties)));
    add(
        events,
        new Event(0, Ids.next("evt"), type, now, ledger.sequence(), distinct, actor(), encoded));
  }

  /** Publishes the signal on every replica once the batch has committed. */
  public void raise(Signal signal) {
    add(signals, signal);
  }

  /**
   * Runs part of a command. If that part throws a {@link Refusal}, its changes are undone and
   * {@code otherwise} gives the result.
   */
  public <R> R attempt(Supplier<R> part, Function<Refusal, R> otherwise) {
    int mark = undo.size();
    try {
      return part.get();
    } catch (Refusal refusal) {
      undoTo(mark);
      return otherwise.apply(refusal);
    }
  }

  /** Runs part of a command as a dry run: it returns the result and undoes the changes. */
  public <R> R rehearse(Supplier<R> part) {
    int mark = undo.size();
    try {
      return part.get();
    } finally {
      undoTo(mark);
    }
  }

  /**
   * Runs part of a command as approved by this account's approvers. The approval covers no other
   * account.
   */
  public <R> R approvedFor(String account, Supplier<R> part) {
    String before = approved;
    approved = account;
    try {
      return part.get();
    } finally {
      approved = before;
    }
  }

  public boolean isApprovedFor(String account) {
    return account.equals(approved);
  }

  /** Whose request is running. It is anonymous for the gateway's own commands. */
  @Internal
  public Caller caller() {
    return caller;
  }

  void actAs(Caller asking) {
    caller = asking;
  }

  private @Nullable String actor() {
    return caller.equals(Caller.ANONYMOUS) ? null : caller.account();
  }

  /** Runs one command atomically. */
  <R> R run(Command<R> command) {
    LedgerTime committed = ledger;
    undo.clear();
    commandRows = 0;
    commandBytes = 0;
    try {
      return command.apply(this);
    } catch (RuntimeException failure) {
      undoTo(0);
      throw failure;
    } finally {
      ledger = committed;
      caller = Caller.ANONYMOUS;
    }
  }

  /** What the last command wrote, whether or not it was undone. */
  Weight lastCommandWeight() {
    return new Weight(0, commandRows, commandBytes);
  }

  void undoLastCommand() {
    undoTo(0);
  }

  List<Posting> postings() {
    return postings;
  }

  /** The close time of the newest ledger that a posting records. */
  Instant postedLedgerClose() {
    return postedLedgerClose;
  }

  List<BalanceChange> balanceChanges() {
    return BalanceChange.of(postings, rows.of(BalanceStore.ROWS)::original, readExactly);
  }

  List<Event> events() {
    return events;
  }

  /** The accounts whose balance changes although no event names them. */
  Set<String> unnamedAccounts() {
    return TouchedAccounts.notNamedBy(events, postings);
  }

  Set<Signal> signals() {
    Set<Signal> all = new LinkedHashSet<>(signals);
    if (!events.isEmpty()) {
      all.add(Event.APPENDED);
    }
    return all;
  }

  private void post(Posting posting) {
    if (!posting.holder().equals(Balance.CUSTODY)) {
      Amount before = currentBalance(posting.holder(), posting.asset());
      if (posting.stroops() > before.headroom().stroops()) {
        throw Refusal.rule("amount_too_large", "amount would take a balance past " + Amount.MAX);
      }
      Amount after = new Amount(before.stroops() + posting.stroops());
      put(BalanceStore.ROWS, new Balance(posting.holder(), posting.asset(), after));
    }
    add(postings, posting);
    if (ledger.closedAt().isAfter(postedLedgerClose)) {
      postedLedgerClose = ledger.closedAt();
    }
  }

  private <T> void add(List<T> list, T item) {
    list.add(item);
    commandRows++;
    undo.add(() -> list.remove(list.size() - 1));
  }

  private void undoTo(int mark) {
    while (undo.size() > mark) {
      undo.remove(undo.size() - 1).run();
    }
  }
}
