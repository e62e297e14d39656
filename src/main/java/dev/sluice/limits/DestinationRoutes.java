package dev.sluice.limits;

import dev.sluice.Internal;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Party;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.LedgerTime;
import dev.sluice.books.Signals;
import dev.sluice.books.Versions;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.database.Ids;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Memo;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * {@code /v1/accounts/{id}/saved-destinations}. Staff can read a list, and only its owner change
 * it.
 */
@Internal
public final class DestinationRoutes implements Routes {
  private static final long MIN_DELAY_SECONDS = 60;
  private static final long MAX_DELAY_SECONDS = Duration.ofDays(7).toSeconds();
  private static final int MAX_NAME_CHARACTERS = 100;

  private final Books books;
  private final Database database;
  private final Custody custody;

  public DestinationRoutes(Books books, Database database, Custody custody) {
    this.books = books;
    this.database = database;
    this.custody = custody;
  }

  @Override
  public void mount(Handlers handlers) {
    books
        .versions()
        .register(
            "/v1/accounts/{id}/saved-destinations",
            call ->
                Versions.of(DestinationStore.LOCKED, owner(call), SavedDestinations::version)
                    .map(found -> found.or(() -> Optional.of(0L))));
    handlers.on("getSavedDestinations", this::show);
    handlers.on("restrictDestinations", this::restrict);
    handlers.on("saveDestination", this::save);
    handlers.on("removeSavedDestination", this::remove);
  }

  private Future<Reply> show(Call call) {
    return new AccountStore(database)
        .find(owner(call))
        .map(
            found ->
                found
                    .filter(account -> call.caller().sees(account.id()))
                    .orElseThrow(() -> Refusal.notFound("account")))
        .compose(account -> DestinationStore.read(database, account.id()))
        .compose(
            saved -> LedgerTime.read(database).map(now -> Reply.ok(saved.toJson(now.closedAt()))));
  }

  private Future<Reply> restrict(Call call) {
    Fields body = call.body();
    boolean restrict = body.flag("restricted").orElseThrow(() -> body.missing("restricted"));
    Optional<Duration> delay =
        body.number("delay_seconds", MIN_DELAY_SECONDS, MAX_DELAY_SECONDS).map(Duration::ofSeconds);
    return change(
        call,
        Optional.empty(),
        (work, before) -> {
          if (!restrict) {
            requireFreshIfRestricted(work, before);
          }
          SavedDestinations after =
              before.set(restrict, delay.orElse(before.delay()), work.ledger().closedAt());
          String type =
              after.liftsAt() == null ? "saved_destinations.updated" : "saved_destinations.lifting";
          return Reply.ok(record(work, after, type, null));
        });
  }

  private Future<Reply> save(Call call) {
    Fields body = call.body();
    Party party = Party.read(body, "destination", custody);
    String name = body.optional("name", Fields.text(MAX_NAME_CHARACTERS)).orElse(null);
    Memo memo = memo(body, party);
    return change(
        call,
        Optional.of(party),
        (work, before) -> {
          requireFreshIfRestricted(work, before);
          String target =
              party instanceof Party.ByWallet wallet
                  ? wallet.address().text()
                  : party.resolve(work).id();
          if (target.equals(before.account())) {
            throw Refusal.rule("same_account", "destination is your own account");
          }
          SavedDestination added =
              new SavedDestination(
                  Ids.next(SavedDestination.PREFIX),
                  name,
                  target,
                  memo,
                  before.usableFrom(work.ledger().closedAt()));
          return Reply.created(record(work, before.with(added), "saved_destinations.added", added));
        });
  }

  private Future<Reply> remove(Call call) {
    String id = call.path("destination");
    return change(
        call,
        Optional.empty(),
        (work, before) -> {
          SavedDestination removed =
              before.all().stream()
                  .filter(saved -> saved.id().equals(id))
                  .findAny()
                  .orElseThrow(() -> Refusal.notFound("saved destination"));
          return Reply.ok(
              record(work, before.without(removed), "saved_destinations.removed", removed));
        });
  }

  private Future<Reply> change(
      Call call, Optional<Party> named, BiFunction<Work, SavedDestinations, Reply> rule) {
    String account = owner(call);
    if (!call.caller().is(account)) {
      throw call.caller().isStaff()
          ? Refusal.forbidden("only an account itself can change its saved destinations")
          : Refusal.notFound("account");
    }
    return books.answer(
        call,
        Command.of(
            needs -> {
              named.ifPresent(party -> party.declare(needs));
              needs.row(AccountStore.LOCKED, account);
              needs.row(DestinationStore.LOCKED, account);
            },
            work ->
                rule.apply(
                    work,
                    work.find(DestinationStore.LOCKED, account)
                        .orElseGet(() -> SavedDestinations.none(account)))));
  }

  private static String owner(Call call) {
    return call.id().equals("me") ? call.caller().account() : call.id();
  }

  private static @Nullable Memo memo(Fields body, Party party) {
    Optional<Memo.Type> type = body.choice("memo_type", Memo.Type.class);
    if (type.isPresent() && !body.has("memo")) {
      throw body.invalid("memo", "is required with memo_type");
    }
    Optional<Memo> memo =
        body.optional("memo", text -> Memo.parse(type.orElse(Memo.Type.TEXT), text))
            .filter(given -> !given.value().isBlank());
    if (memo.isPresent() && !(party instanceof Party.ByWallet)) {
      throw body.invalid("memo", "can be given only with an address outside this gateway");
    }
    return memo.orElse(null);
  }

  /** A delay that was counted from a stale close time might have passed already. */
  private static void requireFreshIfRestricted(Work work, SavedDestinations saved) {
    if (saved.isRestrictedAt(work.ledger().closedAt())) {
      work.ledger().requireFresh();
    }
  }

  /** {@code changed} is the destination that was added or removed. */
  private static JsonObject record(
      Work work, SavedDestinations after, String type, @Nullable SavedDestination changed) {
    JsonObject json = after.toJson(work.ledger().closedAt());
    if (changed != null) {
      json.put("changed", changed.toJson());
    }
    work.put(DestinationStore.LOCKED, after);
    work.emit(type, json, after.account());
    work.raise(Signals.CONTROLS_CHANGED);
    return json;
  }
}
