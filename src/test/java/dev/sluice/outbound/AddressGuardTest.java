package dev.sluice.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.testing.Wait;
import io.vertx.core.Future;
import io.vertx.core.http.RequestOptions;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guard only decides: nothing here opens a connection or looks a name up. */
class AddressGuardTest {
  private static final String PUBLIC = "203.0.113.7";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "10.255.255.255",
        "100.64.0.1",
        "127.0.0.1",
        "127.255.0.1",
        "169.254.0.7",
        "172.16.0.0",
        "172.31.255.255",
        "192.0.0.8",
        "192.168.1.1",
        "198.19.0.1",
        "224.0.0.1",
        "255.255.255.255",
        "::",
        "::1",
        "::ffff:10.0.0.1",
        "::10.0.0.1",
        "64:ff9b::a00:1",
        "2001::1",
        "2002:a00:1::",
        "fc00::1",
        "fd12::1",
        "fe80::1",
        "ff02::1"
      })
  void anInnerAddressIsRefusedByNameAsALiteralAndAmongPublicOnes(String address) {
    String literal = address.contains(":") ? "[" + address + "]" : address;
    assertForbidden(target("https://shop.test", List.of(), address));
    assertForbidden(target("https://shop.test", List.of(), PUBLIC, address));
    assertForbidden(target("https://" + literal, List.of(), PUBLIC));
    assertThat(target("https://shop.test", AddressGuard.EVERYWHERE, address).succeeded()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PUBLIC,
        "11.0.0.0",
        "100.128.0.0",
        "172.15.255.255",
        "172.32.0.0",
        "223.255.255.255",
        "2001:db8::1"
      })
  void anAddressOutsideTheInnerRangesPasses(String address) {
    assertThat(target("https://shop.test", List.of(), address).succeeded()).isTrue();
  }

  @Test
  void theOperatorAllowsOnlyTheRangesListed() {
    List<Subnet> allowed = List.of(Subnet.parse("10.1.0.0/16"));
    assertThat(target("http://shop.test", allowed, "10.1.255.255").succeeded()).isTrue();
    assertForbidden(target("http://shop.test", allowed, "10.2.0.0"));
  }

  @Test
  void aNumberInPlaceOfANameIsJudgedByWhatItResolvesTo() {
    assertForbidden(target("http://2130706433/", List.of(), "127.0.0.1"));
  }

  @Test
  void theRequestIsPinnedToTheCheckedAddressAndKeepsItsName() {
    RequestOptions options =
        target("HTTPS://shop.test/café?a=%20", List.of(), "2001:db8::1", PUBLIC).result();
    assertThat(((io.vertx.core.net.SocketAddress) options.getServer()).hostAddress())
        .isEqualTo(PUBLIC);
    assertThat(
            List.of(
                options.getHost(),
                options.getPort(),
                options.isSsl(),
                options.getURI(),
                options.getFollowRedirects()))
        .isEqualTo(List.of("shop.test", 443, true, "/caf%C3%A9?a=%20", false));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "shop.test",
        "ftp://shop.test",
        "http://",
        "http://a@shop.test",
        "http://shop.test/#a",
        "http://shop.test:0",
        "http://shop.test:65536",
        "http://shop.test/a b",
        "http://shop.test/\r\nx: y"
      })
  void onlyAPlainHttpUrlIsRead(String text) {
    assertThatThrownBy(() -> AddressGuard.parseUrl(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("must be");
  }

  @ParameterizedTest
  @CsvSource({
    "http://my_shop.test:81/a, my_shop.test",
    "https://Bücher.test/a, xn--bcher-kva.test",
    "https://[2001:db8::1]:81/a, [2001:db8::1]"
  })
  void aHostMayHaveUnderscoresAndLettersOfAnyScript(String url, String host) {
    assertThat(target(url, List.of(), PUBLIC).result().getHost()).isEqualTo(host);
  }

  @ParameterizedTest
  @CsvSource({
    "http://my shop.test, host",
    "http://shop..test, host",
    "http://shop.test\uff0fa.test, host",
    "http://a\uff20shop.test, host",
    "http://faß.test, xn--",
    "http://shop.test:http, port",
    "http://a@my_shop.test, user name",
    "http://shop.test/a b, Illegal character in path"
  })
  void aBadUrlIsRefusedWithItsCause(String url, String cause) {
    assertThatThrownBy(() -> AddressGuard.parseUrl(url)).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop.test", "10.0.0.0/33", "10.0.0.0/", "::/129", "10.0.0/8"})
  void aBadRangeIsRefused(String text) {
    assertThatThrownBy(() -> Subnet.parse(text)).isInstanceOf(IllegalArgumentException.class);
  }

  private static void assertForbidden(Future<RequestOptions> target) {
    assertThat(target.cause()).isInstanceOf(AddressGuard.Forbidden.class);
  }

  private static Future<RequestOptions> target(
      String url, List<Subnet> allowed, String... resolvesTo) {
    List<InetAddress> addresses =
        Arrays.stream(resolvesTo).map(text -> Subnet.parse(text).base()).toList();
    Future<RequestOptions> target =
        new AddressGuard(host -> Future.succeededFuture(addresses), allowed)
            .target(AddressGuard.parseUrl(url));
    Wait.until(() -> assertThat(target.isComplete()).isTrue());
    return target;
  }
}
