package dev.sluice.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import org.junit.jupiter.api.Test;

/** Who is told why an account cannot move money. */
class RestrictionWordsTest {
  private static final Sandbox SITE = Sandbox.shared();

  @Test
  void anAccountIsToldItsOwnStateAndOnlyTheEffectOfAnothers() {
    Member payer = SITE.memberWith("10", "XLM");
    Member blocked = SITE.member();
    Member disabled = SITE.member();
    SITE.admin().patch("/v1/accounts/" + blocked.id(), "blocked", true).ok();
    SITE.admin().delete("/v1/accounts/" + disabled.id()).ok();

    assertThat(detail(blocked, payer, "account_blocked"))
        .isEqualTo("your account " + blocked.id() + " is blocked; ask the operator");
    assertThat(detail(payer, blocked, "account_blocked"))
        .isEqualTo("account " + blocked.id() + " cannot pay or be paid");
    assertThat(detail(payer, disabled, "account_disabled"))
        .isEqualTo("account " + disabled.id() + " cannot pay or be paid");
  }

  private static String detail(Member from, Member to, String code) {
    Answer answer = from.api().post("/v1/transfers", "to", to.id(), "asset", "XLM", "amount", "1");
    answer.refused(422, code);
    return answer.json().getString("detail");
  }
}
