package dev.sluice.limits;

import dev.sluice.Internal;
import dev.sluice.database.Enums;
import java.util.List;

/** A field of the withdrawal rules. Its name in the API is its own, in lower case. */
@Internal
public enum Rule {
  MINIMUM,
  FEE,
  REVIEW_ABOVE,
  DAILY_LIMIT,
  GATEWAY_DAILY_LIMIT,
  X402_FEE_BUDGET;

  /** The rules that one account can have a value of its own for. */
  static final List<Rule> OF_ACCOUNT =
      List.of(MINIMUM, FEE, REVIEW_ABOVE, DAILY_LIMIT, X402_FEE_BUDGET);

  String field() {
    return Enums.name(this);
  }

  String column() {
    return field() + "_stroops";
  }
}
