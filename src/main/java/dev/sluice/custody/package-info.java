/**
 * Watches the custody account on the chain. {@link dev.sluice.custody.SolvencyVerticle} marks an
 * asset as frozen or stopped, and {@link dev.sluice.custody.Shortfalls} settles a shortfall. {@link
 * dev.sluice.custody.DebitIntake} and {@link dev.sluice.custody.DebitVerticle} find money that left
 * without Sluice. {@link dev.sluice.custody.ColdVerticle} sweeps to cold storage, and {@code
 * RefillOffer} brings money back.
 */
package dev.sluice.custody;
