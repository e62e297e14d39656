package dev.sluice.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.database.EmbeddedDatabase;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.Wait;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** TLS and authentication, on a server that demands them of every user but two. */
@Tag("interop")
class DatabaseTlsTest {
  private static final String ENCRYPTED =
      "select ssl::text from pg_stat_ssl where pid = pg_backend_pid()";
  private static final String WHO = "select current_user::text";
  private static final Path FOLDER = Scratch.folder();
  private static final Path OURS = certificate("ours", "rsa:2048");
  private static final Path OTHER = certificate("other", "rsa:2048");
  private static final Path CLIENT = certificate("client", "ec -pkeyopt ec_paramgen_curve:P-256");

  private static BothDrivers drivers;
  private static EmbeddedDatabase server;

  @BeforeAll
  static void start() throws IOException {
    drivers = new BothDrivers();
    server = EmbeddedDatabase.start(FOLDER);
    String plain = url("postgres@localhost", "sslmode=disable");
    drivers.assertRefused(url("postgres@localhost", "sslrootcert=system"), "SSL");
    Postgres.run(plain, "create role client login; create role either login");
    Postgres.run(plain, "create role secret login password 'ab+cd='");
    Postgres.run(plain, "alter system set ssl_cert_file = '" + OURS + "'");
    Postgres.run(plain, "alter system set ssl_key_file = '" + key(OURS) + "'");
    Postgres.run(plain, "alter system set ssl_ca_file = '" + CLIENT + "'");
    Postgres.run(plain, "alter system set ssl = on");
    Files.writeString(
        FOLDER.resolve("postgres/pg_hba.conf"),
        """
        hostssl all postgres 127.0.0.1/32 trust
        hostssl all client 127.0.0.1/32 cert
        hostssl all secret 127.0.0.1/32 scram-sha-256
        host all either 127.0.0.1/32 trust
        """);
    Postgres.run(plain, "select pg_reload_conf()");
    Wait.until(
        () -> assertThat(Postgres.run(url("either@localhost", ""), ENCRYPTED)).contains("true"));
  }

  @AfterAll
  static void stop() throws IOException {
    drivers.close();
    server.close();
  }

  @Test
  void verifiedTlsAcceptsOnlyTheRightAuthorityAndName() {
    String full = "sslmode=verify-full&sslrootcert=";
    drivers.assertRefused(url("postgres@localhost", full + OTHER), "SSL error");
    drivers.assertRefused(url("postgres@127.0.0.1", full + OURS), "could not be verified");
    drivers.assertRefused(url("postgres@localhost", "sslmode=disable"), "no encryption");
    drivers.assertRefused(url("postgres@localhost", full + key(OURS)), "sslrootcert must be");
    BothDrivers.assertWorks(url("postgres@localhost", full + OURS));
  }

  @Test
  void aRootCertificateIsCheckedInEveryMode() {
    String require = "sslmode=require&sslrootcert=";
    drivers.assertRefused(url("postgres@localhost", require + OTHER), "SSL error");
    drivers.assertSelects(url("postgres@127.0.0.1", require + OURS), ENCRYPTED, "true");
    drivers.assertSelects(url("postgres@127.0.0.1", "sslmode=require"), ENCRYPTED, "true");
    drivers.assertSelects(url("postgres@127.0.0.1", "sslmode=allow"), ENCRYPTED, "true");
    drivers.assertSelects(url("either@localhost", "sslrootcert=" + OURS), ENCRYPTED, "true");
    drivers.assertSelects(url("either@localhost", "sslrootcert=" + OTHER), ENCRYPTED, "false");
  }

  @Test
  void aClientCertificateSignsIn() {
    drivers.assertRefused(url("client@localhost", "sslmode=require"), "client certificate");
    String files = "sslmode=require&sslcert=" + CLIENT + "&sslkey=" + key(CLIENT);
    drivers.assertSelects(url("client@localhost", files), WHO, "client");
  }

  @Test
  void aPasswordMayHoldPlusAndEquals() {
    String bound = "sslmode=require&channel_binding=require&sslnegotiation=direct";
    drivers.assertSelects(url("secret:ab+cd=@localhost", ""), WHO, "secret");
    drivers.assertSelects(url("secret:ab+cd=@localhost", bound), WHO, "secret");
    drivers.assertRefused(url("secret:ab%20cd=@localhost", bound), "authentication failed");
  }

  @Test
  void systemMeansTheRuntimesTrustStoreAndVerifiesTheName()
      throws IOException, GeneralSecurityException {
    drivers.assertRefused(url("postgres@localhost", "sslrootcert=system"), "SSL error");
    KeyStore trusted = KeyStore.getInstance("JKS");
    trusted.load(null, null);
    Path file = FOLDER.resolve("trusted.jks");
    try (InputStream in = Files.newInputStream(OURS);
        OutputStream out = Files.newOutputStream(file)) {
      trusted.setCertificateEntry(
          "ours", CertificateFactory.getInstance("X.509").generateCertificate(in));
      trusted.store(out, "unused".toCharArray());
    }
    String property = "javax.net.ssl.trustStore";
    String before = System.setProperty(property, file.toString());
    try {
      drivers.assertSelects(url("postgres@localhost", "sslrootcert=system"), ENCRYPTED, "true");
      drivers.assertRefused(url("postgres@127.0.0.1", "sslrootcert=system"), "not be verified");
    } finally {
      System.getProperties().compute(property, (name, ours) -> before);
    }
  }

  private static String url(String userAndHost, String query) {
    int port = URI.create("postgresql://" + server.url()).getPort();
    return "postgresql://" + userAndHost + ":" + port + "/postgres?" + query;
  }

  private static Path key(Path certificate) {
    return Path.of(certificate + ".key");
  }

  private static Path certificate(String name, String keyType) {
    Path certificate = FOLDER.resolve(name + ".pem");
    String command =
        "openssl req -x509 -newkey %s -nodes -days 2 -subj /CN=%s"
            + " -addext subjectAltName=DNS:localhost -keyout %s -out %s";
    Programs.run("", command.formatted(keyType, name, key(certificate), certificate).split(" "));
    return certificate;
  }
}
