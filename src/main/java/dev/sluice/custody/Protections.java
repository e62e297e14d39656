package dev.sluice.custody;

import dev.sluice.Internal;
import dev.sluice.database.Database;
import dev.sluice.http.Json;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.stream.Stream;

/** What bounds the cost of a stolen secret, and which of it is still off. */
@Internal
public final class Protections {

  /**
   * One protection.
   *
   * @param detail what is exposed and what to do about it, or what is protected
   */
  public record Protection(String name, String title, boolean enabled, String detail) {
    JsonObject toJson() {
      return new Json()
          .put("name", name)
          .put("title", title)
          .put("enabled", enabled)
          .put("detail", detail)
          .done();
    }
  }

  /**
   * How a protection is checked.
   *
   * @param exposed a query for the names of whatever lacks it
   * @param risk what a thief can do, where {@code %s} stands for those names
   * @param everything stands for those names if there is no database to ask
   */
  private record Check(
      String name, String title, String exposed, String risk, String everything, String safe) {
    Protection result(List<String> names) {
      return new Protection(
          name,
          title,
          names.isEmpty(),
          names.isEmpty() ? safe : risk.replace("%s", String.join(", ", names)));
    }
  }

  private static final String ASSET_CODE =
      "case asset when 'native' then 'XLM' else split_part(asset, ':', 1) end";

  private static final List<Check> CHECKS =
      List.of(
          new Check(
              "cold_storage",
              "Cold storage",
              "select "
                  + ASSET_CODE
                  + " from asset left join cold_storage using (asset) where account is null or problem is not null order by asset",
              "The custody key can spend all of %s. Give each asset a cold account that passes its check.",
              "every asset",
              "Every asset is swept to a cold account."),
          new Check(
              "cold_multisig",
              "Cold accounts that need several keys",
              """
              select distinct account from cold_holding left join account_signers using (account) where single_key is not false
              union all select 'a cold account that has one signer' where not exists (select from cold_holding)
              """,
              "One key can empty %s. Make one with: sluice prepare --cold-signers.",
              "a cold account that has one signer",
              "No single key can spend from a cold account."),
          new Check(
              "withdrawal_rules",
              "Withdrawal rules",
              assetsWithoutRule("coalesce(review_above_stroops, daily_limit_stroops)"),
              "A key that can spend takes its account's whole balance of %s at once. Give each a review threshold or a daily limit.",
              "every asset",
              "Every asset has a review threshold or a daily limit for each account."),
          new Check(
              "gateway_daily_limit",
              "A daily limit for the gateway",
              assetsWithoutRule("gateway_daily_limit_stroops"),
              "Nothing limits what all accounts together withdraw of %s in a day. Give each a gateway daily limit.",
              "every asset",
              "Every asset has a daily limit for all accounts together."),
          new Check(
              "two_admins",
              "Two admins",
              "select 'any account' from policy where not two_admins",
              "One admin's key can take %s. Add a second admin, and require two admins.",
              "any account",
              "An admin's changes wait for a second admin."),
          new Check(
              "scoped_keys",
              "API keys with scopes",
              """
              select count(*) || ' can be used now' from api_key join account on account.id = api_key.account
              where role = 'member' and not disabled and revoked_at is null
                and (expires_at is null or expires_at > now())
                and string_to_array(scopes, ' ') @> '{read,bill,spend,manage}'
              having count(*) > 0
              """,
              "A member's key that has every scope can empty its account: %s. Replace those that are on servers with narrower ones.",
              "each account starts with one",
              "No member has a key with every scope."));

  private Protections() {}

  /** {@code coldAccountsFixed} is whether this process has {@code SLUICE_COLD_ACCOUNTS}. */
  public static Future<List<Protection>> read(Database database, boolean coldAccountsFixed) {
    List<Future<Protection>> results =
        CHECKS.stream()
            .map(
                check ->
                    database
                        .list(check.exposed(), Tuple.tuple(), row -> row.getString(0))
                        .map(check::result))
            .toList();
    return Future.all(results)
        .map(all -> withSettings(results.stream().map(Future::result), coldAccountsFixed));
  }

  /** The list for a gateway that has not been configured through its API yet. */
  public static List<Protection> ofNewGateway(boolean coldAccountsFixed) {
    return withSettings(
        CHECKS.stream().map(check -> check.result(List.of(check.everything()))), coldAccountsFixed);
  }

  private static String assetsWithoutRule(String value) {
    return "select "
        + ASSET_CODE
        + " from asset where asset not in (select asset from withdrawal_rule where account is null and "
        + value
        + " is not null) order by asset";
  }

  private static List<Protection> withSettings(
      Stream<Protection> stored, boolean coldAccountsFixed) {
    Protection fixed =
        new Protection(
            "cold_account_list",
            "A fixed list of cold accounts",
            coldAccountsFixed,
            coldAccountsFixed
                ? "Only the accounts in SLUICE_COLD_ACCOUNTS can be swept to."
                : "An admin can have custody swept to any account. Set SLUICE_COLD_ACCOUNTS on every replica.");
    return Stream.concat(stored, Stream.of(fixed)).toList();
  }
}
