package dev.sluice.payments;

import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.PublicUrl;
import dev.sluice.approvals.Approvals;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.LedgerTime;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.database.Ids;
import dev.sluice.http.Call;
import dev.sluice.http.Caller;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Amount;
import dev.sluice.stellar.Custody;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;

/** {@code /v1/payment-links}. */
public final class LinkRoutes implements Routes {
  private static final long MAX_USES = 1_000_000_000;

  private final Books books;
  private final Database database;
  private final LinkStore store;
  private final Custody custody;
  private final ChargeApprovalGate createGate;

  public LinkRoutes(
      Books books, Database database, Custody custody, PublicUrl url, Approvals approvals) {
    this.books = books;
    this.database = database;
    this.store = new LinkStore(database);
    this.custody = custody;
    this.createGate = ChargeApprovalGate.open(approvals, "link_with_splits", url, this::create);
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/payment-links/{id}", LinkStore.ROWS, PaymentLink::version);
    handlers.on("createPaymentLink", call -> books.answer(call, createGate.command(call)));
    handlers.on("getPaymentLink", this::show);
    handlers.on("listPaymentLinks", this::list);
    handlers.on("deactivatePaymentLink", this::deactivate);
  }

  private Command<JsonObject> create(String merchant, Fields body, String siteUrl) {
    ChargeParams params = ChargeParams.read(merchant, body, Details.read(body), custody, siteUrl);
    Amount amount = body.optionalAmount("amount").orElse(null);
    Instant expiresAt = body.time("expires_at").orElse(null);
    Long maxUses = body.number("max_uses", 1, MAX_USES).orElse(null);
    Function<Work, JsonObject> create =
        work -> {
          String id = Ids.next(PaymentLink.PREFIX);
          Charge charge = params.resolve(work);
          if (amount != null) {
            charge.requireSplitsFit(work, amount);
          }
          LinkApproval approval = LinkApproval.under(AccountStore.get(work, merchant));
          PaymentLink link =
              new PaymentLink(
                  id, charge, amount, expiresAt, maxUses, work.now(), true, 0, 0, 1, approval);
          if (link.statusAt(work.ledger()) == PaymentLink.Status.EXPIRED) {
            throw body.invalid("expires_at", "must be after " + work.ledger().closedAt());
          }
          return link.record(work, "payment_link.created");
        };
    return Command.of(params::declare, create);
  }

  private Future<Reply> show(Call call) {
    return store
        .find(call.id())
        .map(found -> visible(found, call.caller()))
        .compose(link -> LedgerTime.read(database).map(ledger -> Reply.ok(link.toJson(ledger))));
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    return store
        .list(page, call.accountFilter())
        .compose(
            found ->
                LedgerTime.read(database)
                    .map(
                        ledger -> page.reply(found, PaymentLink::id, link -> link.toJson(ledger))));
  }

  private Future<Reply> deactivate(Call call) {
    String id = call.id();
    Caller caller = call.caller();
    Function<Work, Reply> deactivate =
        work -> {
          PaymentLink link = visible(work.find(LinkStore.ROWS, id), caller);
          if (!caller.isAdmin() && !caller.is(link.charge().merchant())) {
            throw Refusal.forbidden("only the link's merchant or an admin can deactivate it");
          }
          return Reply.ok(link.deactivated().record(work, "payment_link.deactivated"));
        };
    return books.answer(call, Command.of(needs -> needs.row(LinkStore.ROWS, id), deactivate));
  }

  private static PaymentLink visible(Optional<PaymentLink> found, Caller caller) {
    return found
        .filter(link -> caller.sees(link.charge().merchant()))
        .orElseThrow(() -> Refusal.notFound("link"));
  }
}
