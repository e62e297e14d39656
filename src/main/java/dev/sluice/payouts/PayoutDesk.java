package dev.sluice.payouts;

import dev.sluice.books.Books;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.PayoutSigner;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Vertx;

/** The payout worker's dependencies, shared by the dispatcher and the transaction tracker. */
public record PayoutDesk(
    Vertx vertx,
    Books books,
    Payouts payouts,
    Rpc rpc,
    Custody custody,
    PayoutSigner signer,
    Fees fees) {}
