package dev.sluice;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.database.Database;
import dev.sluice.http.Routes;
import io.vertx.sqlclient.Tuple;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("dev.sluice");
  private static final String[] FOUNDATIONS =
      packages(
          "money",
          "books",
          "bus",
          "config",
          "database",
          "events",
          "http",
          "memory",
          "outbound",
          "stellar");

  /** The groups that docs/architecture.md draws. */
  private enum Group {
    PLATFORM(
        List.of(), "bus", "config", "database", "http", "memory", "money", "outbound", "stellar"),
    CORE(
        List.of(PLATFORM),
        "accounts",
        "approvals",
        "assets",
        "books",
        "custody",
        "events",
        "ledger",
        "limits",
        "masterkey",
        "policy"),
    CHAIN(List.of(PLATFORM, CORE), "deposits", "payouts"),
    PRODUCTS(
        List.of(PLATFORM, CORE, CHAIN),
        "batches",
        "checkout",
        "fees",
        "payments",
        "paywall",
        "refunds",
        "remittances",
        "settlements",
        "streams",
        "transfers",
        "x402"),
    DELIVERY(List.of(PLATFORM, CORE, PRODUCTS), "console", "live", "webhooks"),
    OVERSIGHT(List.of(PLATFORM, CORE), "audit", "operations", "reports", "verification"),
    SANDBOX(List.of(PLATFORM), "sandbox"),
    APP(List.of(PLATFORM, CORE, CHAIN, PRODUCTS, DELIVERY, OVERSIGHT, SANDBOX), "cli");

    @SuppressWarnings("ImmutableEnumChecker") // Always an unmodifiable list.
    private final List<Group> mayUse;

    @SuppressWarnings("ImmutableEnumChecker") // Always an unmodifiable list.
    private final List<String> names;

    Group(List<Group> mayUse, String... names) {
      this.mayUse = mayUse;
      this.names = List.of(names);
    }
  }

  @Test
  void everyPackageIsInOneGroup() {
    assertThat(Arrays.stream(Group.values()).flatMap(group -> group.names.stream()))
        .containsExactlyInAnyOrderElementsOf(
            MAIN.getPackage("dev.sluice").getSubpackages().stream()
                .map(JavaPackage::getRelativeName)
                .toList());
  }

  @ParameterizedTest
  @EnumSource
  void aGroupUsesOnlyTheGroupsBelowIt(Group group) {
    String[] allowed =
        Stream.concat(Stream.of(group), group.mayUse.stream())
            .flatMap(used -> used.names.stream())
            .toArray(String[]::new);

    noClasses()
        .that()
        .resideInAnyPackage(packages(group.names.toArray(String[]::new)))
        .should()
        .dependOnClassesThat(oursOutside(packages(allowed)))
        .check(MAIN);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.sluice.(*)..").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void valuesUseOnlyTheJdk() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("money"))
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("java..", "dev.sluice", "dev.sluice.money..")
        .check(MAIN);
  }

  @Test
  void foundationsKnowNoFeature() {
    noClasses()
        .that()
        .resideInAnyPackage(FOUNDATIONS)
        .should()
        .dependOnClassesThat(oursOutside(FOUNDATIONS))
        .check(MAIN);
  }

  @Test
  void theStandInNetworkSharesNothingWithTheGatewayButValues() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("sandbox"))
        .should()
        .dependOnClassesThat(oursOutside(packages("sandbox", "money")))
        .check(MAIN);
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("sandbox", "cli"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("sandbox", "cli"))
        .check(MAIN);
  }

  @Test
  void theStellarSdkStaysInTwoPackages() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("stellar", "sandbox"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.stellar..")
        .check(MAIN);
  }

  /** A write that waits for a second admin is rehearsed, which only a request's command can be. */
  @Test
  void routesWriteOnlyThroughTheirRequestsCommand() {
    noClasses()
        .that()
        .implement(Routes.class)
        .should()
        .callMethod(Books.class, "submit", Command.class)
        .orShould()
        .callMethod(Database.class, "execute", String.class, Tuple.class)
        .check(MAIN);
  }

  @Test
  void noFieldIsAFloatingPointNumber() {
    noFields().should().haveRawType(double.class).orShould().haveRawType(float.class).check(MAIN);
  }

  private static DescribedPredicate<JavaClass> oursOutside(String... packages) {
    return JavaClass.Predicates.resideInAPackage("dev.sluice..")
        .and(JavaClass.Predicates.resideOutsideOfPackages(packages))
        .and(DescribedPredicate.not(JavaClass.Predicates.equivalentTo(Internal.class)));
  }

  private static String[] packages(String... names) {
    return Arrays.stream(names).map(name -> "dev.sluice." + name + "..").toArray(String[]::new);
  }
}
