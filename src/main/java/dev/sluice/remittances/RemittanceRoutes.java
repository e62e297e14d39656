package dev.sluice.remittances;

import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Request;
import dev.sluice.assets.AssetName;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Caller;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.policy.Policy;
import dev.sluice.policy.PolicyStore;
import dev.sluice.stellar.Custody;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** HTTP handlers for {@code /v1/remittances}. */
public final class RemittanceRoutes implements Routes {
  private static final int MAX_REASON_CHARACTERS = 500;
  private static final int MAX_PROOF_CHARACTERS = 500;
  private static final int MAX_BANK_REFERENCE_CHARACTERS = 200;

  private final Books books;
  private final Remittances remittances;
  private final Custody custody;
  private final MasterKey sealing;
  private final RemittanceView view;
  private final RemittanceQueries queries;
  private final PartnerStore partners;
  private final AssetStore assets;
  private final PolicyStore policy;
  private final Gate single;
  private final Gate batch;

  public RemittanceRoutes(
      Books books,
      Database database,
      Remittances remittances,
      Custody custody,
      MasterKey sealing,
      Approvals approvals) {
    this.books = books;
    this.remittances = remittances;
    this.custody = custody;
    this.sealing = sealing;
    this.view = new RemittanceView(sealing);
    this.queries = new RemittanceQueries(database, sealing);
    this.partners = new PartnerStore(database);
    this.assets = new AssetStore(database);
    this.policy = new PolicyStore(database);
    this.single =
        approvals.gate(
            "remittance",
            new CreateRemittanceAction(
                request ->
                    OpenBatch.readOne(request.account(), request.fields(), custody, sealing)
                        .map(List::of)));
    this.batch =
        approvals.gate(
            "remittance_batch",
            new CreateRemittanceAction(
                request -> OpenBatch.read(request.account(), request.fields(), custody, sealing)));
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/remittances/{id}", RemittanceStore.ROWS, Remittance::version);
    handlers.on("createRemittance", this::create);
    handlers.on("createRemittanceBatch", this::createBatch);
    handlers.on("quoteRemittance", this::quote);
    queries.mount(handlers);
    handlers.on("startRemittance", actionHandler(body -> new RemittanceAction.Start()));
    handlers.on(
        "confirmRemittance",
        actionHandler(
            body ->
                new RemittanceAction.Confirm(
                    body.optional("proof", Fields.text(MAX_PROOF_CHARACTERS)),
                    body.optional("bank_reference", Fields.text(MAX_BANK_REFERENCE_CHARACTERS))
                        .orElse(null))));
    handlers.on("failRemittance", actionHandler(body -> new RemittanceAction.Fail(reason(body))));
    handlers.on(
        "cancelRemittance", actionHandler(body -> new RemittanceAction.Cancel(reason(body))));
    handlers.on(
        "disputeRemittance",
        actionHandler(body -> new RemittanceAction.Dispute(text(body, "reason"))));
    handlers.on(
        "resolveRemittance",
        actionHandler(
            body ->
                new RemittanceAction.Resolve(
                    body.choice("winner", RemittanceAction.Side.class)
                        .orElseThrow(() -> body.missing("winner")),
                    reason(body))));
    handlers.on(
        "declineRemittance", actionHandler(body -> new RemittanceAction.Decline(reason(body))));
    handlers.on(
        "setRemittancePickupCode",
        actionHandler(
            body -> new ChangePickupCode(body.required("proof_commitment", Commitment::parse))));
    handlers.on(
        "presentRemittanceProof",
        actionHandler(
            body ->
                new DisputeActions.PresentProof(
                    body.required("proof", Fields.text(MAX_PROOF_CHARACTERS)))));
    handlers.on(
        "addRemittanceStatement",
        actionHandler(body -> new DisputeActions.AddStatement(text(body, "text"))));
    handlers.on(
        "concedeRemittance", actionHandler(body -> new DisputeActions.Concede(reason(body))));
    handlers.on(
        "fileRemittanceComplaint", actionHandler(body -> new Complaint.File(text(body, "reason"))));
    handlers.on(
        "closeRemittanceComplaint",
        actionHandler(body -> new Complaint.Close(text(body, "answer"))));
  }

  private Future<Reply> create(Call call) {
    Caller sender = call.caller();
    Command<Reply> open =
        single.orAsk(
            Request.of(call),
            OpenBatch.readOne(sender.account(), call.body(), custody, sealing)
                .map(remittance -> Reply.created(view.of(remittance, sender))));
    return call.body().has("beneficiary")
        ? books.answerWithSecret(call, open)
        : books.answer(call, open);
  }

  private Future<Reply> createBatch(Call call) {
    Caller sender = call.caller();
    return books.answerWithSecret(
        call,
        batch.orAsk(
            Request.of(call),
            OpenBatch.read(sender.account(), call.body(), custody, sealing)
                .map(opened -> opened.stream().map(one -> view.of(one, sender)).toList())
                .map(data -> Reply.created(new Json().put("data", data).done()))));
  }

  private Function<Call, Future<Reply>> actionHandler(Function<Fields, RemittanceAction> read) {
    return call ->
        books.answerWithSecret(
            call,
            new RemittanceCommand(
                remittances, view, call.caller(), call.id(), read.apply(call.body())));
  }

  private Future<Reply> quote(Call call) {
    AssetName name = call.query().required("asset", AssetName::parse);
    Amount amount = call.query().amount("amount");
    Future<Optional<Partner>> integrator =
        RemittanceQueries.account(call, "integrator")
            .map(id -> partners.find(Partner.Kind.INTEGRATOR, id))
            .map(found -> found.map(Partner.Kind.INTEGRATOR::require).map(Optional::of))
            .orElseGet(() -> Future.succeededFuture(Optional.empty()));
    Future<Asset> asset = assets.all().map(all -> name.resolve(all));
    Future<Policy> current = policy.current();
    return Future.all(integrator, asset, current)
        .map(read -> Quote.of(asset.result(), amount, current.result(), integrator.result()))
        .map(quote -> Reply.ok(quote.addTo(new Json()).done()));
  }

  private static String text(Fields body, String name) {
    return body.required(name, Fields.text(MAX_REASON_CHARACTERS));
  }

  private static @Nullable String reason(Fields body) {
    return body.optional("reason", Fields.text(MAX_REASON_CHARACTERS)).orElse(null);
  }
}
