package dev.sluice.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class TutorialTest {
  @Test
  void outputMustHaveEveryShownLineWholeAndInOrder() {
    Tutorial.Step step =
        Tutorial.parse("```sh\npay\n```\n\nIt prints:\n\n```text\nid pay_…\n4.5\n```\n")
            .steps()
            .get(0);

    assertThat(step.commands()).isEqualTo("pay\n");
    assertThat(step.isShownIn("id pay_1\nanother line\n4.5\n")).isTrue();
    assertThat(step.isShownIn("4.5\nid pay_1\n")).isFalse();
    assertThat(step.isShownIn("id pay_1\n14.5\n")).isFalse();
    assertThat(step.isShownIn("id pay_1\n405\n")).isFalse();
    assertThat(step.isShownIn("id pay_\n4.5\n")).isFalse();
  }

  @Test
  void aBlockThatWouldGoUncheckedIsAnError() {
    assertThatIllegalArgumentException().isThrownBy(() -> Tutorial.parse("```bash\npay\n```\n"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tutorial.parse("```sh\npay\n```\n```text\n1\n```\n```text\n2\n```\n"));
  }
}
