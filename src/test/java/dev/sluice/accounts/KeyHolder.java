package dev.sluice.accounts;

import dev.sluice.stellar.Address;
import dev.sluice.stellar.Tag;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonObject;

/**
 * One Stellar key, with the account of its G address and the accounts that its memos sign in to.
 */
public record KeyHolder(Installation site, Member base) {
  public KeyHolder(Installation site) {
    this(site, site.member());
  }

  public String muxed(long memo) {
    return new Address(base.wallet().address()).withTag(new Tag(memo)).text();
  }

  /** Signs in with the memo, and makes an API key for that account. */
  public Member withMemo(long memo) {
    Wallet wallet = base.wallet();
    String challenge =
        site.anonymous()
            .get("/auth?account=" + wallet.address() + "&memo=" + memo)
            .ok()
            .getString("transaction");
    String token =
        site.anonymous()
            .post("/auth", "transaction", Wallet.sign(challenge, wallet.key()))
            .ok()
            .getString("token");
    Client session = site.anonymous().withKey(token);
    JsonObject key = session.post("/v1/accounts/me/keys").created();
    return new Member(
        session.get("/v1/accounts/me").ok(),
        site.anonymous().withKey(key.getString("api_key")),
        wallet);
  }

  public void set(String control, boolean value) {
    site.admin().patch("/v1/accounts/" + base.id(), control, value).ok();
  }
}
