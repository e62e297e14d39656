package dev.sluice.sandbox;

/**
 * The result of {@code sendTransaction}.
 *
 * @param result the XDR result for {@link Status#ERROR}, and otherwise empty
 */
record SubmissionResult(Status status, Bytes result) {
  enum Status {
    PENDING,
    DUPLICATE,
    TRY_AGAIN_LATER,
    ERROR
  }

  static SubmissionResult of(Status status) {
    return new SubmissionResult(status, Bytes.EMPTY);
  }

  static SubmissionResult error(Bytes result) {
    return new SubmissionResult(Status.ERROR, result);
  }
}
