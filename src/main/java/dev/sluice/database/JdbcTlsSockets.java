package dev.sluice.database;

import dev.sluice.Internal;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Properties;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGProperty;
import org.postgresql.ssl.NonValidatingFactory;
import org.postgresql.ssl.WrappedFactory;

/**
 * Gives the JDBC driver the certificates of {@link Tls}. Vert.x's PEM parser reads the key, so that
 * both drivers accept the same files. Public because the driver creates it by name.
 */
@Internal
public final class JdbcTlsSockets extends WrappedFactory {

  /** A file that the URL names is missing, or holds something else. */
  static final class UnusableFile extends GeneralSecurityException {
    UnusableFile(String message, Exception cause) {
      super(message + " (" + cause + ")");
    }
  }

  public JdbcTlsSockets(Properties settings) throws GeneralSecurityException {
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys(settings), trust(settings), null);
    factory = context.getSocketFactory();
  }

  private static KeyManager @Nullable [] keys(Properties settings) throws UnusableFile {
    String certificate = PGProperty.SSL_CERT.getOrDefault(settings);
    String key = PGProperty.SSL_KEY.getOrDefault(settings);
    if (certificate == null || key == null) {
      return null;
    }
    try {
      return new PemKeyCertOptions()
          .addCertValue(read(certificate))
          .addKeyValue(read(key))
          .getKeyManagerFactory(null)
          .getKeyManagers();
    } catch (Exception e) {
      throw new UnusableFile("sslcert and sslkey must be PEM files, with no passphrase", e);
    }
  }

  /** Null stands for the runtime's trust store. */
  private static TrustManager @Nullable [] trust(Properties settings) throws UnusableFile {
    String root = PGProperty.SSL_ROOT_CERT.getOrDefault(settings);
    if (root == null) {
      return new TrustManager[] {new NonValidatingFactory.NonValidatingTM()};
    }
    if (root.equals(Tls.SYSTEM)) {
      return null;
    }
    try {
      return trusting(Path.of(root));
    } catch (IOException | GeneralSecurityException e) {
      throw new UnusableFile("sslrootcert must be a PEM file of certificates", e);
    }
  }

  private static TrustManager[] trusting(Path file) throws IOException, GeneralSecurityException {
    KeyStore roots = KeyStore.getInstance(KeyStore.getDefaultType());
    roots.load(null, null);
    try (InputStream in = Files.newInputStream(file)) {
      for (Certificate root : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        roots.setCertificateEntry("root" + roots.size(), root);
      }
    }
    if (roots.size() == 0) {
      throw new IOException("the file is empty");
    }
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(roots);
    return trust.getTrustManagers();
  }

  private static Buffer read(String file) throws IOException {
    return Buffer.buffer(Files.readAllBytes(Path.of(file)));
  }
}
