package dev.sluice.stellar;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.stellar.sdk.InvokeHostFunctionOperation;
import org.stellar.sdk.StrKey;
import org.stellar.sdk.scval.Scv;
import org.stellar.sdk.xdr.SCVal;

/** The reader against calls that the SDK encodes, whole and damaged. */
class XdrPropertiesTest {
  private static final String CONTRACT = StrKey.encodeContract(new byte[32]);
  private static final long MAX_ALLOCATED_BYTES = 16 << 20;

  @Property(seed = "402", tries = 300)
  void whatTheSdkWritesIsReadBack(@ForAll("arguments") List<SCVal> arguments, @ForAll long amount)
      throws IOException {
    SCVal all = Scv.toVec(arguments);
    String operation = operation(List.of(all, Scv.toInt128(BigInteger.valueOf(amount))));

    AuthorizedCall call = XdrFuzzer.readCall(CallTransaction.toSimulate(operation)).orElseThrow();

    assertThat(call.operation()).isEqualTo(operation);
    assertThat(call.invocation().contract()).isEqualTo(CONTRACT);
    List<ContractValue> read = call.invocation().arguments();
    assertThat(read.get(0).items().stream().map(ContractValue::type))
        .containsExactlyElementsOf(
            arguments.stream().map(value -> value.getDiscriminant().getValue()).toList());
    assertThat(read.get(1)).isEqualTo(ContractValue.i128(BigInteger.valueOf(amount)));
  }

  @Property(seed = "402", tries = 300)
  void anEnvelopeThatIsCutShortIsRefused(
      @ForAll("arguments") List<SCVal> arguments, @ForAll @IntRange(max = 20_000) int at)
      throws IOException {
    byte[] whole = envelope(arguments);

    assertThat(XdrFuzzer.readCall(base64(Arrays.copyOf(whole, at % whole.length)))).isEmpty();
  }

  @Property(seed = "402", tries = 1000)
  void anyChangedWordEndsInACallOrAReasonWithinBoundedMemory(
      @ForAll("arguments") List<SCVal> arguments,
      @ForAll @IntRange(max = 5000) int at,
      @ForAll("words") int word)
      throws IOException {
    ByteBuffer damaged = ByteBuffer.wrap(envelope(arguments));
    damaged.putInt(at * Integer.BYTES % damaged.limit(), word);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();

    XdrFuzzer.readCall(base64(damaged.array()));

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MAX_ALLOCATED_BYTES);
  }

  @Property(seed = "402", tries = 1000)
  void anyWordsEndInAValueOrAReason(@ForAll("inputs") List<Integer> words) {
    ByteBuffer bytes = ByteBuffer.allocate(words.size() * Integer.BYTES);
    words.forEach(bytes::putInt);

    XdrFuzzer.fuzzerTestOneInput(bytes.array());
  }

  /** Mostly discriminants and short lengths, which lead further into the reader. */
  @Provide
  Arbitrary<Integer> words() {
    return Arbitraries.oneOf(
        Arbitraries.integers().between(0, 2),
        Arbitraries.integers().between(0, 24),
        Arbitraries.integers());
  }

  @Provide
  Arbitrary<List<Integer>> inputs() {
    return words().list().ofMaxSize(100);
  }

  @Provide
  Arbitrary<List<SCVal>> arguments() {
    return values(2).list().ofMaxSize(4);
  }

  private static Arbitrary<SCVal> values(int depth) {
    Arbitrary<SCVal> leaves =
        Arbitraries.oneOf(
            Arbitraries.of(Scv.toVoid(), Scv.toBoolean(true), Scv.toAddress(CONTRACT)),
            Arbitraries.integers().map(Scv::toInt32),
            Arbitraries.longs().map(Scv::toInt64),
            Arbitraries.bigIntegers().map(Scv::toInt256),
            Arbitraries.strings().alpha().ofMaxLength(32).map(Scv::toSymbol),
            Arbitraries.bytes().array(byte[].class).ofMaxSize(65).map(Scv::toBytes));
    if (depth == 0) {
      return leaves;
    }
    Arbitrary<SCVal> inner = values(depth - 1);
    return Arbitraries.oneOf(
        leaves,
        inner.list().ofMaxSize(3).map(Scv::toVec),
        Arbitraries.maps(leaves, inner)
            .ofMaxSize(2)
            .map(map -> Scv.toMap(new LinkedHashMap<>(map))));
  }

  private static byte[] envelope(List<SCVal> arguments) throws IOException {
    return Base64.getDecoder().decode(CallTransaction.toSimulate(operation(arguments)));
  }

  private static String operation(List<SCVal> arguments) throws IOException {
    return InvokeHostFunctionOperation.invokeContractFunctionOperationBuilder(
            CONTRACT, "transfer", arguments)
        .build()
        .toXdr(org.stellar.sdk.AccountConverter.enableMuxed())
        .getBody()
        .getInvokeHostFunctionOp()
        .toXdrBase64();
  }

  private static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }
}
