package dev.sluice.settlements;

import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.Effect;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Outlay;
import dev.sluice.approvals.Request;
import dev.sluice.assets.AssetName;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;

/** {@code /v1/settlement-schedules}. */
public final class ScheduleRoutes implements Routes {
  private final Books books;
  private final Settlements settlements;
  private final ScheduleStore store;
  private final Gate gate;

  public ScheduleRoutes(
      Books books, Database database, Settlements settlements, Approvals approvals) {
    this.books = books;
    this.settlements = settlements;
    this.store = new ScheduleStore(database);
    this.gate = approvals.gate("settlement_schedule", this::approved);
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/settlement-schedules/{asset}", ScheduleRoutes::version);
    handlers.on("listSettlementSchedules", this::list);
    handlers.on("setSettlementSchedule", this::set);
    handlers.on("removeSettlementSchedule", this::remove);
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    return store
        .active(page, call.accountFilter())
        .map(found -> page.reply(found, schedule -> schedule.terms().id(), Schedule::toJson));
  }

  private Future<Reply> set(Call call) {
    AssetName asset = asset(call);
    SetSchedule set = SetSchedule.read(settlements, call.caller().account(), asset, call.body());
    return books.answerWithSecret(
        call,
        gate.orAsk(
            Request.of(call).about(asset.text()),
            set.map(schedule -> Reply.ok(schedule.toJson())),
            work ->
                work.find(
                        ScheduleStore.ROWS,
                        BacklogStore.key(call.caller().account(), asset.resolve(work)))
                    .filter(found -> found.nextAt() != null)
                    .map(found -> found.toJson().put("metadata", new JsonObject()))));
  }

  private Command<Effect> approved(Request request) {
    return SetSchedule.read(
            settlements,
            request.account(),
            new AssetName(request.requireTarget()),
            request.fields())
        .map(Schedule::terms)
        .map(ScheduleRoutes::effect);
  }

  private static Effect effect(Schedule.Terms terms) {
    PayoutMethod method = terms.instruction().method();
    Effect whole = Effect.of(terms.id(), terms.asset(), null, method.recipient());
    return method instanceof PayoutMethod.ThroughAgent
        ? whole.paidTo(List.of(whole.outlays().get(0), Outlay.fee(terms.asset(), null)))
        : whole;
  }

  private Future<Reply> remove(Call call) {
    AssetName name = asset(call);
    String merchant = call.caller().account();
    return books.answer(
        call,
        Command.of(
            needs ->
                name.declare(needs)
                    .ifPresent(
                        asset -> needs.row(ScheduleStore.ROWS, BacklogStore.key(merchant, asset))),
            work -> {
              Schedule schedule =
                  work.find(ScheduleStore.ROWS, BacklogStore.key(merchant, name.resolve(work)))
                      .filter(found -> found.nextAt() != null)
                      .orElseThrow(() -> Refusal.notFound("schedule"));
              return Reply.ok(
                  schedule.removed().record(work, "settlement_schedule.removed").toJson());
            }));
  }

  private static Command<Optional<Long>> version(Call call) {
    AssetName name = asset(call);
    String merchant = call.caller().account();
    return Command.of(
        needs ->
            name.declare(needs)
                .ifPresent(
                    asset -> needs.row(ScheduleStore.ROWS, BacklogStore.key(merchant, asset))),
        work ->
            work.find(ScheduleStore.ROWS, BacklogStore.key(merchant, name.resolve(work)))
                .map(Schedule::version));
  }

  private static AssetName asset(Call call) {
    return new Fields(JsonObject.of("asset", call.path("asset")), "")
        .required("asset", AssetName::parse);
  }
}
