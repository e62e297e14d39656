package dev.sluice.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.database.Hosts.Candidate;
import dev.sluice.database.Hosts.Host;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseUrlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u:ab+cd=@h/d                          | h:5432/d           | ab+cd=
          u:a:b?c#d&e@h:1/d                     | h:1/d              | a:b?c#d&e
          u:%40%2F%25%C3%A9@h/d%20b             | h:5432/d b         | @/%é
          u@a:1,b,[::1]:3/d?password=x+y%3D     | a:1,b:5432,[::1]:3/d | x+y=
          u:p@h/d?host=a,b&port=7&dbname=e      | a:7,b:7/e          | p
          u:p@h?hostaddr=127.0.0.1              | 127.0.0.1:5432/u   | p
          /d?user=u&password=p&SSLMODE=Disable& | localhost:5432/d   | p
          """)
  void bothDriversGetTheSameParts(String text, String address, String password) {
    DatabaseUrl url = DatabaseUrl.parse("postgres://" + text);
    Host first = url.hosts().candidates().get(0).host();
    assertThat(url).hasToString(address);
    assertThat(url.options(first).getPassword()).isEqualTo(password);
    assertThat(url.jdbcSource(first).getPassword()).isEqualTo(password);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u:x@hunter2@h/d                                    | percent-encoded
          u:12/hunter2@h/d                                   | percent-encoded
          u:12/hunter2?a=b@h/d                               | percent-encoded
          u:hunter2%zz@h/d                                   | percent-encoded
          u:hunter2/d                                        | percent-encoded
          u@h/d?password=a&hunter2                           | NAME=VALUE
          u:hunter2@h:70000/d                                | ports from 1
          u:hunter2@a,b/d?port=1,2,3                         | one for each host
          u:hunter2@%2Ftmp/d                                 | Unix socket
          u:hunter2@h/d?sslmode=hunter2                      | sslmode only as
          u:hunter2@h/d?sslmode=verify-ca                    | needs sslrootcert
          u:hunter2@h/d?sslmode=require&sslrootcert=system   | verify-full
          u:hunter2@h/d?sslcert=a                            | together
          u@h/d?sslpassword=hunter2                          | has sslpassword
          u:hunter2@h/d?sslcrl=a                             | has sslcrl
          u:hunter2@h/d?gssencmode=require                   | gssencmode only as
          u:hunter2@h/d?target_session_attrs=master          | target_session_attrs only as
          u:hunter2@h/d?connect_timeout=5s                   | connect_timeout
          u:hunter2@h/d?hostaddr=127.0.0.1&sslrootcert=system | has hostaddr
          """)
  void anErrorNamesTheCauseAndNeverThePassword(String text, String cause) {
    assertThatThrownBy(() -> DatabaseUrl.parse("postgresql://" + text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }

  @Test
  void preferStandbyTriesEveryHostAsAStandbyAndThenAsAnything() {
    Hosts hosts =
        DatabaseUrl.parse("postgres://u@a,b/d?target_session_attrs=prefer-standby").hosts();
    assertThat(hosts.candidates())
        .map(candidate -> candidate.host().name() + candidate.target().accepts(false, false))
        .containsExactly("afalse", "bfalse", "atrue", "btrue");
  }

  @Test
  void thePrimaryThatWasLastFoundIsTriedFirst() {
    Hosts hosts = DatabaseUrl.parse("postgres://u@a,b,c/d?target_session_attrs=primary").hosts();
    hosts.found(new Host("c", 5432), new Host("a", 5432));
    assertThat(hosts.candidates())
        .map(Candidate::host)
        .map(Host::name)
        .containsExactly("c", "a", "b");
  }
}
