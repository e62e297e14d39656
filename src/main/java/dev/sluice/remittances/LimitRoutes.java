package dev.sluice.remittances;

import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Identities;
import dev.sluice.assets.AssetName;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Amount;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** HTTP handlers for {@code /v1/limits}. */
public final class LimitRoutes implements Routes {
  private final Books books;
  private final LimitStore store;
  private final AccountStore accounts;

  /** What identifies a limit. */
  private record Place(Corridor corridor, AssetName asset) {
    static Place read(Fields fields) {
      Corridor corridor = Corridor.read(fields);
      if (!corridor.isNamedInFull()) {
        throw fields.missing(corridor.currency() == null ? "currency" : "country");
      }
      return new Place(corridor, fields.required("asset", AssetName::parse));
    }

    Limit limit(Work work) {
      return work.get(LimitStore.LOCKED).covering(asset.resolve(work), corridor).stream()
          .findAny()
          .orElseThrow(() -> Refusal.notFound("limit"));
    }
  }

  public LimitRoutes(Books books, Database database) {
    this.books = books;
    this.store = new LimitStore(database);
    this.accounts = new AccountStore(database);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("listLimits", call -> list(call, new Corridor(null, null)));
    handlers.on("listCorridorLimits", call -> list(call, corridor(call)));
    handlers.on("setLimit", this::set);
    handlers.on("removeLimit", this::remove);
  }

  private Future<Reply> list(Call call, Corridor within) {
    Page page = call.page();
    String after = page.cursor().orElse("");
    String sender = call.accountFilter().orElse(call.caller().account());
    Future<DailyLimitUsage> usage =
        accounts
            .identities(List.of(sender))
            .compose(
                found ->
                    store.usage(found.stream().map(Identities::person).findAny().orElse(sender)));
    return usage
        .compose(read -> store.all())
        .map(
            limits ->
                limits.stream()
                    .filter(limit -> within.mayMatch(limit.corridor()))
                    .filter(limit -> limit.key().compareTo(after) > 0)
                    .toList())
        .map(rest -> page.reply(rest, Limit::key, limit -> view(limit, usage.result())));
  }

  private Future<Reply> set(Call call) {
    Corridor corridor = corridor(call);
    AssetName name = call.body().required("asset", AssetName::parse);
    Amount daily = call.body().required("daily_limit", Amount::parse);
    Optional<Place> replaced =
        call.body().object("replaces", List.of("currency", "country", "asset")).map(Place::read);
    return change(
        call,
        "limit.set",
        work -> {
          Limit limit = new Limit(corridor, name.resolve(work), daily);
          replaced
              .map(place -> place.limit(work))
              .filter(old -> !old.key().equals(limit.key()))
              .ifPresent(
                  old -> {
                    work.put(LimitStore.LOCKED, work.get(LimitStore.LOCKED).without(old));
                    work.emit("limit.removed", old.toJson().done());
                  });
          work.put(LimitStore.LOCKED, work.get(LimitStore.LOCKED).with(limit));
          return limit;
        });
  }

  private Future<Reply> remove(Call call) {
    Corridor corridor = corridor(call);
    AssetName name = call.query().required("asset", AssetName::parse);
    return change(
        call,
        "limit.removed",
        work -> {
          Limit limit = new Place(corridor, name).limit(work);
          work.put(LimitStore.LOCKED, work.get(LimitStore.LOCKED).without(limit));
          return limit;
        });
  }

  private Future<Reply> change(Call call, String eventType, Function<Work, Limit> edit) {
    return books.answer(
        call,
        Command.of(
            needs -> {
              needs.row(AssetStore.CURRENT);
              needs.row(LimitStore.LOCKED);
            },
            work -> {
              JsonObject limit = edit.apply(work).toJson().done();
              work.emit(eventType, limit);
              return Reply.ok(limit);
            }));
  }

  private static Corridor corridor(Call call) {
    return Corridor.read(
        new Fields(
            JsonObject.of("currency", call.path("currency"), "country", call.path("country")), ""));
  }

  private static JsonObject view(Limit limit, DailyLimitUsage usage) {
    return limit
        .toJson()
        .put("used", Amount.format(usage.used(limit)))
        .put("remaining", usage.remaining(limit))
        .done();
  }
}
