package dev.sluice.live;

import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.util.List;

/** Serves the subscriptions to one kind of topic. */
interface TopicPublisher {
  /**
   * Reads what its subscriptions need from a snapshot. It changes nothing, so a failed round can be
   * run again.
   *
   * @param added new subscriptions, all made before the snapshot was taken
   * @return the step that sends what was read and activates the new subscriptions
   */
  Future<Runnable> read(SqlClient snapshot, Changes changes, List<Subscription> added);

  void remove(Subscription subscription);
}
