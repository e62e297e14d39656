package dev.sluice.custody;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.money.Amount;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EntryKey;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.stellar.sdk.KeyPair;
import org.stellar.sdk.Operation;
import org.stellar.sdk.SetOptionsOperation;
import org.stellar.sdk.Transaction;
import org.stellar.sdk.TransactionBuilder;

/** A 2-of-3 account on the test's network, with a trustline for USDC and XLM of its own. */
record ColdAccount(Wallet wallet, List<KeyPair> signers) {

  static ColdAccount on(Installation site) {
    Wallet wallet = site.wallet();
    List<KeyPair> signers = List.of(KeyPair.random(), KeyPair.random(), KeyPair.random());
    site.fund(wallet.address(), "XLM", "10");
    site.ledgers(1);
    List<Operation> setup = new ArrayList<>(List.of(wallet.trust("USDC", Amount.MAX.toString())));
    signers.forEach(signer -> setup.add(signer(signer.getAccountId(), 1)));
    setup.add(
        new SetOptionsOperation.Builder()
            .setMasterKeyWeight(0)
            .setLowThreshold(2)
            .setMediumThreshold(2)
            .setHighThreshold(2)
            .build());
    wallet.apply(setup.toArray(Operation[]::new));
    return new ColdAccount(wallet, signers);
  }

  static Operation signer(String key, int weight) {
    return new SetOptionsOperation.Builder()
        .setSigner(KeyPair.fromAccountId(key).getXdrSignerKey(), weight)
        .build();
  }

  String address() {
    return wallet.address();
  }

  /** Sets it as the asset's cold account, and gives the response. */
  Answer serve(String code, String max, String target) {
    return wallet
        .site()
        .admin()
        .put(
            "/v1/assets/" + code + "/custody",
            "cold_account",
            address(),
            "hot_max",
            max,
            "hot_target",
            target);
  }

  /** Two signers sign the envelope, and it is applied. */
  void signAndSend(String envelope) {
    Installation site = wallet.site();
    String hash =
        site.rpc(
                "sendTransaction",
                JsonObject.of("transaction", Wallet.sign(envelope, signers.get(0), signers.get(2))))
            .getString("hash");
    site.ledgers(1);
    assertThat(site.rpc("getTransaction", JsonObject.of("hash", hash)).getString("status"))
        .isEqualTo("SUCCESS");
  }

  void apply(Operation operation) {
    String key = EntryKey.account(new Address(address())).base64();
    String entry =
        wallet
            .site()
            .rpc("getLedgerEntries", JsonObject.of("xdrFormat", "json", "keys", JsonArray.of(key)))
            .getJsonArray("entries")
            .getJsonObject(0)
            .getJsonObject("dataJson")
            .getJsonObject("account")
            .getString("seq_num");
    Transaction transaction =
        new TransactionBuilder(
                new org.stellar.sdk.Account(address(), Long.valueOf(entry)), wallet.network())
            .setBaseFee(100)
            .setTimeout(0)
            .addOperation(operation)
            .build();
    signAndSend(transaction.toEnvelopeXdrBase64());
  }
}
