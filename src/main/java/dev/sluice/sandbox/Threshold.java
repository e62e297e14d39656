package dev.sluice.sandbox;

/** The signature threshold that an operation requires of its source account. */
enum Threshold {
  LOW,
  MEDIUM,
  HIGH
}
