package dev.sluice.reports;

import dev.sluice.money.Asset;
import java.math.BigInteger;

/** One asset's part of an account's report. */
record Section(String account, Asset asset, BigInteger opening, BigInteger closing) {}
