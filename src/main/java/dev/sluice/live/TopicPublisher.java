package dev.sluice.live;

import io.vertx.core.Future;
import io.vertx.sqlclient.SqlClient;
import java.util.List;

/** The subscriptions to one kind of topic. */
interface TopicPublisher {
  /**
   * Reads what its subscriptions need from a snapshot, and changes nothing: a round that fails is
   * simply run again.
   *
   * @param arrivals new subscriptions, all made before the snapshot was taken
   * @return the step that sends what was read and takes the arrivals in
   */
  Future<Runnable> read(SqlClient snapshot, Changes changes, List<Subscription> arrivals);

  void remove(Subscription subscription);
}
