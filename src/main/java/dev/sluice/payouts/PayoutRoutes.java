package dev.sluice.payouts;

import static java.util.Objects.requireNonNull;

import dev.sluice.approvals.Approval;
import dev.sluice.approvals.Approvals;
import dev.sluice.approvals.Gate;
import dev.sluice.approvals.Request;
import dev.sluice.assets.AssetStore;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.MaxFee;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.database.Enums;
import dev.sluice.database.Listing;
import dev.sluice.http.Call;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Metadata;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.policy.ConflictOfInterest;
import io.vertx.core.Future;
import java.util.Optional;
import java.util.function.BiFunction;

/** {@code /v1/withdrawals}. */
public final class PayoutRoutes implements Routes {
  private final Books books;
  private final Payouts payouts;
  private final PayoutStore store;
  private final AssetStore assets;
  private final Approvals approvals;
  private final WithdrawalApproval withdrawalApproval;
  private final Gate gate;

  /** What an operator found on the chain when reviewing a payout. */
  private enum ReviewOutcome {
    PAID,
    NOT_PAID
  }

  public PayoutRoutes(
      Books books, Payouts payouts, PayoutStore store, AssetStore assets, Approvals approvals) {
    this.books = books;
    this.payouts = payouts;
    this.store = store;
    this.assets = assets;
    this.approvals = approvals;
    this.withdrawalApproval = new WithdrawalApproval(payouts);
    this.gate = approvals.gate("withdrawal", withdrawalApproval);
  }

  @Override
  public void mount(Handlers handlers) {
    books.versions().register("/v1/withdrawals/{id}", PayoutStore.ROWS, Payout::version);
    handlers.on("createWithdrawal", this::create);
    handlers.on("getWithdrawal", this::show);
    handlers.on("listWithdrawals", this::list);
    handlers.on("cancelWithdrawal", this::cancel);
    handlers.on("retryWithdrawal", this::retry);
    handlers.on("releaseWithdrawal", this::release);
    handlers.on("rejectWithdrawal", this::reject);
    handlers.on("resolveWithdrawal", this::resolve);
  }

  private Future<Reply> create(Call call) {
    Withdraw withdraw = Withdraw.read(payouts, call.caller().account(), call.body());
    return books.answer(
        call,
        MaxFee.read(call.body())
            .limit(withdrawalApproval.orHold(gate, Request.of(call), withdraw), Payout::fee)
            .map(payout -> Reply.created(payout.toJson())));
  }

  private Future<Reply> show(Call call) {
    return store.find(call.id()).map(found -> Reply.ok(visible(call, found).toJson()));
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    Listing listing =
        new Listing("payout")
            .withMetadata("payout", Metadata.filter(call.query()))
            .where("account = ?", call.accountFilter())
            .where("status = ?", call.query().choice("status", Payout.Status.class))
            .where(
                "(status = 'queued' and review is not distinct from 'required') = ?",
                call.queryFlag("review"))
            // The prefix stands bare, so that any plan can use the partial index.
            .where(
                "starts_with(reference, 'str_') and reference = ?",
                call.query().optional("stream", Fields.id("str")))
            .where("(status = 'queued' and reason is not null) = ?", call.queryFlag("waiting"));
    return assets
        .filter(call)
        .compose(asset -> store.list(page, listing.where("asset = ?", asset)))
        .map(found -> page.reply(found, Payout::id, Payout::toJson));
  }

  /** An approval is locked before its withdrawal, so its id has to be read beforehand. */
  private Future<Reply> cancel(Call call) {
    return store
        .find(call.id())
        .map(found -> visible(call, found))
        .compose(
            payout ->
                payout.status() == Payout.Status.AWAITING_APPROVAL
                    ? cancelApproval(call, payout)
                    : cancelQueued(call));
  }

  private Future<Reply> cancelApproval(Call call, Payout payout) {
    Command<Approval> cancel =
        approvals.cancel(call.caller(), requireNonNull(payout.order().reference()));
    return books.answer(
        call,
        Command.of(
            cancel::declare,
            work -> {
              cancel.apply(work);
              return Reply.ok(work.find(PayoutStore.ROWS, payout.id()).orElseThrow().toJson());
            }));
  }

  private Future<Reply> cancelQueued(Call call) {
    return update(
        call,
        (work, payout) -> {
          boolean isWithdrawal = payout.order().purpose().equals(Order.WITHDRAWAL);
          if (!call.caller().isStaff() && !isWithdrawal) {
            throw Refusal.forbidden(
                "only an operator can cancel a payout that is not a plain withdrawal");
          }
          if (!isWithdrawal || !call.caller().is(payout.order().source())) {
            requireImpartial(work, call, payout);
          }
          requireStatus(payout, "cancelled", Payout.Status.QUEUED);
          return payouts.fail(work, payout, Reasons.CANCELLED);
        });
  }

