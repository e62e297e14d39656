package dev.sluice.streams;

import dev.sluice.accounts.Account;
import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.Effect;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Request;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.LedgerTime;
import dev.sluice.books.MaxFee;
import dev.sluice.database.Database;
import dev.sluice.database.Listing;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Metadata;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.payouts.Payouts;
import dev.sluice.stellar.Custody;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** HTTP handlers for {@code /v1/streams}. */
public final class StreamRoutes implements Routes {
  private final Books books;
  private final Database database;
  private final StreamStore store;
  private final AssetStore assets;
  private final Claims claims;
  private final Custody custody;
  private final Rate rate;
  private final Gate openGate;
  private final Map<String, StreamGate> gates;

  public StreamRoutes(
      Books books,
      Database database,
      Payouts payouts,
      Custody custody,
      Rate rate,
      Approvals approvals) {
    this.books = books;
    this.database = database;
    this.store = new StreamStore(database);
    this.assets = new AssetStore(database);
    this.claims = new Claims(payouts);
    this.custody = custody;
    this.rate = rate;
    this.openGate = approvals.gate("open_stream", this::openForApproval);
    this.gates =
        Map.of(
            "claimStream",
            StreamGate.open(
                approvals,
                "claim_and_withdraw",
                body ->
                    new StreamAction.Claim(
                        new Claims(payouts),
                        body.flag("withdraw").orElse(false),
                        MaxFee.read(body))),
            "topUpStream",
            StreamGate.open(
                approvals, "top_up_stream", body -> new StreamAction.TopUp(body.amount("amount"))),
            "resumeStream",
            StreamGate.open(approvals, "resume_stream", body -> new StreamAction.Resume(false)),
            "changeStreamRate",
            StreamGate.open(
                approvals, "raise_stream_rate", body -> StreamAction.ChangeRate.read(body, rate)),
            "setAutoClaim",
            StreamGate.open(
                approvals,
                "auto_withdraw",
                body ->
                    new StreamAction.SetAutoClaim(
                        new Claims(payouts), Optional.of(AutoClaim.read(body)))));
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/streams/{id}", StreamStore.ROWS, Stream::version);
    handlers.on("createStream", this::create);
    handlers.on("getStream", this::show);
    handlers.on("getStreamHistory", this::history);
    handlers.on("listStreams", this::list);
    gates.forEach(
        (operation, gate) ->
            handlers.on(operation, call -> books.answer(call, gate.command(call))));
    handlers.on("pauseStream", actionHandler(body -> new StreamAction.Pause(Stop.read(body))));
    handlers.on(
        "closeStream", actionHandler(body -> new StreamAction.Close(claims, Stop.read(body))));
    handlers.on(
        "stopAutoClaim",
        actionHandler(body -> new StreamAction.SetAutoClaim(claims, Optional.empty())));
  }

  private Future<Reply> create(Call call) {
    OpenStream open = OpenStream.read(call.caller().account(), call.body(), custody, rate);
    return books.answer(
        call,
        openGate.orAsk(
            Request.of(call),
            Command.of(
                open::declare, work -> Reply.created(open.apply(work).toJson(work.ledger())))));
  }

  /**
   * Opens a stream for an approval. The result names the recipient as the request did, because a
   * wallet may have no account until the command runs.
   */
  private Command<Effect> openForApproval(Request request) {
    Fields body = request.fields();
    String to = body.required("recipient", text -> text);
    return OpenStream.read(request.account(), body, custody, rate)
        .map(
            stream ->
                Effect.of(stream.id(), stream.terms().asset(), stream.funds().deposited(), to));
  }

  private Function<Call, Future<Reply>> actionHandler(Function<Fields, StreamAction> read) {
    return call ->
        books.answer(call, read.apply(call.body()).by(call.caller(), call.id()).map(Reply::ok));
  }

  private Future<Reply> show(Call call) {
    return visible(call)
        .compose(stream -> LedgerTime.read(database).map(now -> Reply.ok(stream.toJson(now))));
  }

  private Future<Reply> history(Call call) {
    return visible(call)
        .compose(stream -> StreamHistory.read(database, stream.id()))
        .map(states -> Reply.ok(new Json().put("data", states).done()));
  }

  private Future<Stream> visible(Call call) {
    return store
        .find(call.id())
        .map(
            found ->
                found
                    .filter(stream -> stream.isVisibleTo(call.caller()))
                    .orElseThrow(() -> Refusal.notFound("stream")));
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    Optional<Stream.Status> status = call.query().choice("status", Stream.Status.class);
    Listing listing =
        new Listing("stream")
            .withMetadata("stream", Metadata.filter(call.query()))
            .whereAny(List.of("payer", "recipient"), call.accountFilter())
            .where("payer = ?", call.query().optional("payer", Fields.id(Account.PREFIX)))
            .where("recipient = ?", call.query().optional("recipient", Fields.id(Account.PREFIX)));
    return assets
        .filter(call)
        .compose(asset -> store.list(page, listing.where("asset = ?", asset), status))
        .compose(
            streams ->
                LedgerTime.read(database)
                    .map(now -> page.reply(streams, Stream::id, stream -> stream.toJson(now))));
  }
}
