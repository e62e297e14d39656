/**
 * Watches the custody account on the chain. {@link dev.sluice.custody.SolvencyVerticle} marks an
 * asset as frozen or stopped, and {@link dev.sluice.custody.Shortfalls} settles a shortfall. {@link
 * dev.sluice.custody.DebitIntake} and {@link dev.sluice.custody.DebitVerticle} find money that left
 * without Sluice.
 */
package dev.sluice.custody;
