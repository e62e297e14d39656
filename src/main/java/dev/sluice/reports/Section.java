package dev.sluice.reports;

import dev.sluice.money.Asset;
import java.math.BigInteger;

/**
 * One asset's part of a report, as of the moment that the report began.
 *
 * @param lastEntry the newest ledger entry at that moment; later entries are left out
 */
record Section(Asset asset, BigInteger opening, BigInteger closing, long lastEntry) {}
