package dev.sluice.remittances;

import dev.sluice.accounts.Account;
import dev.sluice.accounts.Party;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Versions;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.BasisPoints;
import dev.sluice.stellar.Custody;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.Optional;

/** HTTP handlers for {@code /v1/agents} and {@code /v1/integrators}. */
public final class PartnerRoutes implements Routes {
  private final Books books;
  private final PartnerStore store;
  private final Statistics statistics;
  private final Custody custody;

  public PartnerRoutes(Books books, Database database, Custody custody) {
    this.books = books;
    this.store = new PartnerStore(database);
    this.statistics = new Statistics(database);
    this.custody = custody;
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/agents/{id}", call -> version(call, Partner.Kind.AGENT));
    books
        .versions()
        .register("/v1/integrators/{id}", call -> version(call, Partner.Kind.INTEGRATOR));
    handlers.on(
        "registerAgent",
        call -> register(call, Partner.Kind.AGENT, call.body().basisPoints("commission_bps")));
    handlers.on("updateAgent", this::updateAgent);
    handlers.on("removeAgent", call -> remove(call, Partner.Kind.AGENT));
    handlers.on("listAgents", call -> list(call, Partner.Kind.AGENT));
    handlers.on("getAgent", this::showAgent);
    handlers.on(
        "registerIntegrator",
        call -> register(call, Partner.Kind.INTEGRATOR, Optional.of(fee(call))));
    handlers.on("removeIntegrator", call -> remove(call, Partner.Kind.INTEGRATOR));
    handlers.on("listIntegrators", call -> list(call, Partner.Kind.INTEGRATOR));
    handlers.on("getIntegrator", call -> show(call, Partner.Kind.INTEGRATOR).map(Reply::ok));
  }

  /**
   * Registers a partner. Repeating it restores a removed partner, and changes its fee or commission
   * if one is given.
   */
  private Future<Reply> register(Call call, Partner.Kind kind, Optional<BasisPoints> fee) {
    Party party = Party.read(call.body(), "account", custody);
    return books.answer(
        call,
        Command.of(
            needs ->
                party
                    .declare(needs)
                    .ifPresent(account -> needs.row(PartnerStore.LOCKED, kind.key(account.id()))),
            work -> {
              Account account = party.resolve(work);
              Partner after =
                  PartnerStore.find(work, PartnerStore.LOCKED, kind, account)
                      .map(before -> before.changed(account.name(), true, fee.orElse(before.fee())))
                      .orElseGet(
                          () ->
                              new Partner(
                                  kind,
                                  account.id(),
                                  account.name(),
                                  true,
                                  fee.orElse(Partner.NO_FEE),
                                  work.now(),
                                  1,
                                  null));
              return Reply.created(record(work, after, "registered"));
            }));
  }

  private static Command<Optional<Long>> version(Call call, Partner.Kind kind) {
    return Versions.of(PartnerStore.LOCKED, kind.key(call.id()), Partner::version);
  }

  /** Changes the commission, and leaves a removed agent removed. */
  private Future<Reply> updateAgent(Call call) {
    String key = Partner.Kind.AGENT.key(call.id());
    BasisPoints commission =
        call.body()
            .basisPoints("commission_bps")
            .orElseThrow(() -> call.body().missing("commission_bps"));
    return books.answer(
        call,
        Command.of(
            needs -> needs.row(PartnerStore.LOCKED, key),
            work -> {
              Partner agent =
                  work.find(PartnerStore.LOCKED, key).orElseThrow(() -> Refusal.notFound("agent"));
              return Reply.ok(
                  record(
                      work,
                      agent.changed(agent.name(), agent.registered(), commission),
                      "updated"));
            }));
  }

  private Future<Reply> remove(Call call, Partner.Kind kind) {
    String key = kind.key(call.id());
    return books.answer(
        call,
        Command.of(
            needs -> needs.row(PartnerStore.LOCKED, key),
            work -> {
              Partner partner =
                  work.find(PartnerStore.LOCKED, key)
                      .orElseThrow(() -> Refusal.notFound(kind.noun()));
              return Reply.ok(
                  partner.registered()
                      ? record(work, partner.removed(), "removed")
                      : partner.toJson());
            }));
  }

  private Future<Reply> list(Call call, Partner.Kind kind) {
    Page page = call.page();
    return store
        .registered(kind, page)
        .map(found -> page.reply(found, Partner::account, Partner::toJson));
  }

  private Future<Reply> showAgent(Call call) {
    return show(call, Partner.Kind.AGENT)
        .compose(agent -> statistics.agentRecord(call.id()).map(sums -> agent.put("record", sums)))
        .map(Reply::ok);
  }

  private Future<JsonObject> show(Call call, Partner.Kind kind) {
    return store
        .find(kind, call.id())
        .map(found -> found.orElseThrow(() -> Refusal.notFound(kind.noun())).toJson());
  }

  private static BasisPoints fee(Call call) {
    return call.body().basisPoints("fee_bps").orElseThrow(() -> call.body().missing("fee_bps"));
  }

  private static JsonObject record(Work work, Partner partner, String change) {
    work.put(PartnerStore.LOCKED, partner);
    work.emit(partner.kind().noun() + "." + change, partner.toJson(), partner.account());
    return partner.toJson();
  }
}
