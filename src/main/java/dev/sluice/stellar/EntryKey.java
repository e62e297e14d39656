package dev.sluice.stellar;

import dev.sluice.money.Asset;
import org.stellar.sdk.TrustLineAsset;
import org.stellar.sdk.xdr.AccountID;
import org.stellar.sdk.xdr.LedgerEntryType;
import org.stellar.sdk.xdr.LedgerKey;
import org.stellar.sdk.xdr.PublicKey;
import org.stellar.sdk.xdr.PublicKeyType;
import org.stellar.sdk.xdr.String64;
import org.stellar.sdk.xdr.Uint256;
import org.stellar.sdk.xdr.XdrString;

/** The key of a Stellar ledger entry. An M address gives the key of its underlying G account. */
public record EntryKey(String base64) {
  static final String MEMO_REQUIRED = "config.memo_required";

  public static EntryKey account(Address address) {
    LedgerKey.LedgerKeyAccount account = new LedgerKey.LedgerKeyAccount();
    account.setAccountID(id(address));
    return of(new LedgerKey.Builder().discriminant(LedgerEntryType.ACCOUNT).account(account));
  }

  /** The entry that holds the account's balance of the asset. */
  public static EntryKey holding(Address address, Asset asset) {
    if (asset.isNative()) {
      return account(address);
    }
    LedgerKey.LedgerKeyTrustLine line = new LedgerKey.LedgerKeyTrustLine();
    line.setAccountID(id(address));
    line.setAsset(TrustLineAsset.create(Xdr.asset(asset)).toXdr());
    return of(new LedgerKey.Builder().discriminant(LedgerEntryType.TRUSTLINE).trustLine(line));
  }

  /** The data entry by which an account asks for memos (SEP-29). */
  public static EntryKey memoRequired(Address address) {
    LedgerKey.LedgerKeyData data = new LedgerKey.LedgerKeyData();
    data.setAccountID(id(address));
    data.setDataName(new String64(new XdrString(MEMO_REQUIRED)));
    return of(new LedgerKey.Builder().discriminant(LedgerEntryType.DATA).data(data));
  }

  /** Built from the bytes: the SDK's key pair rejects addresses that are not on the curve. */
  private static AccountID id(Address address) {
    PublicKey key = new PublicKey();
    key.setDiscriminant(PublicKeyType.PUBLIC_KEY_TYPE_ED25519);
    key.setEd25519(new Uint256(address.publicKey()));
    return new AccountID(key);
  }

  private static EntryKey of(LedgerKey.Builder key) {
    return new EntryKey(Xdr.unchecked(key.build()::toXdrBase64));
  }
}