  /**
   * Runs under the payout's lock, so it is rejected if the worker has already signed the payout.
   */
  private Future<Reply> retry(Call call) {
    return update(
        call,
        (work, payout) -> {
          requireStatus(payout, "retried", Payout.Status.QUEUED);
          work.raise(Payouts.QUEUED);
          Payout due =
              payout.queued(payout.isHeld() ? payout.reason() : null, payout.effort().notBefore(0));
          return Payouts.applyControls(work, Payouts.record(work, due, "withdrawal.retried"));
        });
  }

  /** Ends the review. Every other control still applies, so the payout may go on waiting. */
  private Future<Reply> release(Call call) {
    return update(
        call,
        (work, payout) -> {
          requireReviewable(work, call, payout);
          Payout released =
              payout.with(payout.clearance().released()).queued(null, payout.effort());
          work.raise(Payouts.QUEUED);
          return Payouts.applyControls(work, Payouts.record(work, released, "withdrawal.released"));
        });
  }

  private Future<Reply> reject(Call call) {
    return update(
        call,
        (work, payout) -> {
          requireReviewable(work, call, payout);
          return payouts.fail(work, payout, Reasons.REJECTED);
        });
  }

  private static void requireReviewable(Work work, Call call, Payout payout) {
    requireImpartial(work, call, payout);
    requireStatus(payout, "released or rejected", Payout.Status.QUEUED);
    if (!payout.awaitsRelease()) {
      throw Refusal.invalidStatus("this withdrawal is not waiting for a review");
    }
  }

  private Future<Reply> resolve(Call call) {
    ReviewOutcome outcome =
        call.body()
            .choice("outcome", ReviewOutcome.class)
            .orElseThrow(() -> call.body().missing("outcome"));
    Optional<String> hash = call.body().optional("tx_hash", PayoutRoutes::transactionHash);
    return update(
        call,
        (work, payout) -> {
          requireImpartial(work, call, payout);
          requireStatus(payout, "resolved", Payout.Status.NEEDS_REVIEW);
          requireAttemptEnded(work, payout);
          if (outcome == ReviewOutcome.NOT_PAID) {
            return payouts.fail(work, payout, Reasons.FAILED_IN_REVIEW);
          }
          Optional<String> paidBy = hash.or(() -> Optional.ofNullable(payout.transactionHash()));
          return payouts.confirmBy(
              work, payout, paidBy.orElseThrow(() -> call.body().missing("tx_hash")));
        });
  }

  private Future<Reply> update(Call call, BiFunction<Work, Payout, Payout> rule) {
    String id = call.id();
    return books.answer(
        call,
        Command.of(
            needs -> {
              ConflictOfInterest.declare(needs, call.caller());
              payouts.declareEnd(needs, id).ifPresent(payout -> declareReview(needs, payout));
            },
            work ->
                Reply.ok(
                    rule.apply(work, visible(call, work.find(PayoutStore.ROWS, id))).toJson())));
  }

  private static void declareReview(Needs needs, Payout payout) {
    PayoutControls.declare(needs, payout);
    if (payout.transactionHash() != null) {
      needs.row(AttemptStore.UNLOCKED, payout.transactionHash());
    }
  }

  private static void requireImpartial(Work work, Call call, Payout payout) {
    ConflictOfInterest.requireNone(
        work, call.caller(), PayoutControls.parties(work, payout.order()));
  }

  /**
   * While its transaction can land, either outcome could be wrong a moment later: {@code not_paid}
   * would give back money that is then paid, and {@code paid} would take money that may never be.
   */
  private static void requireAttemptEnded(Work work, Payout payout) {
    Optional<Attempt> open =
        Optional.ofNullable(payout.transactionHash())
            .flatMap(hash -> work.find(AttemptStore.UNLOCKED, hash))
            .filter(attempt -> attempt.state() == Attempt.State.OPEN);
    if (open.isPresent()) {
      throw Refusal.conflict(
          "transaction_still_live",
          "its transaction can still land in any ledger that closes by "
              + open.get().maxTime()
              + "; resolve it after that, once a signing replica has proved that it did not");
    }
  }

  static String transactionHash(String text) {
    if (!text.matches("[0-9a-f]{64}")) {
      throw new IllegalArgumentException("must be 64 hex digits in lower case");
    }
    return text;
  }

  private static void requireStatus(Payout payout, String action, Payout.Status needed) {
    if (payout.status() != needed) {
      throw Refusal.invalidStatus(
          "a withdrawal can be "
              + action
              + " only while "
              + Enums.name(needed)
              + ", and this one is "
              + Enums.name(payout.status()));
    }
  }

  private static Payout visible(Call call, Optional<Payout> found) {
    return found
        .filter(payout -> call.caller().sees(payout.parties()))
        .orElseThrow(() -> Refusal.notFound("withdrawal"));
  }
}
