package dev.sluice.accounts;

import dev.sluice.Internal;
import dev.sluice.books.LockOrder;
import dev.sluice.books.Needs;
import dev.sluice.books.Single;
import dev.sluice.books.Work;
import dev.sluice.database.Database;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The admins that are not disabled, oldest first.
 *
 * @param twoRequired the setting {@code two_admins}
 */
@Internal
public record Admins(Set<String> ids, boolean twoRequired) {
  /**
   * Locked, so that two admins cannot remove each other at once. Changes are saved through the
   * account rows and the settings.
   */
  public static final Single<Admins> LOCKED = Single.readOnly(LockOrder.ADMINS, Admins::read);

  /** A column for a query of the account table. The settings are read only for an admin. */
  static final String NEEDS_SECOND_ADMIN =
      "role = 'admin' and (select two_admins from policy) as needs_second_admin";

  /** Rejects the command if the setting is turned on with fewer than two admins. */
  public static void requireTwo(Work work, boolean required) {
    Admins before = work.get(LOCKED);
    if (required != before.twoRequired) {
      new Admins(before.ids, required).store(work);
      work.raise(Credentials.CHANGED);
    }
  }

  /** Declares what {@link #stillActs} reads. */
  public static void declareKeys(Needs needs, String admin) {
    needs.row(LOCKED);
    needs.row(KeyStore.BY_ACCOUNT, admin);
  }

  /** Whether an earlier request's caller is still an admin, and its API key still works. */
  public static boolean stillActs(Work work, Caller earlier) {
    return work.get(LOCKED).ids.contains(earlier.account())
        && (earlier.is(earlier.credential())
            || AccountApiKeys.of(work, earlier.account()).active().stream()
                .anyMatch(key -> key.id().equals(earlier.credential())));
  }

  /** Rejects a change of the account that would leave too few admins. */
  static void update(Work work, Account changed) {
    Admins before = work.get(LOCKED);
    Set<String> next = new TreeSet<>(before.ids);
    next.remove(changed.id());
    if (changed.isActiveAdmin()) {
      next.add(changed.id());
    }
    if (!next.equals(before.ids)) {
      new Admins(next, before.twoRequired).store(work);
    }
  }

  private void store(Work work) {
    if (ids.isEmpty()) {
      throw Refusal.conflict("last_admin", "this is the last admin; make another one first");
    }
    if (twoRequired && ids.size() < 2) {
      throw Refusal.conflict(
          "too_few_admins", "two_admins needs at least two admins; make another one first");
    }
    work.put(LOCKED, this);
  }

  /** The setting is read after the lock is taken, and whoever changes it holds that lock. */
  private static Future<Admins> read(SqlClient sql) {
    Future<List<String>> ids =
        Database.list(
            sql,
            "select id from account where role = 'admin' and not disabled order by id for no key update",
            Tuple.tuple(),
            row -> row.getString(0));
    Future<List<Boolean>> setting =
        Database.list(
            sql, "select two_admins from policy", Tuple.tuple(), row -> row.getBoolean(0));
    return Future.all(ids, setting)
        .map(both -> new Admins(new TreeSet<>(ids.result()), setting.result().get(0)));
  }
}
