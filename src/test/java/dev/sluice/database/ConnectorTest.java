package dev.sluice.database;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.database.Hosts.Host;
import dev.sluice.testing.Forwarder;
import dev.sluice.testing.Postgres;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.sqlclient.SqlConnectOptions;
import java.net.URI;
import org.junit.jupiter.api.Test;

class ConnectorTest {
  @Test
  void anOldPrimaryThatAnswersLateDoesNotDisplaceTheNewOne() {
    URI direct = URI.create(Postgres.newEmptyDatabase());
    Vertx vertx = Vertx.vertx();
    try (Forwarder link = new Forwarder(direct.getPort())) {
      Host old = new Host("127.0.0.1", link.port());
      Host promoted = new Host("127.0.0.1", direct.getPort());
      DatabaseUrl url =
          DatabaseUrl.parse(
              "postgresql://postgres@%s,%s%s?target_session_attrs=read-write&connect_timeout=60"
                  .formatted(old, promoted, direct.getPath()));
      link.set(Forwarder.State.STALLED);
      Future<SqlConnectOptions> late = new Connector(vertx, url).locate();

      // Another search gives up on the old primary first.
      url.hosts().found(promoted, old);
      link.set(Forwarder.State.OPEN);

      assertThat(late.await().getPort()).isEqualTo(promoted.port());
      assertThat(url.hosts().candidates().get(0).host()).isEqualTo(promoted);
    } finally {
      vertx.close().await();
    }
  }
}
