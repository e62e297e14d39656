package dev.sluice.batches;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.MasterKey;
import dev.sluice.testing.Installation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The Jazzer target for the batch reader: {@code bin/fuzz BatchFuzzer}. An input's first byte picks
 * the kind, and whether the rest is a file or one XML part of a workbook. Mutating a compressed
 * workbook alone would seldom get past its archive.
 */
public final class BatchFuzzer {
  private static final List<String> QUERIES =
      List.of("transfers", "withdrawals&asset=USDC", "streams&decimal=comma", "remittances");
  private static final MasterKey KEY = MasterKey.parse(Installation.MASTER_KEY);
  private static final Map<String, String> PARTS =
      new Xlsx()
          .sheet(
              "May",
              List.of(
                  List.of("Wallet address", "asset", "amount", "memo", "not_before"),
                  List.of(
                      Reading.ANA,
                      "usdc",
                      new Xlsx.Raw(
                          "<c r=\"C2\"><f t=\"shared\" si=\"0\" ref=\"C2:C3\">A1</f><v>1.5</v></c>"),
                      Xlsx.number("12", Xlsx.FIVE_DIGITS),
                      Xlsx.number("46173.5", Xlsx.DATE))))
          .parts();
  private static final List<String> PART_NAMES = List.copyOf(PARTS.keySet());

  private BatchFuzzer() {}

  /**
   * Writes the seeds into the corpus folder that {@code bin/fuzz} names. It also runs them, so that
   * loading the classes does not count toward the first input's time.
   */
  public static void fuzzerInitialize(String[] arguments) throws IOException {
    List<byte[]> seeds = seeds();
    for (int index = 0; index < seeds.size(); index++) {
      Files.write(Path.of(arguments[0], "seed-" + index), seeds.get(index));
      fuzzerTestOneInput(seeds.get(index));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    int choice = Byte.toUnsignedInt(input[0]);
    Options options = Reading.options(QUERIES.get(choice % QUERIES.size()), false);
    byte[] file = file(choice / QUERIES.size(), Arrays.copyOfRange(input, 1, input.length));
    ParsedFile parsed = Reading.of(options, file).parsed();
    if (parsed.errors().isEmpty()) {
      assertThat(parsed.items()).isNotEmpty().hasSize(parsed.rows());
    }
    for (FileError error : parsed.errors()) {
      assertThat(error.line()).isPositive();
      assertThat(error.detail()).isNotBlank().doesNotContain("Exception: ");
    }
    new FirstReaderDigests(options, Reading.ASSETS, new RowDigest(KEY, "account", options.kind()))
        .of(file, Set.of(1L, 2L));
  }

  static List<byte[]> seeds() {
    List<String> files =
        List.of(
            "May\nto,asset,amount,issuer,description,metadata\n%s,usdc,\"1,200.50\",,José Muñoz,{}\n",
            "phone,id,amount,walletAddress,walletAddressMemo\n1,2,12.5 USDC,%s,007\n",
            "sep=;\nrecipient;Deposit (XLM);rate.amount;auto_claim.withdraw\n%s;1 200,5;1;yes\n",
            "agent\tasset\tamount\tnot_before\tbeneficiary.name\n%s\tXLM\t5\t31/05/2090\tÅse\n");
    List<byte[]> seeds = new ArrayList<>();
    for (int kind = 0; kind < files.size(); kind++) {
      for (String encoding : List.of("UTF-8", "x-MacRoman", "UTF-16")) {
        seeds.add(
            seed(kind, files.get(kind).formatted(Reading.ANA).getBytes(Charset.forName(encoding))));
      }
    }
    seeds.add(seed(1, Xlsx.zip(PARTS)));
    for (int part = 0; part < PART_NAMES.size(); part++) {
      seeds.add(
          seed((part + 1) * QUERIES.size() + 1, PARTS.get(PART_NAMES.get(part)).getBytes(UTF_8)));
    }
    return seeds;
  }

  private static byte[] seed(int choice, byte[] content) {
    byte[] seed = new byte[content.length + 1];
    seed[0] = (byte) choice;
    System.arraycopy(content, 0, seed, 1, content.length);
    return seed;
  }

  private static byte[] file(int part, byte[] content) {
    if (part == 0 || part > PART_NAMES.size()) {
      return content;
    }
    Map<String, String> parts = new LinkedHashMap<>(PARTS);
    parts.put(PART_NAMES.get(part - 1), new String(content, UTF_8));
    return Xlsx.zip(parts);
  }
}
