package dev.sluice.accounts;

import dev.sluice.Internal;
import dev.sluice.books.Work;
import dev.sluice.http.Json;
import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.http.Role;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Tag;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An owner of balances in the internal ledger.
 *
 * @param address the wallet that may sign in to it, and where its withdrawals go by default
 * @param quorum its approval policy, or null if it has none
 * @param hasDestinationLimit whether its saved destinations must be read before it spends. The
 *     database keeps this flag, and a command never writes it
 */
public record Account(
    String id,
    @Nullable String name,
    @Nullable Address address,
    Tag tag,
    Role role,
    Standing standing,
    @Nullable Quorum quorum,
    Metadata metadata,
    Instant createdAt,
    long version,
    @Internal boolean hasDestinationLimit) {

  public static final String PREFIX = "acct";

  public Account(
      String id,
      @Nullable String name,
      @Nullable Address address,
      Tag tag,
      Role role,
      Standing standing,
      @Nullable Quorum quorum,
      Metadata metadata,
      Instant createdAt,
      long version) {
    this(id, name, address, tag, role, standing, quorum, metadata, createdAt, version, false);
  }

  public static boolean isId(String holder) {
    return holder.startsWith(PREFIX + "_");
  }

  /** The member account that an address gets when it first signs in or is paid. */
  static Account ofWallet(Work work, Address address) {
    return new Account(
            work.newId(PREFIX),
            null,
            address,
            Tags.random(),
            Role.MEMBER,
            Standing.NEW,
            null,
            Metadata.NONE,
            work.now(),
            1)
        .open(work);
  }

  /**
   * Stores this new account. The caller must have checked that its address and any chosen tag are
   * free.
   */
  Account open(Work work) {
    work.put(AccountStore.BY_ID, this);
    if (address != null) {
      work.put(AccountStore.BY_ADDRESS, this);
    }
    work.put(Tags.OWNERS, new Tags.Owned(tag, id));
    work.emit("account.created", toJson(), id);
    return this;
  }

  /** Rejects the command if the account has an approval policy and the command is not approved. */
  public void requireApproval(Work work) {
    if (quorum != null && !work.isApprovedFor(id)) {
      throw Refusal.rule(
          Quorum.APPROVAL_REQUIRED,
          "account "
              + id
              + " is shared, and this needs the approval of "
              + quorum.threshold()
              + " of its approvers");
    }
  }

  /** The revision of its approval policy, or 0 if it has none. */
  @Internal
  public long quorumRevision() {
    return quorum == null ? 0 : quorum.revision();
  }

  public Account withQuorum(@Nullable Quorum next) {
    return new Account(
        id,
        name,
        address,
        tag,
        role,
        standing,
        next,
        metadata,
        createdAt,
        version + 1,
        hasDestinationLimit);
  }

  boolean isActiveAdmin() {
    return role == Role.ADMIN && !standing.disabled();
  }

  /** Stores a later version of the account, with its event. */
  @Internal
  public void recordUpdate(Work work) {
    work.put(AccountStore.LOCKED, this);
    work.emit("account.updated", toJson(), id);
  }

  JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("name", name)
        .put("address", address)
        .put("deposit_tag", tag)
        .put("role", role)
        .put("disabled", standing.disabled())
        .put("blocked", standing.blocked())
        .put("allowed", standing.allowed())
        .put("pooled", standing.pooled())
        .put("kyc_status", standing.kyc())
        .put("kyc_expires_at", standing.kycExpiresAt())
        .put("metadata", metadata)
        .put("created_at", createdAt)
        .put("version", version)
        .done();
  }
}
